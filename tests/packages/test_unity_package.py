"""The Unity package, with its own C# and its own library under Mono."""

import ctypes
import re

from unity_package import check_binding
from unpacked import PINS, VERSION, Unpacked


class UnityPackage(Unpacked):
    @classmethod
    def setUpClass(cls):
        cls.make_home(f"cardo-unity-{VERSION}.tgz")
        cls.package = cls.home / "package"

    def test_the_binding_makes_the_pinned_cities_and_a_valid_model(self):
        (self.home / "work").mkdir()
        checked = check_binding(self.package, self.package / "Plugins/Linux", self.home / "work")
        self.assertLessEqual({pin["name"] for pin in PINS}, set(checked))
        self.assert_valid(self.home / "work/saved.glb")

    def test_the_library_finds_what_is_beside_it(self):
        version = ctypes.CDLL(self.package / "Plugins/Linux/libcardo.so").cardo_version
        version.restype = ctypes.c_char_p
        self.assertEqual(version().decode(), VERSION)

    def test_every_asset_has_its_own_guid(self):
        assets = [path for path in self.package.rglob("*") if path.suffix != ".meta"]
        guids = {re.search(r"guid: (\w{32})\n", path.with_name(path.name + ".meta").read_text())[1] for path in assets}
        self.assertEqual((len(guids), len(list(self.package.rglob("*.meta")))), (len(assets), len(assets)))
        self.assertIn(self.package / "Plugins/Windows/cardo.dll", assets)

    def test_it_has_its_licences(self):
        notices = re.findall(r"^# (.*)", (self.package / "Third Party Notices.md").read_text(), re.M)
        self.assertLessEqual({"cardo", "font", "png", "assimp", "cardo_fribidi", "mingw-w64"}, set(notices))
