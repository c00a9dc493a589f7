using System;

namespace Cardo
{
    public enum Status { Ok, BadInput, Refused, Cancelled, CannotWrite, Failed }

    public sealed class CardoException : Exception
    {
        internal CardoException(Status status, string message) : base(message) { Status = status; }
        public Status Status { get; }
    }

    [Flags]
    public enum Layers { Terrain = 1, Street = 2, Water = 4, Building = 8, Vegetation = 16, Prop = 32, Visible = 63, Collider = 64, Rail = 128 }

    /// <summary>Metres, on Unity's left-handed axes: X east, Y up, Z north.</summary>
    public struct Float3
    {
        public float X, Y, Z;

        public Float3(float x, float y, float z) { X = x; Y = y; Z = z; }

        /// <summary>From the library's mesh axes, whose Z is south.</summary>
        internal Float3 Mirrored() => new Float3(X, Y, -Z);
    }

    /// <summary>The same, for a place that may be far from the origin.</summary>
    public struct Double3
    {
        public double X, Y, Z;

        public Double3(double x, double y, double z) { X = x; Y = y; Z = z; }

        /// <summary>As it is seen from a place nearby.</summary>
        public Float3 From(Double3 origin) => new Float3((float)(X - origin.X), (float)(Y - origin.Y), (float)(Z - origin.Z));

        /// <summary>To or from the plan's axes, whose Z is up.</summary>
        internal Double3 Swapped() => new Double3(X, Z, Y);
    }

    public struct Rgba
    {
        public byte R, G, B, A;
    }

    /// <summary>A rectangle of the map, in metres from its centre.</summary>
    public struct Area
    {
        public double West, South, East, North;

        public Area(double west, double south, double east, double north)
        {
            West = west; South = south; East = east; North = north;
        }
    }

    /// <summary>A square of the map that is meshed on its own, or a tile of the endless world.</summary>
    public struct Chunk : IEquatable<Chunk>
    {
        public int Column, Row;

        public Chunk(int column, int row) { Column = column; Row = row; }
        public bool Equals(Chunk other) => Column == other.Column && Row == other.Row;
        public override bool Equals(object other) => other is Chunk && Equals((Chunk)other);
        public override int GetHashCode() => Column * 65599 + Row;
    }
}
