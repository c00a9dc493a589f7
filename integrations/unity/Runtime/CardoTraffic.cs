using System;
using System.Collections.Generic;
using UnityEngine;

namespace Cardo
{
    /// <summary>
    /// In play, moves and draws the vehicles and people of the CardoCity or CardoWorld on this object or a parent. While
    /// either is disabled, they are hidden and wait. It runs late, after the world is recentred and the camera has moved.
    /// </summary>
    [DisallowMultipleComponent, DefaultExecutionOrder(1000), AddComponentMenu("Cardo/Traffic")]
    public sealed class CardoTraffic : MonoBehaviour
    {
        [Serializable]
        public struct MovingObstacle
        {
            [Tooltip("It should be at ground level")] public Transform transform;
            [Range(0, WidestObstacle), Tooltip("In metres")] public float radius;
        }

        const float WidestObstacle = 20, WidestWorldFocus = 2000;
        /// <summary>The library takes no place that is higher or lower, such as that of a player who has fallen off.</summary>
        const double Lowest = -12000, Highest = 12000;
        /// <summary>After a long step, it makes up for no more seconds than this.</summary>
        const float LongestLag = 0.25f;

        [Min(-1), Tooltip("-1 for as many as the scene's settings give. A change starts the traffic again")]
        public int vehicles = Traffic.AsTheScene, people = Traffic.AsTheScene;
        [Tooltip("All agents are kept near this. Without one, they fill a city, or follow a world's viewer")] public Transform focus;
        [Min(1), Tooltip("In metres. In a world, 2000 at most")] public float focusRadius = 400;
        [Min(0), Tooltip("How far from the main camera agents are drawn, in metres")] public float drawRadius = 300;
        [Tooltip("What agents stop for, such as the player")] public List<MovingObstacle> obstacles = new List<MovingObstacle>();

        CardoCity city;
        CardoWorld world;
        TrafficThread thread;
        TrafficDrawing drawing;
        TrafficFrame shown = new TrafficFrame(), next = new TrafficFrame();
        int openedVehicles, openedPeople;
        bool hasBegun;
        float owed;
        // Otherwise, reloading scripts would turn null into "".
        [NonSerialized] string problem;

        /// <summary>Whether the agents have been placed.</summary>
        public bool IsReady { get; private set; }
        /// <summary>Why it has stopped, or null.</summary>
        public string Problem => problem;
        /// <summary>As they were last drawn. The array is used again, so copy what you keep beyond this frame.</summary>
        public ArraySegment<Agent> Agents => new ArraySegment<Agent>(shown.Agents, 0, shown.AgentCount);
        /// <summary>The same holds for these.</summary>
        public ArraySegment<Signal> Signals => new ArraySegment<Signal>(shown.Signals, 0, shown.SignalCount);

        Behaviour Source => city ? (Behaviour)city : world;
        Transform Space => Source ? Source.transform : transform;
        Double3 Origin => world ? world.Origin : new Double3();

        /// <summary>Where the position of an agent or a signal is in the scene.</summary>
        public Vector3 InScene(Double3 position) => Space.TransformPoint(ObjectGroup.Vector(position.From(Origin)));

        /// <summary>Removes every agent. The next frame starts again.</summary>
        public void Clear()
        {
            thread?.Dispose();
            thread = null;
            drawing?.Dispose();
            drawing = null;
            // The old thread may still be filling one.
            shown = new TrafficFrame();
            next = new TrafficFrame();
            IsReady = hasBegun = false;
            owed = 0;
            problem = null;
            if (city) city.Clearing -= Clear;
            if (world) world.Clearing -= Clear;
            city = null;
            world = null;
        }

        /// <summary>Whether there is a city or world to start in yet.</summary>
        bool Open()
        {
            city = gameObject.GetComponentInParent<CardoCity>();
            world = city ? null : gameObject.GetComponentInParent<CardoWorld>();
            if (!Source) throw new MissingReferenceException("A Cardo Traffic needs a Cardo City or World on its object or a parent.");
            if (city ? city.City == null : world.World == null) return false;
            openedVehicles = vehicles;
            openedPeople = people;
            if (city)
            {
                city.Clearing += Clear;
                thread = new TrafficThread(city.City.OpenTraffic(vehicles, people), city.City.MeshModel, city.City.GetMaterial);
            }
            else
            {
                world.Clearing += Clear;
                thread = new TrafficThread(world.World.OpenTraffic(vehicles, people), world.World.MeshModel, world.World.GetMaterial);
            }
            drawing = new TrafficDrawing(city ? city.choices.template : world.template);
            return true;
        }

        /// <summary>Shows the step that has ended, if any, and starts on the next.</summary>
        void Play()
        {
            if (IsReady) owed = Math.Min(owed, LongestLag) + Time.deltaTime;
            if (thread.IsFree())
            {
                if (hasBegun)
                {
                    TrafficFrame done = next;
                    next = shown;
                    shown = done;
                    drawing.Learn(shown);
                    IsReady = true;
                }
                Describe(next);
                thread.Begin(next);
                hasBegun = true;
                owed = 0;
            }
            drawing.Draw(shown, Space, Origin, gameObject.layer);
        }

        void Describe(TrafficFrame frame)
        {
            Transform camera = Camera.main ? Camera.main.transform : null;
            Transform centre = focus || city ? focus : world.viewer ? world.viewer : camera ? camera : Space;
            frame.Seconds = owed;
            frame.Focus = centre ? PlaceOf(centre) : new Double3();
            frame.FocusRadius = !centre ? 0 : Math.Max(1, city ? focusRadius : Math.Min(focusRadius, WidestWorldFocus));
            frame.Eye = PlaceOf(camera ? camera : centre ? centre : Space);
            frame.Eye.Y = Math.Max(Lowest, Math.Min(frame.Eye.Y, Highest));
            frame.DrawRadius = Math.Max(0, drawRadius);
            frame.ObstacleCount = 0;
            TrafficFrame.Grow(ref frame.Obstacles, obstacles.Count);
            foreach (MovingObstacle obstacle in obstacles)
            {
                if (!obstacle.transform || !obstacle.transform.gameObject.activeInHierarchy) continue;
                Double3 place = PlaceOf(obstacle.transform);
                if (place.Y >= Lowest && place.Y <= Highest)
                    frame.Obstacles[frame.ObstacleCount++] = new Obstacle(place, Math.Max(0, Math.Min(obstacle.radius, WidestObstacle)));
            }
        }

        Double3 PlaceOf(Transform item)
        {
            Vector3 place = Space.InverseTransformPoint(item.position);
            return new Double3(Origin.X + place.x, place.y, Origin.Z + place.z);
        }

        void LateUpdate()
        {
            if (problem != null) return;
            try
            {
                if (thread != null && (vehicles != openedVehicles || people != openedPeople) && thread.IsFree()) Clear();
                if ((thread != null || Open()) && Source.enabled) Play();
            }
            catch (Exception error) when (LibraryFault.Is(error) || error is CardoException || error is MissingReferenceException)
            {
                problem = LibraryFault.Explain(error) ?? error.Message;
                Debug.LogError(problem, this);
            }
        }

        void OnDestroy() => Clear();
    }
}
