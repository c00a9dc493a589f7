"""Every command, recipe and link in the manual, and the JSON Schema."""

import json
import re
import shutil
import subprocess
import zipfile
from pathlib import Path

import jsonschema
import numpy
from support import CARDO, SOURCE, InScratchFolder, cardo

PAGES = [SOURCE / "README.md", *sorted((SOURCE / "docs").glob("*.md"))]
SAMPLES = SOURCE / "tests/samples/format-1"
SCHEMA = SOURCE / "docs/recipe.schema.json"
# Each command runs as it is written, but for a smaller city and picture.
SMALLER = """cardo() {
  case $1 in generate | tiles) ;; *) "$CARDO" "$@"; return ;; esac
  if [[ $2 == *.json || $2 == *.cardo ]]; then "$CARDO" "$@"; return; fi
  if [[ $* == *--range* ]]; then "$CARDO" "$@" --set export.lod=2 --set export.props=none; return; fi
  "$CARDO" "$@" --size 500 --set render.width=160 --set render.height=90 --set render.samples=1
}
"""


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


class Manual(InScratchFolder):
    def add_the_readers_files(self):
        shutil.copytree(SOURCE / "examples", self.folder / "examples")
        (self.folder / "maps").mkdir()
        for name in ("hills.png", "painted.png", "maps/bay.png", "wall.png", "road.jpg"):
            shutil.copy(SAMPLES / "land.png", self.folder / name)
        (self.folder / "town.json").write_text('{"size": 400}')
        with zipfile.ZipFile(self.folder / "N43E007.hgt.zip", "w") as archive:
            archive.writestr("N43E007.hgt", numpy.full((1201, 1201), 30, ">i2").tobytes())
        village = (SOURCE / "examples/places/village.osm").read_text()
        for axis, shift in (("lat", -6.27), ("lon", -2.58)):
            village = re.sub(rf'(?<={axis}=")[\d.]+', lambda number: f"{float(number[0]) + shift:.7f}", village)
        (self.folder / "monaco.osm.pbf").write_text(village)

    def test_every_command_runs(self):
        self.add_the_readers_files()
        count = 0
        for page in PAGES:
            for line in "".join(blocks(page, "sh")).splitlines():
                command = line.removeprefix("build/bin/")
                if not command.startswith("cardo "):
                    continue
                count += 1
                result = subprocess.run(["bash", "-c", SMALLER + command], cwd=self.folder, capture_output=True,
                                        text=True, env={"CARDO": CARDO})
                self.assertEqual(result.returncode, 0, f"{page.name}: {line}\n{result.stderr}")
        self.assertGreater(count, 30)

    def test_every_recipe_loads_and_fits_the_schema(self):
        self.add_the_readers_files()
        schema = json.loads(SCHEMA.read_text())
        recipes = [json.loads(path.read_text()) for path in SOURCE.glob("examples/*.json")]
        for page in PAGES:
            for text in blocks(page, "json"):
                recipe = json.loads(text if text.startswith("{") else "{" + text + "}")
                if not isinstance(recipe.get("buildings"), list):
                    recipes.append({"streets": recipe} if page.name == "streets.md" else recipe)
        self.assertGreater(len(recipes), 9)
        for recipe in recipes:
            jsonschema.validate(recipe, schema)
            (self.folder / "examples/one.json").write_text(json.dumps(recipe))
            for name in ("maps", "hills.png", "wall.png", "road.jpg"):
                if not (self.folder / "examples" / name).exists():
                    (self.folder / "examples" / name).symlink_to(self.folder / name)
            self.succeed("generate", "examples/one.json", "--size", 900)

    def test_the_schema_is_current_and_strict(self):
        self.assertTrue(SCHEMA.read_text() == cardo(self.folder, "schema").stdout,
                        "run: build/bin/cardo schema > docs/recipe.schema.json")
        validator = jsonschema.Draft7Validator(json.loads(SCHEMA.read_text()))
        validator.check_schema(validator.schema)
        for path in [*SOURCE.glob("presets/**/*.json"), SAMPLES / "city.json", SAMPLES / "every-op.json"]:
            validator.validate(json.loads(path.read_text()))
        for wrong in ({"size": 5}, {"terain": {}}, {"streets": {"method": "maze"}}, {"edits": [{"at": [0, 0]}]}):
            self.assertFalse(validator.is_valid(wrong), wrong)

    def test_every_link_leads_somewhere(self):
        for page in PAGES:
            for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
                path = page.parent / target if target else page
                self.assertTrue(Path(path).exists(), f"{page.name}: {target}")
                if anchor:
                    headings = re.findall(r"^#+ (.*)", path.read_text(), re.MULTILINE)
                    slugs = [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
                    self.assertIn(anchor, slugs, page.name)
