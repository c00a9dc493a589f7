#!/usr/bin/env python3
"""Makes many cities from random settings, and lists those that crash, hang, have faults or are empty with no cure."""

import argparse
import itertools
import json
import math
import random
import re
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterator

Schema = dict[str, Any]
Recipe = dict[str, Any]

ROOT = Path(__file__).resolve().parent.parent
SMALLEST, LARGEST = 100, 5000
HANG_SECONDS = 600
# Every city draws these.
ALWAYS = ("preset", "terrain.template", "terrain.method", "streets.method", "lots.method")
# These need files, or make no difference to a plan and its default meshes.
NEVER = ("seed", "size", "edit", "osm.", "export.", "render.", "world.")


@dataclass
class Outcome:
    verdict: str
    detail: str = ""
    refusals: int = 0

    @property
    def is_bad(self) -> bool:
        return self.verdict not in ("sound", "audited", "bare land, as asked", "empty, with a cure", "passed over")


def settings_in(group: Schema, prefix: str = "") -> Iterator[tuple[str, Schema]]:
    for name, schema in group["properties"].items():
        if "properties" in schema:
            yield from settings_in(schema, f"{prefix}{name}.")
        else:
            yield prefix + name, schema


def draw_number(schema: Schema, dice: random.Random) -> float:
    low, high = schema.get("minimum", -2**63), schema.get("maximum", 2**63 - 1)
    luck = dice.random()
    if luck < 0.2:
        return float(low if luck < 0.1 else high) if schema["type"] == "number" else int(low if luck < 0.1 else high)
    # The low end of a wide range is the useful one, so it gets its share.
    value = low + (high - low) * dice.random() ** (4 if low >= 0 and high > 50 * low + 1 and luck < 0.6 else 1)
    return float(round(value, 3)) if schema["type"] == "number" else int(value)


def draw_list(schema: Schema, dice: random.Random, size: int) -> list[Any]:
    if schema.get("minItems") != 2:
        items = [draw(schema["items"], dice, size) for _ in range(dice.randint(1, 6))]
        return [item for item in items if item is not None]
    is_place = schema["items"]["maximum"] == 15_000 and dice.random() < 0.9
    pair = [round(dice.uniform(-size / 2, size / 2)) if is_place else draw_number(schema["items"], dice) for _ in "xy"]
    return pair if is_place else sorted(pair)


def draw(schema: Schema, dice: random.Random, size: int) -> Any:
    """A value from the whole of a setting's range; None for free text and paths."""
    if "anyOf" in schema:
        return draw(schema["anyOf"][0], dice, size)
    if "enum" in schema:
        return dice.choice(schema["enum"])
    if "properties" in schema:
        fields = {key: draw(field, dice, size) for key, field in settings_in(schema) if dice.random() < 0.3}
        return {key: value for key, value in fields.items() if value is not None}
    if schema.get("type") == "array":
        return draw_list(schema, dice, size)
    return draw_number(schema, dice) if schema.get("type") in ("number", "integer") else None


def make_fit(recipe: Recipe, dice: random.Random) -> None:
    """Random lists seldom make sense, and a refusal tests little, so these get their names and order."""
    for index, district in enumerate(recipe.get("districts.list", [])):
        district["name"] = f"district {index}"
        make_fit(district, dice)
    for area in recipe.get("streets.areas", []):
        area.pop("turtle.rules", None)
        area.pop("grammar.rules", None)
    for key in ("buildings.palette", "buildings.roof_palette"):
        if key in recipe:
            recipe[key] = [f"#{dice.getrandbits(24):06x}" for _ in recipe[key]]
    for key in ("lots.rules", "streets.grammar.rules"):
        if key in recipe:
            recipe[key] = [["Q", dice.choice(["Q", "QQ", "TT", "QQT", "QQQQ"])], ["T", dice.choice(["T", "QT", "TT"])]]
    if "streets.turtle.rules" in recipe:
        recipe["streets.turtle.axiom"] = "X"
        recipe["streets.turtle.rules"] = [["X", "".join(dice.choices(["F", "F", "X", "+", "[+FX]", "[-FX]"], k=6))]]
    for style in recipe.get("buildings.styles", []):
        style.setdefault("style", "house")
    if "terrain.curve" in recipe:
        recipe["terrain.curve"] = [[0, 0], *zip(*(sorted(axis) for axis in zip(*recipe["terrain.curve"])))]
    if nodes := len(recipe.get("streets.nodes", [])):
        recipe["streets.edges"] = [{"from": i - 1, "to": i, "width": dice.randint(4, 40)} for i in range(1, nodes)]
    else:
        recipe.pop("streets.edges", None)


def recipe_for(number: int, settings: dict[str, Schema]) -> Recipe:
    dice = random.Random(number)
    size = round(math.exp(dice.uniform(math.log(SMALLEST), math.log(LARGEST))))
    recipe: Recipe = {"seed": number, "size": size}
    if dice.random() < 0.2:
        recipe["size"] = [size, dice.randint(SMALLEST, size)][::dice.choice((1, -1))]
    share = dice.choice((0.01, 0.03, 0.1, 0.2))
    for key, schema in settings.items():
        if key in ALWAYS or (not key.startswith(NEVER) and dice.random() < share):
            if (value := draw(schema, dice, size)) is not None:
                recipe[key] = value
    if recipe["streets.method"] == "none" and dice.random() < 0.7:
        del recipe["streets.method"]
    make_fit(recipe, dice)
    return recipe


def mix_for(number: int, settings: dict[str, Schema]) -> Recipe:
    """An ordinary city: a preset, a template and methods, and nothing else."""
    dice = random.Random(number)
    recipe: Recipe = {"seed": number, "size": round(300 * 3 ** dice.random() ** 2)}
    for key in ALWAYS:
        recipe[key] = dice.choice([value for value in settings[key]["enum"] if value != "none"])
    return recipe


def run(*command: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=HANG_SECONDS, check=False)


def audit_city(path: Path, cardo: Path, audit: Path) -> Outcome:
    with tempfile.TemporaryDirectory() as folder:
        layout, model = Path(folder, "city.layout.json"), Path(folder, "city.glb")
        made = run(cardo, "generate", path, "--threads", "1", "-o", layout, "-o", model)
        if made.returncode != 0:
            return Outcome("crashed while meshing", made.stderr)
        audited = run(audit, layout, model)
    return Outcome("audited") if audited.returncode == 0 else Outcome("failed the audit", audited.stdout)


def try_cure(path: Path, cardo: Path, warnings: str) -> Outcome:
    """An empty city must name the settings to change, and that change must give a town."""
    named = re.search(r"For a town, set (.*)", warnings)
    if not named:
        return Outcome("empty, with no cure", warnings)
    changes = [word for change in named[1].split(" and ") for word in ("--set", change)]
    cured = run(cardo, "generate", path, "--threads", "1", *changes)
    is_cured = cured.returncode == 0 and " 0 buildings" not in cured.stderr
    return Outcome("empty, with a cure" if is_cured else "empty, with a false cure", warnings)


def try_city(path: Path, cardo: Path, audit: Path | None) -> Outcome:
    checked = run(cardo, "check", path, "--threads", "1")
    if checked.returncode == 2:
        return Outcome("refused", checked.stderr)
    if checked.returncode != 0:
        return Outcome("faulty", checked.stdout) if checked.returncode == 1 else Outcome("crashed", checked.stderr)
    if " 0 buildings" in checked.stderr:
        recipe = json.loads(path.read_text())
        if recipe.get("streets.method") == "none" or recipe.get("buildings.density") == 0:
            return Outcome("bare land, as asked")
        return try_cure(path, cardo, checked.stderr)
    return audit_city(path, cardo, audit) if audit else Outcome("sound")


def try_recipe(recipe: Recipe, path: Path, cardo: Path, audit: Path | None) -> Outcome:
    """A refusal is clear if it names a setting. That one is dropped and the rest are tried again."""
    for refusals in itertools.count():
        path.write_text(json.dumps(recipe, indent=1))
        try:
            outcome = try_city(path, cardo, audit)
        except subprocess.TimeoutExpired:
            outcome = Outcome("hung")
        outcome.refusals = refusals
        named = [key for key in recipe if "." in key and key in outcome.detail]
        if outcome.verdict != "refused" or not named:
            break
        del recipe[named[0]]
    return outcome


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=1000, help="how many cities")
    parser.add_argument("--first", type=int, default=1, help="the first one's number, which decides all about it")
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--cardo", type=Path, default=ROOT / "build/bin/cardo")
    parser.add_argument("--audit", type=Path, help="a program that takes a layout and a GLB, and fails on a fault")
    parser.add_argument("--audit-every", type=int, default=5, help="audit the cities whose numbers this divides")
    parser.add_argument("--keep", type=Path, default=ROOT / "out/soak", help="where the recipes of bad cities stay")
    parser.add_argument("--mixes", action="store_true", help="only ordinary cities, none of which may be empty")
    parser.add_argument("--largest", type=int, default=LARGEST, help="pass over the maps that are wider than this")
    parser.add_argument("--verbose", action="store_true", help="list every city")
    options = parser.parse_args()
    settings = dict(settings_in(json.loads(run(options.cardo, "schema").stdout)))
    options.keep.mkdir(parents=True, exist_ok=True)

    def soak(number: int) -> Outcome:
        path = options.keep / f"{number}.json"
        audit = options.audit if number % options.audit_every == 0 else None
        recipe = (mix_for if options.mixes else recipe_for)(number, settings)
        if max(recipe["size"] if isinstance(recipe["size"], list) else [recipe["size"]]) > options.largest:
            return Outcome("passed over")
        outcome = try_recipe(recipe, path, options.cardo, audit)
        if options.mixes and outcome.verdict.startswith("empty"):
            outcome.verdict = "empty"
        if outcome.is_bad or options.verbose:
            print(f"{path}: {outcome.verdict}: {' '.join(outcome.detail.split())[:400]}", flush=True)
        if not outcome.is_bad:
            path.unlink()
        return outcome

    with ThreadPoolExecutor(options.jobs) as pool:
        outcomes = list(pool.map(soak, range(options.first, options.first + options.count)))
    for verdict, count in Counter(outcome.verdict for outcome in outcomes).most_common():
        print(f"{count:6} {verdict}")
    print(f"On the way, {sum(outcome.refusals for outcome in outcomes)} settings were refused by name.")
    return 1 if any(outcome.is_bad for outcome in outcomes) else 0


if __name__ == "__main__":
    sys.exit(main())
