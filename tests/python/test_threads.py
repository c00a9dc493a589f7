"""Progress, executors, the GIL and Ctrl-C."""

import os
import signal
import subprocess
import sys
import threading
import time
import unittest
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from unittest import mock

import cardo
from cardo._library import library
from common import PARK, PATIENCE, RECIPE, SMALL, InScratchFolder, run_python, shared_city, wait_for_background_calls

# It says when it is in the library, and what that call came to. Left alone, generating this would take minutes.
INTERRUPTED = """
import signal, threading, cardo
from cardo._library import library
signal.signal(signal.SIGINT, signal.default_int_handler)
real = library.cardo_open
def spy(*arguments):
    print("calling", flush=True)
    status = real(*arguments)
    print("status", status, flush=True)
    return status
spy.argtypes = real.argtypes
library.cardo_open = spy
cardo.generate({"size": 20000})
"""


class Stop(Exception):
    pass


def stop(stage, done):
    raise Stop(stage)


class CountingExecutor(ThreadPoolExecutor):
    submitted = 0

    def submit(self, *arguments, **options):
        self.submitted += 1
        return super().submit(*arguments, **options)


class Progress(InScratchFolder):
    def test_it_hears_each_stage(self):
        heard = []
        cardo.generate(SMALL, progress=lambda stage, done: heard.append((stage, done)))
        self.assertLessEqual({("terrain", 0), ("terrain", 1), ("buildings", 1)}, set(heard))

    def test_its_exception_cancels_and_comes_out(self):
        city = cardo.generate({**RECIPE, "edits": [PARK]})
        before = city.hash
        (self.folder / "a.glb").write_text("old")
        for call in (lambda: cardo.generate(SMALL, progress=stop), lambda: city.remove_edit(0, progress=stop),
                     lambda: city.edit({**PARK, "use": "retail"}, progress=stop),
                     lambda: city.export(self.folder / "a.glb", progress=stop),
                     lambda: city.export_to_memory("a.glb", progress=stop)):
            self.assertRaises(Stop, call)
        self.assertEqual(city.hash, before)
        self.assertEqual([path.read_text() for path in self.folder.iterdir()], ["old"])

    def test_it_may_use_another_city_but_not_its_own(self):
        city = cardo.generate(RECIPE)
        with self.assertRaisesRegex(cardo.CardoError, "progress function must not use the city"):
            city.edit(PARK, progress=lambda stage, done: city.hash)
        hashes = set()
        city.edit(PARK, progress=lambda stage, done: hashes.add(shared_city().hash))
        self.assertEqual(hashes, {shared_city().hash})


class Threads(InScratchFolder):
    def test_one_thread_is_enough(self):
        threads = set()
        city = cardo.generate(RECIPE, threads=1, progress=lambda stage, done: threads.add(threading.get_ident()))
        self.assertEqual((city.hash, len(threads)), (shared_city().hash, 1))

    def test_an_executor_shares_the_work(self):
        with CountingExecutor(3) as executor:
            lent = {"executor": executor, "threads": 4}
            city = cardo.generate(RECIPE, **lent)
            self.assertEqual(city.hash, shared_city().hash)
            city.edit(PARK, **lent)
            world = cardo.World({"world.town_spacing": 1000}, **lent)
            for call in (lambda: cardo.generate(SMALL, **lent), lambda: city.remove_edit(0, **lent),
                         lambda: city.export_to_memory("a.glb", settings={"export.lod": 2}, **lent),
                         lambda: world.find("street", 0, 0)):
                executor.submitted = 0
                call()
                self.assertGreater(executor.submitted, 0)
        self.assertRaisesRegex(RuntimeError, "shutdown", world.find, "street", 9, 9)

    def test_an_executor_may_be_full_of_the_call_itself(self):
        with ThreadPoolExecutor(1) as executor:
            city = executor.submit(cardo.generate, RECIPE, executor=executor, threads=4).result(PATIENCE)
        self.assertEqual(city.hash, shared_city().hash)

    def test_an_executor_that_cannot_serve_is_reported(self):
        executor = ThreadPoolExecutor(1)
        executor.shutdown()
        self.assertRaisesRegex(RuntimeError, "shutdown", cardo.generate, SMALL, executor=executor, threads=2)
        with ProcessPoolExecutor(1) as processes:
            self.assertRaisesRegex(TypeError, "threads", cardo.generate, SMALL, executor=processes)

    def test_threads_share_a_city_and_keep_their_own_errors(self):
        def read(index):
            with self.assertRaisesRegex(cardo.InputError, f'"layer{index}"'):
                city.find(f"layer{index}")
            return [part.vertices.tobytes() for part in city.mesh(index % 2 - 1, 0, layers="building").parts]

        city = shared_city()
        with ThreadPoolExecutor(4) as executor:
            self.assertTrue(list(executor.map(read, range(8))) == [read(0), read(1)] * 4)

    def test_another_thread_runs_during_a_call(self):
        # Python now switches threads only where one gives up the GIL, which in that call only the library does.
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(PATIENCE)
        steps, seen = [], threading.Event()

        def hear(stage, done):
            steps.append(stage)
            if seen.is_set():
                raise Stop

        with ThreadPoolExecutor(1) as executor:
            call = executor.submit(cardo.generate, {"size": 10000}, progress=hear, threads=1)
            while not steps and not call.done():
                time.sleep(0.001)
            seen.set()
            self.assertRaises(Stop, call.result)

    def test_a_call_can_be_made_as_python_exits(self):
        result = run_python("-c", f"import atexit, cardo; atexit.register(cardo.generate({SMALL}).export, 'a.svg')",
                            cwd=self.folder)
        self.assertEqual((result.returncode, result.stderr, os.listdir(self.folder)), (0, "", ["a.svg"]))


class CtrlC(InScratchFolder):
    def setUp(self):
        super().setUp()
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))

    def interrupt(self, name, call):
        """Raises SIGINT as a function of the library begins, and holds it until the caller has had KeyboardInterrupt.

        Returns the status that it then comes to.
        """
        real, statuses, caught = getattr(library, name), [], threading.Event()

        def held(*arguments):
            signal.raise_signal(signal.SIGINT)
            caught.wait(PATIENCE)
            statuses.append(real(*arguments))
            return statuses[0]

        held.argtypes = real.argtypes
        with mock.patch.object(library, name, held):
            self.assertRaises(KeyboardInterrupt, call)
        self.assertEqual(statuses, [])
        caught.set()
        wait_for_background_calls()
        return statuses[0]

    @unittest.skipIf(sys.platform == "win32", "Windows sends Ctrl-C only to a whole console")
    def test_a_signal_from_outside_cancels_and_ends_the_program(self):
        with subprocess.Popen([sys.executable, "-B", "-c", INTERRUPTED], stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                              text=True) as child:
            self.addCleanup(child.kill)
            self.assertEqual(child.stdout.readline(), "calling\n")
            child.send_signal(signal.SIGINT)
            output, errors = child.communicate(timeout=PATIENCE)
        self.assertEqual((child.returncode, output, errors.splitlines()[-1]),
                         (-signal.SIGINT, "status 3\n", "KeyboardInterrupt"))

    def test_it_cancels_and_leaves_the_city_and_its_files_whole(self):
        city = cardo.generate({**RECIPE, "edits": [PARK]})
        before = city.hash
        (self.folder / "a.glb").write_text("old")
        for name, call in [("cardo_open", lambda: cardo.generate(RECIPE)),
                           ("cardo_open", lambda: cardo.generate(RECIPE, progress=stop)),
                           ("cardo_edit", lambda: city.edit({**PARK, "use": "retail"})),
                           ("cardo_remove_edit", lambda: city.remove_edit(0)),
                           ("cardo_export", lambda: city.export(self.folder / "a.glb")),
                           ("cardo_export_to_memory", lambda: city.export_to_memory("a.glb"))]:
            self.assertEqual(self.interrupt(name, call), cardo._header.CANCELLED, name)
        self.assertEqual(city.hash, before)
        self.assertEqual([path.read_text() for path in self.folder.iterdir()], ["old"])

    def test_a_call_that_cannot_be_cancelled_finishes_in_the_background(self):
        # Nothing but the call itself holds the city or the array.
        self.assertEqual(self.interrupt("cardo_sample", lambda: cardo.generate(SMALL).sample("ground", 300, 300)), 0)

    def test_no_streamed_tile_goes_unreported(self):
        world = cardo.World({"export.chunk_size": 100, "world.town_spacing": 1000})
        self.assertEqual(self.interrupt("cardo_world_stream", lambda: world.stream(50, 50, 1)), 0)
        self.assertEqual([(tile.layer, tile["column"], tile["row"]) for tile in world.stream(50, 50, 1)],
                         [("built", 0, 0)])
        self.assertEqual(len(world.stream(50, 50, 1)), 0)
