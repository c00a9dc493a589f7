"""Vehicles and people."""

import gc
import signal
import sys
import time
import unittest
import weakref
from concurrent.futures import ThreadPoolExecutor
from unittest import mock

import cardo
import numpy
from cardo._library import library
from common import PARK, PATIENCE, RECIPE, SMALL, shared_city, wait_for_background_calls


def started(source=None, vehicles=40, people=60):
    traffic = (source or shared_city()).traffic(vehicles, people)
    traffic.step(1)
    return traffic


def distances(items, x, y):
    return numpy.hypot(items["x"] - x, items["y"] - y)


class Agents(unittest.TestCase):
    def test_there_are_as_many_as_asked_from_the_first_step(self):
        traffic = shared_city().traffic(40, 60)
        self.assertEqual([len(traffic.agents()), len(traffic.signals()), len(traffic.instances((0, 0), 900))], [0] * 3)
        traffic.step(0)
        agents = traffic.agents()
        self.assertEqual((len(set(agents["id"])), sum(agents["kind"] == cardo.AgentKind.PERSON)), (100, 60))
        self.assertLessEqual(set(agents["kind"]), set(cardo.AgentKind))
        self.assertTrue(shared_city().model(agents["model"][0]).parts)

    def test_without_a_count_the_scene_gives_it(self):
        agents = started(cardo.generate({**SMALL, "scene.people": 0}), None, None).agents()
        self.assertTrue(len(agents) > 0 and (agents["kind"] != cardo.AgentKind.PERSON).all())

    def test_they_move_as_their_heading_and_speed_say(self):
        traffic = started(people=0)
        traffic.step(5)
        before = traffic.agents()
        traffic.step(0.1)
        after = traffic.agents()
        _, old, new = numpy.intersect1d(before["id"], after["id"], return_indices=True)
        heading = numpy.radians(after["heading"][new])
        ahead = sum((after[axis][new] - before[axis][old]) * share
                    for axis, share in (("x", numpy.sin(heading)), ("y", numpy.cos(heading))))
        self.assertGreater(ahead.mean(), 0.1)
        self.assertAlmostEqual(ahead.mean(), 0.1 * after["speed"][new].mean(), delta=0.05)

    def test_it_does_not_matter_how_time_is_cut(self):
        whole, cut = started(), started()
        whole.step(12.25)
        for _ in range(49):
            cut.step(0.25)
        self.assertEqual(whole.agents().tobytes(), cut.agents().tobytes())

    def test_signals_keep_the_times_of_their_records(self):
        traffic = started()
        traffic.step(20.5)
        timed = {(record.id, layer == "walk"): record for layer in ("lane", "walk")
                 for record in shared_city().find(layer) if "cycle" in record}
        signals = traffic.signals()
        self.assertEqual(len(signals), len(timed))
        self.assertGreater(len(set(signals["light"])), 1)
        for each in signals:
            record = timed[int(each["id"]), bool(each["for_people"])]
            is_green = (21 - record["green_start"]) % record["cycle"] < record["green"]
            self.assertEqual(each["light"] == cardo.SignalLight.GREEN, is_green)

    def test_instances_are_measured_from_under_the_eye(self):
        traffic = started()
        car = next(agent for agent in traffic.agents() if agent["kind"] == cardo.AgentKind.CAR)
        instances = traffic.instances((car["x"] - 3, car["y"] - 4, car["z"] + 2), 30)
        bodies = instances[instances["model"] == car["model"]]["position"]
        self.assertLess(numpy.linalg.norm(bodies - (3, car["z"], -4), axis=1).min(), 0.01)
        self.assertTrue((numpy.diff(instances["model"]) >= 0).all())

    def test_a_focus_gathers_them(self):
        traffic = started()
        traffic.focus(50, -20, 150)
        traffic.step(0.1)
        self.assertLess(distances(traffic.agents(), 50, -20).max(), 170)

    def test_an_obstacle_stops_them_until_it_is_gone(self):
        traffic = started(people=0)
        agents = traffic.agents()
        traffic.set_obstacles(numpy.stack([agents["x"], agents["y"], agents["z"], numpy.full(len(agents), 20)], 1))
        traffic.step(8)
        held = traffic.agents()["speed"].mean()
        traffic.set_obstacles([])
        traffic.step(8)
        self.assertGreater(traffic.agents()["speed"].mean(), 2 * held)

    def test_they_survive_an_edit(self):
        city = cardo.generate(RECIPE)
        traffic = started(city)
        before = set(traffic.agents()["id"])
        with self.assertRaisesRegex(cardo.CardoError, "progress function must not use the city"):
            city.edit(PARK, progress=lambda stage, done: traffic.step(0))
        city.edit(PARK)
        traffic.step(0.1)
        self.assertGreater(len(before & set(traffic.agents()["id"])), 50)

    def test_a_world_has_them_too(self):
        with ThreadPoolExecutor(2) as executor:
            traffic = cardo.World({"seed": 7, "world.town_spacing": 1000}, executor=executor).traffic(20, 20)
            gc.collect()
            traffic.focus(0, 0, 200)
            traffic.step(1)
        self.assertLess(distances(traffic.agents(), 0, 0).max(), 230)
        self.assertRaisesRegex(cardo.InputError, "radius", traffic.focus, 0, 0, 0)


class Use(unittest.TestCase):
    def test_the_callers_array_is_filled(self):
        traffic = started()
        for read, dtype in ((traffic.agents, cardo.Traffic.AGENT), (traffic.signals, cardo.Traffic.SIGNAL),
                            (lambda **out: traffic.instances((0, 0, 50), 300, **out), cardo.Traffic.INSTANCE)):
            own, out = read(), numpy.zeros(5000, dtype)
            self.assertIs(read(out=out).base, out)
            self.assertEqual(read(out=out).tobytes(), own.tobytes())
            self.assertRaisesRegex(cardo.InputError, f"are {len(own)} .* room for 1", read, out=out[:1])
            self.assertRaisesRegex(TypeError, "dtype", read, out=numpy.zeros(5000))
            for bad in (out[::2], out.reshape(2, -1), numpy.frombuffer(out.tobytes(), dtype)):
                self.assertRaisesRegex(cardo.InputError, "contiguous", read, out=bad)

    def test_it_keeps_its_city_until_it_is_closed(self):
        city = cardo.generate(SMALL)
        handle = weakref.ref(city._handle)
        with city.traffic(5, 5) as traffic:
            del city
            gc.collect()
            traffic.step(1)
            agents = traffic.agents()
        self.assertIsNone(handle())
        self.assertTrue(agents["length"].all())
        traffic.close()
        for call in (traffic.agents, lambda: traffic.step(1)):
            self.assertRaisesRegex(cardo.InputError, "closed", call)

    def test_bad_input_names_its_cause(self):
        traffic = started()
        for call, cause in [(lambda: shared_city().traffic(-1), "vehicles"),
                            (lambda: shared_city().traffic(people=10**7), "people"),
                            *((lambda bad=bad: traffic.step(bad), "seconds") for bad in (-1, 3601, numpy.nan)),
                            (lambda: traffic.focus(0, 0, -1), "radius"),
                            (lambda: traffic.set_obstacles((0, 0, 0, 1)), "an obstacle is"),
                            (lambda: traffic.set_obstacles([(0, 0, 0, 21)]), "radius"),
                            (lambda: traffic.instances((0,), 9), "a place is")]:
            with self.subTest(cause), self.assertRaisesRegex(cardo.InputError, cause):
                call()

    def test_another_thread_runs_during_a_step_and_may_close_it(self):
        traffic = started()
        # Python now switches threads only where one gives up the GIL.
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(PATIENCE)
        with ThreadPoolExecutor(1) as executor:
            call = executor.submit(traffic.step, 600)
            while not traffic._lock.locked() and not call.done():
                time.sleep(0.001)
            self.assertFalse(call.done())
            traffic.close()
            call.result(PATIENCE)

    def test_ctrl_c_ends_a_long_step(self):
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        traffic, real, slices = started(), library.cardo_traffic_step, []

        def slowly(*arguments):
            if not slices:
                signal.raise_signal(signal.SIGINT)
            slices.append(arguments[1])
            time.sleep(0.1)
            return real(*arguments)

        with mock.patch.object(library, "cardo_traffic_step", slowly):
            self.assertRaises(KeyboardInterrupt, traffic.step, 3600)
            wait_for_background_calls()
        self.assertLess(sum(slices), 1800)
        self.assertTrue(len(traffic.agents()))
