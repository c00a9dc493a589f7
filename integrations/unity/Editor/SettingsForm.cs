using System;
using System.Collections.Generic;
using System.Linq;
using UnityEditor;
using UnityEngine;

namespace Cardo
{
    /// <summary>A control for each setting that the library declares.</summary>
    internal sealed class SettingsForm
    {
        readonly HashSet<string> open = new HashSet<string> { "city" };
        Setting[] declared = Setting.All();
        string declaredFor;
        string problem;
        string search = "";

        public void Draw(CardoCity city)
        {
            Declare(city);
            if (problem != null) EditorGUILayout.HelpBox(problem, MessageType.Warning);
            search = EditorGUILayout.TextField("Find a setting", search);
            IEnumerable<Setting> shown = declared.Where(setting =>
                !setting.Key.StartsWith("render.") && (setting.Key + setting.Help).IndexOf(search, StringComparison.OrdinalIgnoreCase) >= 0);
            foreach (var group in shown.GroupBy(setting => setting.Key.Contains(".") ? setting.Key.Split('.')[0] : "city"))
            {
                if (EditorGUILayout.Foldout(open.Contains(group.Key), ObjectNames.NicifyVariableName(group.Key), true)) open.Add(group.Key);
                else open.Remove(group.Key);
                if (!open.Contains(group.Key) && search == "") continue;
                foreach (Setting setting in group) DrawRow(city, setting);
            }
        }

        /// <summary>The defaults follow the recipe, or else the preset.</summary>
        void Declare(CardoCity city)
        {
            string preset = city.settings.FindLast(setting => setting.StartsWith("preset="))?.Substring("preset=".Length);
            string recipe = city.recipe ? city.recipe.text : preset == null ? "{}" : "{\"preset\": \"" + preset + "\"}";
            if (recipe == declaredFor) return;
            declaredFor = recipe;
            problem = null;
            try
            {
                declared = Setting.All(recipe);
            }
            catch (CardoException error)
            {
                problem = error.Message;
            }
        }

        static void DrawRow(CardoCity city, Setting setting)
        {
            var settings = new List<string>(city.settings);
            EditorGUILayout.BeginHorizontal();
            DrawControl(setting, settings);
            if (GUILayout.Button("Reset", EditorStyles.miniButton, GUILayout.Width(48))) setting.Set(settings, null);
            EditorGUILayout.EndHorizontal();
            if (settings.SequenceEqual(city.settings)) return;
            Undo.RecordObject(city, "Set " + setting.Key);
            city.settings = settings;
            PrefabUtility.RecordPrefabInstancePropertyModifications(city);
        }

        static void DrawControl(Setting setting, List<string> settings)
        {
            string name = setting.Key.Substring(setting.Key.IndexOf('.') + 1).Replace('_', ' ').Replace('.', ' ');
            var label = new GUIContent(setting.Unit == "" ? name : name + " (" + setting.Unit + ")", setting.Help + "\n" + setting.Allowed);
            EditorGUI.BeginChangeCheck();
            if (!double.IsNaN(setting.Low) && !double.IsNaN(setting.GetNumber(settings)))
            {
                float number = EditorGUILayout.Slider(label, (float)setting.GetNumber(settings), (float)setting.Low, (float)setting.High);
                if (EditorGUI.EndChangeCheck()) setting.SetNumber(settings, number);
            }
            else if (setting.Type == "choice")
            {
                string[] choices = setting.Choices;
                int index = EditorGUILayout.Popup(label, Array.IndexOf(choices, setting.Get(settings)), choices);
                if (EditorGUI.EndChangeCheck()) setting.Set(settings, choices[index]);
            }
            else
            {
                string text = EditorGUILayout.DelayedTextField(label, setting.Get(settings));
                if (EditorGUI.EndChangeCheck()) setting.Set(settings, text == "" ? null : text);
            }
        }
    }
}
