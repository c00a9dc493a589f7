using UnityEngine;

namespace Cardo
{
    /// <summary>An imported .cardo file.</summary>
    [PreferBinarySerialization]
    public sealed class CardoAsset : ScriptableObject
    {
        [HideInInspector] public byte[] bytes;
        public int buildings;
        public string hash;
    }
}
