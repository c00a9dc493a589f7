"""Judges lanes from a layout alone, traffic from a trace alone, and OpenDRIVE by what SUMO makes of it."""
import csv
import math
import os
import re
import subprocess
import xml.etree.ElementTree as ElementTree
from collections import Counter, defaultdict

import numpy

SUMO = {**os.environ, "SUMO_HOME": "/usr/share/sumo"}
HEADROOM = 2.5


def near_pairs(points, reach):
    """The indices of each two points that are within `reach` of each other along both axes."""
    order = numpy.argsort(points[:, 0], kind="stable")
    ends = numpy.searchsorted(points[order, 0], points[order, 0] + reach)
    counts = ends - numpy.arange(len(points)) - 1
    first = numpy.repeat(numpy.arange(len(points)), counts)
    second = first + 1 + numpy.arange(counts.sum()) - numpy.repeat(counts.cumsum() - counts, counts)
    first, second = order[first], order[second]
    keep = (abs(points[first, 1] - points[second, 1]) < reach) & (abs(points[first, 2] - points[second, 2]) < HEADROOM)
    return first[keep], second[keep]


def overlapping(rows, first, second):
    """For each pair of rows of x, y, z, heading, speed, length and width, whether their rectangles overlap."""
    def axes(index):
        angle = numpy.radians(rows[index, 3])
        ahead = numpy.stack([numpy.sin(angle), numpy.cos(angle)], 1)
        return [(ahead, rows[index, 5] / 2), (ahead[:, ::-1] * [1, -1], rows[index, 6] / 2)]

    sides = axes(first) + axes(second)
    apart = rows[first, :2] - rows[second, :2]
    return numpy.all([abs((apart * axis).sum(1)) < sum(abs((axis * other).sum(1)) * half for other, half in sides)
                      for axis, _ in sides], 0)


class Trace:
    def __init__(self, path):
        with open(path, newline="") as file:
            self.header = next(csv.reader(file))
        numbers = numpy.loadtxt(path, delimiter=",", skiprows=1, usecols=(0, 1, *range(3, 10)), ndmin=2)
        self.kinds = numpy.loadtxt(path, delimiter=",", skiprows=1, usecols=2, dtype="U8", ndmin=1)
        self.times, self.ids, self.rows = numbers[:, 0], numbers[:, 1].astype(int), numbers[:, 2:]
        self.is_person = self.kinds == "person"
        self.frames = numpy.split(numpy.arange(len(numbers)), numpy.flatnonzero(numpy.diff(self.times)) + 1)
        order = numpy.argsort(self.ids, kind="stable")
        self.lives = numpy.split(order, numpy.flatnonzero(numpy.diff(self.ids[order])) + 1)

    def overlaps(self):
        """The time, ids and place of each, by the number of people in it."""
        found = {0: [], 1: [], 2: []}
        for frame in self.frames:
            first, second = (frame[side] for side in near_pairs(self.rows[frame], 10.5))
            hit = overlapping(self.rows, first, second)
            for a, b in zip(first[hit], second[hit]):
                people = int(self.is_person[a]) + int(self.is_person[b])
                found[people].append((self.times[a], self.ids[a], self.ids[b], *self.rows[a, :2]))
        return found

    def longest_stand(self):
        """Its seconds, the agent's kind and the place."""
        def stand(life):
            moved = numpy.flatnonzero(numpy.hypot(*numpy.diff(self.rows[life, :2], axis=0).T) > 0.1)
            marks = life[numpy.concatenate([[0], moved, [len(life) - 1]])]
            longest = numpy.diff(self.times[marks]).argmax()
            return (self.times[marks[longest + 1]] - self.times[marks[longest]], self.kinds[life[0]],
                    *self.rows[marks[longest + 1], :2])

        return max(map(stand, self.lives))

    def longest_jump(self):
        """The most metres by which a move is longer than the speeds before and after it explain."""
        def jump(life):
            speeds = self.rows[life, 4]
            allowed = numpy.maximum(speeds[1:], speeds[:-1]) * numpy.diff(self.times[life])
            return (numpy.hypot(*numpy.diff(self.rows[life, :2], axis=0).T) - allowed).max(initial=0)

        return max(map(jump, self.lives))

    def mean_speed(self):
        return self.rows[~self.is_person, 4].mean()

    def strays(self, layers, bounds):
        """Those that come or go anywhere but at the map's edge or a door."""
        doors = numpy.array([door["at"][:2] for door in layers["entrance"]])
        found = []
        for row in (life[end] for life in self.lives for end in (0, -1)):
            x, y, speed = self.rows[row, [0, 1, 4]]
            if self.times[row] in (self.times[0], self.times[-1]):
                continue
            depth = min(x - bounds[0], y - bounds[1], bounds[2] - x, bounds[3] - y)
            if numpy.hypot(*(doors - (x, y)).T).min() > 1 if self.is_person[row] else depth > speed / 2 + 2:
                found.append((self.kinds[row], x, y))
        return found


def tightest_radius(line):
    def radius(a, b, c):
        twice_area = abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]))
        sides = math.dist(a[:2], b[:2]) * math.dist(b[:2], c[:2]) * math.dist(a[:2], c[:2])
        return sides / (2 * twice_area) if twice_area else math.inf

    return min(map(radius, line, line[1:], line[2:]), default=math.inf)


def length_of(line):
    return sum(math.dist(a[:2], b[:2]) for a, b in zip(line, line[1:]))


def sampled(features, step):
    """Rows of x, y, z, the heading's x and y, and the feature's index."""
    rows = []
    for index, feature in enumerate(features):
        line = numpy.array(feature["at"])
        stations = numpy.concatenate([[0], numpy.hypot(*numpy.diff(line[:, :2], axis=0).T).cumsum()])
        places = numpy.linspace(0, stations[-1], max(2, round(stations[-1] / step)) + 1)
        points = numpy.stack([numpy.interp(places, stations, line[:, axis]) for axis in range(3)], 1)
        chords = numpy.diff(points[:, :2], axis=0)
        rows.append(numpy.column_stack([(points[1:] + points[:-1]) / 2, chords / numpy.hypot(*chords.T)[:, None],
                                        numpy.full(len(chords), index)]))
    return numpy.concatenate(rows)


def opposed_overlaps(lanes):
    """The places at which two lanes that run against each other share more than a hand's width of road."""
    rows = sampled(lanes, 2)
    widths = numpy.array([lane["width"] for lane in lanes])[rows[:, 5].astype(int)]
    first, second = near_pairs(rows, 4)
    apart = numpy.hypot(*(rows[first, :2] - rows[second, :2]).T)
    hit = ((rows[first, 3:5] * rows[second, 3:5]).sum(1) < -0.5) & (apart < (widths[first] + widths[second]) / 2 - 0.1)
    return rows[first[hit], :2].round().tolist()


def unruled_pairs(layers):
    """Turns from different lanes that cross or merge, with neither giving way nor a signal between them."""
    turns, lanes = layers["turn"], {lane["id"]: lane for lane in layers["lane"]}
    rows = sampled(turns, 1)
    first, second = near_pairs(rows, 1.2)
    found = []
    for pair in numpy.unique(numpy.sort(numpy.stack([rows[first, 5], rows[second, 5]], 1).astype(int)), axis=0):
        a, b = turns[pair[0]], turns[pair[1]]
        phases = {lanes[turn["from"]].get("phase") for turn in (a, b)}
        yields = [str(x["id"]) in y["yields_to"].split() for x, y in ((a, b), (b, a))]
        if a["from"] != b["from"] and sum(yields) != 1 and not (len(phases) == 2 and None not in phases):
            found.append(a["at"][0])
    return found


def drive_in_sumo(xodr, trips, seed=1, period=3.6):
    """Counts what netconvert keeps of a file, and what happens to random trips that start `period` seconds apart."""
    def run(*words):
        result = subprocess.run(list(map(str, words)), capture_output=True, text=True, env=SUMO, cwd=xodr.parent)
        if result.returncode != 0 or "Error" in result.stderr:
            raise AssertionError(result.stderr[-2000:])
        return result.stderr

    net, routes, figures = (xodr.with_suffix(ending) for ending in (".net.xml", ".trips.xml", ".figures.xml"))
    run("netconvert", "--opendrive-files", xodr, "-o", net)
    run("/usr/bin/python3", "/usr/share/sumo/tools/randomTrips.py", "-n", net, "-o", routes, "-e", trips * period,
        "-p", period, "-s", seed, "--validate", "-r", xodr.with_suffix(".rou.xml"))
    log = run("sumo", "-n", net, "-r", routes, "--collision.check-junctions", "--statistic-output", figures,
              "--no-step-log")
    edges = [edge for edge in ElementTree.parse(net).iter("edge") if edge.get("function") != "internal"]
    signalled = defaultdict(set)
    for connection in ElementTree.parse(net).iter("connection"):
        if connection.get("tl"):
            signalled[connection.get("tl")].add((connection.get("from"), connection.get("fromLane")))
    totals = ElementTree.parse(figures).getroot()
    counts = Counter(lanes=sum(len(edge.findall("lane")) for edge in edges), signals=len(signalled),
                     trips=int(totals.find("vehicles").get("inserted")),
                     teleports=int(totals.find("teleports").get("total")),
                     collisions=int(totals.find("safety").get("collisions")))
    return counts, re.findall(r"Warning: (Teleporting.*|.*collision.*)", log)
