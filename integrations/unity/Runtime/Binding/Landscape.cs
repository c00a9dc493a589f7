using System;
using System.Collections.Generic;
using System.Linq;

namespace Cardo
{
    /// <summary>A city's ground as a Unity Terrain takes it.</summary>
    public sealed class Landscape
    {
        public static IReadOnlyList<string> Biomes { get; } = new[] { "sand", "grass", "forest", "rock", "snow" };

        /// <summary>The lowest, south-west corner.</summary>
        public Float3 Corner { get; }
        public Float3 Size { get; }
        /// <summary>From 0 to 1, indexed [north, east]. The side is a power of two, plus one.</summary>
        public float[,] Heights { get; }
        /// <summary>Indexed [north, east, biome]. The side is a power of two.</summary>
        public float[,,] Splats { get; }

        /// <param name="spacing">The most metres between heights, as far as Unity's 4097 samples allow.</param>
        public Landscape(City city, float spacing = 2)
        {
            Area map = city.Bounds;
            int cells = 32;
            while (cells < 4096 && cells * spacing < Math.Max(map.East - map.West, map.North - map.South)) cells *= 2;
            Heights = city.Sample("ground", map, cells + 1, cells + 1);
            float low = float.MaxValue, high = float.MinValue;
            foreach (float height in Heights)
            {
                low = Math.Min(low, height);
                high = Math.Max(high, height);
            }
            Corner = new Float3((float)map.West, low, (float)map.South);
            Size = new Float3((float)(map.East - map.West), Math.Max(high - low, 1), (float)(map.North - map.South));
            for (int north = 0; north <= cells; ++north)
                for (int east = 0; east <= cells; ++east) Heights[north, east] = (Heights[north, east] - low) / Size.Y;

            int side = Math.Min(cells / 2, 1024);
            Splats = new float[side, side, Biomes.Count];
            for (int biome = 0; biome < Biomes.Count; ++biome)
            {
                float[,] weights = city.Sample(Biomes[biome], map, side, side);
                for (int north = 0; north < side; ++north)
                    for (int east = 0; east < side; ++east) Splats[north, east, biome] = weights[north, east];
            }
        }

        /// <summary>A chunk's instances, with their positions as shares of the terrain's size from its corner.</summary>
        public Instance[] Place(Model chunk) => chunk.Instances.Select(instance =>
        {
            instance.Position = new Float3((chunk.Origin.X + instance.Position.X - Corner.X) / Size.X,
                                           (chunk.Origin.Y + instance.Position.Y - Corner.Y) / Size.Y,
                                           (chunk.Origin.Z + instance.Position.Z - Corner.Z) / Size.Z);
            return instance;
        }).ToArray();
    }
}
