"""The npm package, installed in a new project."""

import gzip
import json
import re
import shutil

from support import SOURCE, output_of
from unpacked import DIST, VERSION, Unpacked

TYPED_PROGRAM = """import { generate, type Feature } from "cardo";
const city = await generate({ seed: 7 });
export const buildings: Feature[] = city.find("building");
export const model: Uint8Array = city.glb();
export const places: Float64Array = city.traffic({ people: 0 }).agents().positions;
export const lanes: number[] | undefined = city.route("fastest", [0, 0], [1, 1])?.lanes;
// @ts-expect-error: there is no such way to travel.
city.route("fly", [0, 0], [1, 1]);
"""


class Npm(Unpacked):
    @classmethod
    def setUpClass(cls):
        cls.make_home()
        (cls.home / "package.json").write_text('{"type": "module"}')
        output_of("npm", "install", "--offline", "--no-audit", DIST / f"cardo-{VERSION}.tgz", cwd=cls.home)
        cls.package = cls.home / "node_modules/cardo"

    def test_the_bindings_own_tests_pass(self):
        shutil.copytree(SOURCE / "tests/js", self.home, dirs_exist_ok=True)
        tests = sorted(self.home.glob("*.test.mjs"))
        self.assertRegex(output_of("node", "--test", *tests, cwd=self.home, CARDO_SOURCE=SOURCE), r"pass [1-9]")

    def test_the_manuals_example_writes_a_valid_model(self):
        example = re.search(r"```js\n(.*?)```", (self.package / "README.md").read_text(), re.S)[1]
        (self.home / "example.js").write_text(example.replace("city.free()", 'city.export("example.glb")'))
        output_of("node", "example.js", cwd=self.home)
        self.assert_valid(self.home / "example.glb")

    def test_a_program_is_checked_against_its_types(self):
        (self.home / "typed.ts").write_text(TYPED_PROGRAM)
        output_of("node", SOURCE / "node_modules/typescript/bin/tsc", "--strict", "--noEmit", "--module", "nodenext",
                  "--target", "es2022", "typed.ts", cwd=self.home)

    def test_every_function_of_the_header_is_called(self):
        declared = re.findall(r"^CARDO_API .*?(cardo_\w+)\(", (SOURCE / "include/cardo/cardo.h").read_text(), re.M)
        scripts = "".join(path.read_text() for path in self.package.glob("dist/*.js") if "runtime-" not in path.name)
        # A record's properties are copied out whole, and handles are freed by a name that is put together.
        self.assertEqual({name for name in declared if not re.search(rf"_{name}\b", scripts)},
                         {"cardo_text", "cardo_number", "cardo_city_free", "cardo_world_free", "cardo_traffic_free"})

    def test_it_is_small_and_has_its_licences(self):
        self.assertLess(len(gzip.compress(b"".join(path.read_bytes() for path in self.package.glob("dist/*")))), 2e6)
        self.assertLess((DIST / f"cardo-{VERSION}.tgz").stat().st_size, 2e6)
        self.assertEqual(json.loads((self.package / "package.json").read_text())["version"], VERSION)
        self.assert_licences(self.package / "licences", "emscripten", "musl", "llvm")
