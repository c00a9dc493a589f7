"""The command line, as a user or a build script meets it."""

import json
import os
import pty
import resource
import signal
import subprocess
import xml.etree.ElementTree as ElementTree

from PIL import Image, ImageStat

from support import CARDO, InScratchFolder, cardo

SMALL = ["--size", "600", "--set", "render.width=160", "--set", "render.height=90"]
ENDINGS = ["glb", "obj", "png", "svg", "layout.json", "json"]


class Outputs(InScratchFolder):
    def test_files_are_the_same_on_one_and_two_threads(self):
        for threads in (1, 2):
            outputs = [word for ending in ENDINGS for word in ("-o", f"{threads}/city.{ending}")]
            self.succeed("generate", *SMALL, "--threads", threads, *outputs)
        one, two = self.files("1"), self.files("2")
        self.assertTrue(any(name.startswith("city_textures/asphalt_") for name in one))
        self.assertEqual([name for name in one.keys() | two.keys() if one.get(name) != two.get(name)], [])

    def test_a_saved_recipe_rebuilds_its_city_or_warns(self):
        self.succeed("generate", *SMALL, "--seed", "-12", "-o", "r.json", "-o", "a.layout.json")
        self.assertNotIn("warning", self.succeed("generate", "r.json", "-o", "b.layout.json").stderr)
        self.assertTrue(self.files()["a.layout.json"] == self.files()["b.layout.json"])
        recipe = self.folder / "r.json"
        recipe.write_text(recipe.read_text().replace("-12", "13"))
        self.assertIn("warning: this is not the city", self.succeed("generate", "r.json").stderr)

    def test_stats_layout_and_map_agree(self):
        self.succeed("generate", *SMALL, "--stats", "s.json", "-o", "c.layout.json", "-o", "c.svg")
        stats, layout = (json.loads(self.files()[name]) for name in ("s.json", "c.layout.json"))
        self.assertEqual(layout["cardo"], {"format": 1, "bounds": [-300, -300, 300, 300]})
        for layer in ("street", "block", "lot", "building"):
            features = [f for f in layout["features"] if f["properties"]["layer"] == layer]
            self.assertEqual(len(features), stats["counts"][layer + "s"])
        self.assertEqual(stats["counts"]["triangles"], 0)
        self.assertLessEqual({"terrain", "streets", "lots", "buildings", "plan", "total"}, stats["seconds"].keys())
        drawn = ElementTree.parse(self.folder / "c.svg").find(".//*[@id='buildings']")
        self.assertEqual(len(drawn), stats["counts"]["buildings"])

    def test_the_views_differ(self):
        for view in ("aerial", "skyline", "street", "top"):
            self.succeed("generate", *SMALL, "--view", view, "-o", view + ".png")
        self.assertEqual(len(set(self.files().values())), 4)

    def test_dark_woods_beyond_the_map_leave_the_picture_lit(self):
        self.succeed("generate", "--preset", "hill-town", "--set", "render.width=320", "--set", "render.height=180",
                     "-o", "town.png")
        self.assertGreater(ImageStat.Stat(Image.open(self.folder / "town.png").convert("L")).mean[0], 60)


class Listings(InScratchFolder):
    def test_each_listing_goes_to_standard_output(self):
        self.assertIn("river-city", self.succeed("presets").stdout)
        self.assertIn("Examples:", self.succeed("--help").stdout)
        self.assertIn("Examples:", self.succeed("generate", "--help").stdout)
        self.assertRegex(self.succeed("--version").stdout, r"^cardo \d+\.\d+\.\d+\n$")
        self.assertEqual(self.succeed("check", *SMALL).stdout, "0 faults\n")
        settings = self.succeed("settings", "lots").stdout
        self.assertIn("lots.size", settings)
        self.assertNotIn("terrain", settings)


class Failures(InScratchFolder):
    def test_bad_input_gives_one_line_and_changes_nothing(self):
        (self.folder / "city.glb").write_text("older")
        (self.folder / "broken.json").write_text('{\n"seed" 1}')
        (self.folder / "sea.raw").write_bytes(bytes(64))
        before = self.files()
        for arguments, words in [
            (["--set", "terrain.releif=3"], 'did you mean "terrain.relief"'),
            (["--size", "3"], "100 to 30000"),
            (["--seed", "many"], "whole number"),
            (["broken.json"], "line 2, column 8"),
            (["absent.json"], "absent.json"),
            (["--set", "terrain.file=absent.png"], "absent.png"),
            (["--set", "terrain.file=sea.raw"], "all water"),
            (["--view", "sideways"], "sideways"),
            (["--colour"], "--colour"),
            (["-o", "city.fbx"], ".glb"),
        ]:
            with self.subTest(arguments):
                result = cardo(self.folder, "generate", *arguments, "-o", "city.glb", "-o", "new/city.svg")
                self.assertEqual((result.returncode, result.stdout), (2, ""))
                self.assertEqual(result.stderr.count("\n"), 1)
                self.assertIn(words, result.stderr)
                self.assertEqual(self.files(), before)

    def test_an_output_cannot_replace_the_heightmap(self):
        self.succeed("generate", *SMALL, "-o", "land.png")
        result = cardo(self.folder, "generate", "--set", "terrain.file=land.png", "-o", "./land.png")
        self.assertEqual(result.returncode, 2)
        self.assertIn("is an input", result.stderr)

    def test_a_full_disk_leaves_the_older_file(self):
        (self.folder / "city.glb").write_text("older")
        result = cardo(self.folder, "generate", *SMALL, "-o", "city.glb",
                       preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (10_000, 10_000)))
        self.assertEqual(result.returncode, 3)
        self.assertIn("cannot write city.glb", result.stderr)
        self.assertEqual(self.files(), {"city.glb": b"older"})

    def test_a_terminal_shows_progress_and_an_interrupt_leaves_nothing(self):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        command = [CARDO, "generate", "--set", "render.samples=1000", "-o", "city.png"]
        with subprocess.Popen(command, cwd=self.folder, stderr=theirs) as process:
            os.close(theirs)
            shown = b""
            while b"render" not in shown:
                shown += os.read(ours, 4096)
            process.send_signal(signal.SIGINT)
        self.assertRegex(shown.decode(), r"\rstreets +\[#{30}\] 100%")
        self.assertEqual(process.returncode, 130)
        self.assertEqual(self.files(), {})
