using System;

// The library fills these structs, which are laid out as in cardo.h.
#pragma warning disable 649

namespace Cardo
{
    /// <summary>A later library may have more.</summary>
    public enum AgentKind { Person, Car, Van, Lorry, Bus, Tram, Train }

    [Flags]
    public enum VehicleLights { None = 0, LeftIndicator = 1, RightIndicator = 2, BrakeLights = 4 }

    /// <summary>To people, amber says not to start.</summary>
    public enum SignalLight { Red, Amber, Green }

    /// <summary>A vehicle or a person.</summary>
    public struct Agent
    {
        /// <summary>On the ground under its middle.</summary>
        public Double3 Position;
        /// <summary>No other has it, then or later.</summary>
        public uint Id;
        public AgentKind Kind;
        /// <summary>For MeshModel: its body, which heads along X, and whose instances are its moving parts at rest.</summary>
        public int Model;
        public VehicleLights Lights;
        /// <summary>Degrees clockwise from north, which is Unity's angle about Y.</summary>
        public float Heading;
        /// <summary>Degrees, nose up.</summary>
        public float Pitch;
        /// <summary>Of the front wheels, in degrees clockwise.</summary>
        public float Steering;
        /// <summary>Metres a second.</summary>
        public float Speed;
        /// <summary>From 0 to 1 over a turn of its wheels, or over two steps.</summary>
        public float Phase;
        public float Length, Width, Height;
    }

    public struct Signal
    {
        /// <summary>Of a "lane", or of a "walk" if it is for people.</summary>
        public long Id;
        /// <summary>The lane's end, or the walk's start.</summary>
        public Double3 Position;
        public SignalLight Light;
        readonly int forPeople;

        public bool IsForPeople => forPeople != 0;
    }

    /// <summary>A circle on the ground that agents stop for.</summary>
    public struct Obstacle
    {
        public Double3 Position;
        /// <summary>20 m at most.</summary>
        public double Radius;

        public Obstacle(Double3 position, double radius) { Position = position; Radius = radius; }
    }
}
