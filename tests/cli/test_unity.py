"""The C# binding under Mono, and the form of the Unity package."""

import json
import re

from PIL import Image
from support import BUILD, SOURCE, InScratchFolder, hash_of, output_of

PACKAGE = SOURCE / "integrations/unity"


class Unity(InScratchFolder):
    def test_the_binding(self):
        picture = Image.new("RGB", (8, 8), "black")
        picture.paste("white", (0, 0, 8, 4))
        picture.save(self.folder / "top.png")
        usual = hash_of(self.folder, "--seed", 7, "--size", 800, "-o", "saved.cardo")
        output_of("mcs", "-unsafe", "-warn:4", "-warnaserror", "-target:library", "-out:Cardo.dll",
                  *PACKAGE.glob("Runtime/Binding/*.cs"), cwd=self.folder)
        output_of("mcs", "-warnaserror", "-r:Cardo.dll", "-out:tests.exe", SOURCE / "tests/unity/BindingTests.cs",
                  cwd=self.folder)
        self.assertIn(f"hash {usual}\n", output_of("mono", "tests.exe", cwd=self.folder, LD_LIBRARY_PATH=BUILD / "lib"))

    def test_the_scripts_that_need_unity_at_least_parse(self):
        scripts = [*PACKAGE.glob("Runtime/*.cs"), *PACKAGE.glob("Editor/*.cs")]
        self.assertEqual(output_of("mcs", "--parse", "-define:UNITY_EDITOR", *scripts), "")

    def test_every_asset_has_its_own_guid(self):
        assets = [path for path in PACKAGE.rglob("*") if path.suffix != ".meta"]
        guids = {re.search(r"guid: (\w{32})\n", path.with_name(path.name + ".meta").read_text())[1] for path in assets}
        self.assertEqual((len(guids), len(list(PACKAGE.rglob("*.meta")))), (len(assets), len(assets)))

    def test_the_manifests_have_the_librarys_version(self):
        version = re.search(r"project\(Cardo VERSION (\S+)", (SOURCE / "CMakeLists.txt").read_text())[1]
        for manifest in (PACKAGE / "package.json", SOURCE / "vcpkg.json"):
            self.assertEqual(json.loads(manifest.read_text())["version"], version)
