using System;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;

namespace Cardo
{
    /// <summary>The declaration of a setting, and its value in a list of "KEY=VALUE".</summary>
    public sealed class Setting
    {
        readonly Record record;

        Setting(Record record) { this.record = record; }

        public string Key => record.Text("key");
        /// <summary>"integer", "number", "choice", "text", "file" or "json".</summary>
        public string Type => record.Text("type");
        public string Unit => record.Text("unit");
        public string Help => record.Text("help");
        public string Allowed => record.Text("allowed");
        public string Default => record.Text("default");
        /// <summary>These are NaN if it has no range.</summary>
        public double Low => record.Number("low");
        public double High => record.Number("high");
        public string[] Choices => record.Properties["choice"].Cast<string>().ToArray();

        /// <summary>Every setting, with the defaults that it has under a recipe's text.</summary>
        public static unsafe Setting[] All(string recipe = null)
        {
            Native.Records* records;
            Native.Check(Native.cardo_settings(Native.Utf8(recipe), &records));
            return Array.ConvertAll(Record.Take(records), record => new Setting(record));
        }

        public string Get(List<string> settings) => settings.FindLast(IsOwn)?.Substring(Key.Length + 1) ?? Default;

        /// <summary>Null takes it out of the list.</summary>
        public void Set(List<string> settings, string value)
        {
            settings.RemoveAll(IsOwn);
            if (value != null) settings.Add(Key + "=" + value);
        }

        /// <summary>These read and write a decimal point in every locale. What is not a number is NaN.</summary>
        public double GetNumber(List<string> settings)
        {
            double number;
            return double.TryParse(Get(settings), NumberStyles.Float, CultureInfo.InvariantCulture, out number) ? number : double.NaN;
        }

        public void SetNumber(List<string> settings, double value) =>
            Set(settings, value.ToString(Type == "integer" ? "0" : "0.####", CultureInfo.InvariantCulture));

        bool IsOwn(string assignment) => assignment.StartsWith(Key + "=", StringComparison.Ordinal);
    }
}
