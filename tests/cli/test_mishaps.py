"""Inputs past the limits, and writes that go wrong."""

import os
import resource
import shutil
import signal
import subprocess
import time
from functools import partial
from pathlib import Path

import excess
from support import CARDO, InScratchFolder, cardo

OLDER = {"city.glb": b"older model", "city.svg": b"older map"}


class Limits(InScratchFolder):
    def test_each_is_refused_by_name(self):
        for limit, (arguments, words) in excess.cases(self.folder).items():
            with self.subTest(limit):
                result = cardo(self.folder, "generate", *arguments)
                self.assertEqual(result.returncode, 2, result.stderr)
                self.assertIn(words, result.stderr)


class Writes(InScratchFolder):
    def setUp(self):
        super().setUp()
        (self.folder / "out").mkdir()
        for name, data in OLDER.items():
            (self.folder / "out" / name).write_bytes(data)

    def signal_while_writing(self, number):
        command = [CARDO, "generate", "--size", "3000", "-o", "city.svg", "-o", "city.glb"]
        with subprocess.Popen(command, cwd=self.folder / "out", stderr=subprocess.DEVNULL) as process:
            while sum(draft.stat().st_size > 0 for draft in (self.folder / "out").glob(".*.part")) < 2:
                self.assertIsNone(process.poll())
                time.sleep(0.002)
            process.send_signal(number)
        return process.returncode

    def test_an_interrupt_leaves_only_the_older_files(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            with self.subTest(number):
                self.assertEqual(self.signal_while_writing(number), 130)
                self.assertEqual(self.files("out"), OLDER)

    def test_a_signal_that_comes_twice_while_an_input_blocks_ends_the_run(self):
        os.mkfifo(self.folder / "endless.json")
        with subprocess.Popen([CARDO, "generate", "endless.json", "-o", "out/city.glb"], cwd=self.folder,
                              stderr=subprocess.PIPE, text=True) as process, open(self.folder / "endless.json", "w"):
            process.terminate()
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.communicate()[1], "cardo: cancelled\n")
        self.assertEqual(process.returncode, 130)
        self.assertEqual(self.files("out"), OLDER)

    def test_running_out_of_memory_is_an_error_and_leaves_no_draft(self):
        if b"__asan_init" in Path(CARDO).read_bytes():
            self.skipTest("the sanitizer needs more address space than any cap")
        for megabytes in (400, 550, 700):
            with self.subTest(megabytes):
                result = subprocess.run(
                    [CARDO, "generate", "--size", "3000", "--threads", "2", "--set", "export.lod=0", "-o",
                     "out/new/city.png"], cwd=self.folder, capture_output=True, text=True,
                    preexec_fn=partial(resource.setrlimit, resource.RLIMIT_AS, (megabytes << 20,) * 2))
                self.assertEqual((result.returncode, result.stderr), (4, "cardo: there is not enough memory\n"))
                self.assertEqual(sorted(os.listdir(self.folder / "out")), sorted(OLDER))

    def test_a_kill_leaves_the_older_files_and_the_next_run_works(self):
        self.assertEqual(self.signal_while_writing(signal.SIGKILL), -signal.SIGKILL)
        self.assertEqual({name: data for name, data in self.files("out").items() if name in OLDER}, OLDER)
        self.succeed("generate", "--size", 300, "-o", "out/city.svg")
        self.assertIn(b"<svg", self.files("out")["city.svg"])

    def test_a_read_only_folder_is_named(self):
        # Root may write anywhere, so it runs a copy of the program as an ordinary user.
        program = shutil.copy(CARDO, self.folder)
        self.folder.chmod(0o755)
        (self.folder / "out").chmod(0o555)
        self.addCleanup((self.folder / "out").chmod, 0o755)
        result = subprocess.run([program, "generate", "--size", "300", "-o", "out/city.glb"], cwd=self.folder,
                                capture_output=True, text=True, user=65534 if os.geteuid() == 0 else None)
        self.assertEqual(result.returncode, 3)
        self.assertIn("cannot write out/city.glb: Permission denied", result.stderr)
        self.assertEqual(self.files("out"), OLDER)
