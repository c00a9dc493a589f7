"""The C# binding under Mono, the components on a stand-in for Unity, and the form of the package."""

import json
import re
import unittest

from support import BUILD, SOURCE, InScratchFolder, output_of
from unity_package import check_binding, compile_on_stand_in, run

PACKAGE = SOURCE / "integrations/unity"
OVERLAY = SOURCE / "packaging/unity"
RESOURCES = PACKAGE / "Runtime/Resources"


def guid_in(meta):
    return re.search(r"^guid: ([0-9a-f]{32})$", meta.read_text(), re.MULTILINE)[1]


class Scripts(InScratchFolder):
    def test_the_binding_and_the_pinned_cities(self):
        checked = check_binding(PACKAGE, BUILD / "lib", self.folder)
        self.assertLessEqual({"ASavedCityOpensAndExports", "PlacesFarOutStayExact", "AFrameMakesNoGarbage", "hamlet"},
                             set(checked))

    def test_the_binding_imports_and_calls_every_function(self):
        header = (SOURCE / "include/cardo/cardo.h").read_text()
        declared = dict(re.findall(r"^CARDO_API [^(]*?(cardo_\w+)\((.*?)\);", header, re.MULTILINE | re.DOTALL))
        binding = "".join(path.read_text() for path in PACKAGE.glob("Runtime/Binding/*.cs"))
        imported = dict(re.findall(r"static extern \S+ (cardo_\w+)\((.*?)\);", binding))
        self.assertEqual(len(declared), len(re.findall("^CARDO_API ", header, re.MULTILINE)))
        self.assertEqual({name: parameters.count(",") for name, parameters in imported.items()},
                         {name: parameters.count(",") for name, parameters in declared.items()})
        for name, parameters in imported.items():
            self.assertGreater(binding.count(name + "("), 1, name)
            # On Windows, a string would be passed in the system's code page.
            self.assertNotIn("string", parameters, name)

    def test_the_components(self):
        compile_on_stand_in(PACKAGE, self.folder)
        passed = run(self.folder, BUILD / "lib",
                     ["ComponentTests.cs", "WorldComponentTests.cs", "TrafficComponentTests.cs", "Checks.cs"],
                     RESOURCES)
        self.assertIn("passed DisablingHidesTheCityAndKeepsItsEdits", passed)
        self.assertIn("passed TilesFollowTheViewerAndEvictedOnesAreFreed", passed)
        self.assertIn("passed AgentsAreDrawnWhereTheyAre", passed)

    def test_a_missing_or_wrong_library_is_explained(self):
        compile_on_stand_in(PACKAGE, self.folder)
        (self.folder / "other.c").write_text("int other;\n")
        output_of("cc", "-shared", "-o", "older.so", "other.c", cwd=self.folder)
        (self.folder / "damaged.so").write_text("no library")
        for library, words in (("absent.so", "is missing"), ("damaged.so", "cannot be loaded"),
                               ("older.so", "lacks a function")):
            # This keeps Mono from a library that is installed.
            (self.folder / "Cardo.Binding.dll.config").write_text(
                f'<configuration><dllmap dll="cardo" target="{self.folder / library}"/></configuration>')
            messages = run(self.folder, self.folder, ["WithoutTheLibrary.cs", "Checks.cs"])
            self.assertEqual([words in message and ".tgz" in message for message in messages], [True] * 4, messages)


class Graph:
    """A Shader Graph file: JSON objects between empty lines, which refer to each other by id."""

    def __init__(self, name):
        self.text = (RESOURCES / f"{name}.shadergraph").read_text()
        self.objects = [json.loads(part) for part in self.text.strip().split("\n\n")]
        self.by_id = {item["m_ObjectId"]: item for item in self.objects}

    def only(self, kind):
        [item] = [item for item in self.objects if item["m_Type"].endswith("." + kind)]
        return item

    def slots(self, node):
        return [self.by_id[slot["m_Id"]] for slot in node["m_Slots"]]

    def end_of(self, end):
        """What an edge's end is called: a property, a slot of the function, or another node."""
        node = self.by_id[end["m_Node"]["m_Id"]]
        [slot] = [slot for slot in self.slots(node) if slot["m_Id"] == end["m_SlotId"]]
        if "m_Property" in node:
            return self.by_id[node["m_Property"]["m_Id"]]["m_OverrideReferenceName"]
        return slot["m_ShaderOutputName"] if "m_FunctionName" in node else node["m_Name"]


class Shaders(unittest.TestCase):
    def setUp(self):
        self.graphs = {False: Graph("CardoSolid"), True: Graph("CardoCutout")}

    def test_a_graph_refers_to_each_of_its_objects_and_no_other(self):
        for graph in self.graphs.values():
            self.assertIs(graph.objects[0], graph.only("GraphData"))
            self.assertEqual(sorted(set(re.findall(r'"m_Id": "(\w+)"', graph.text))),
                             sorted(item["m_ObjectId"] for item in graph.objects[1:]))

    def test_a_graph_calls_the_function_as_it_is_declared(self):
        source = (PACKAGE / "Runtime/CardoSurface.hlsl").read_text()
        types = {"Texture2DInput": "UnityTexture2D", "Vector1": "float", "Vector2": "float2", "Vector3": "float3",
                 "Vector4": "float4"}
        for graph in self.graphs.values():
            node = graph.only("CustomFunctionNode")
            self.assertEqual(node["m_FunctionSource"], guid_in(PACKAGE / "Runtime/CardoSurface.hlsl.meta"))
            declared = re.search(rf"void {node['m_FunctionName']}_float\((.*?)\)", source, re.DOTALL)[1]
            self.assertEqual([["out"] * slot["m_SlotType"] +
                              [types[re.search(r"(\w+)MaterialSlot", slot["m_Type"])[1]], slot["m_ShaderOutputName"]]
                              for slot in graph.slots(node)],
                             [parameter.split() for parameter in declared.split(",")])

    def test_a_graph_leads_every_map_to_the_surface(self):
        outputs = ("BaseColor", "NormalTS", "Metallic", "Smoothness", "Occlusion", "Emission", "Alpha")
        for graph in self.graphs.values():
            edges = graph.only("GraphData")["m_Edges"]
            self.assertEqual({graph.end_of(edge["m_OutputSlot"]): graph.end_of(edge["m_InputSlot"]) for edge in edges},
                             {"_MainTex": "ColourMap", "_MetallicGlossMap": "FinishMap", "_BumpMap": "NormalMap",
                              "_EmissionMap": "EmissionMap", "_Metallic": "MostMetallic", "_Glow": "Glow",
                              "_Smoothness": "MostSmoothness", "UV": "UV", "Vertex Color": "Tint",
                              **{name: "SurfaceDescription." + name for name in outputs}})

    def test_only_the_cutout_is_clipped_and_two_sided_and_both_have_shadows(self):
        for cutout, graph in self.graphs.items():
            universal, high_definition = graph.only("UniversalTarget"), graph.only("SystemData")
            [cutoff] = [item["m_Value"] for item in graph.objects if item.get("m_ShaderOutputName") == "Cutoff"]
            self.assertEqual([cutoff == 0.5, universal["m_AlphaClip"], universal["m_RenderFace"] == 0,
                              high_definition["m_AlphaTest"], high_definition["m_DoubleSidedMode"] == 1], [cutout] * 5)
            self.assertTrue(universal["m_CastShadows"] and universal["m_ReceiveShadows"])

    def test_no_shader_has_a_keyword_to_strip(self):
        self.assertNotIn("shader_feature", (RESOURCES / "CardoTinted.shader").read_text())
        for graph in self.graphs.values():
            self.assertEqual(graph.only("GraphData")["m_Keywords"], [])
            # With this, URP would put the alpha test behind a keyword.
            self.assertFalse(graph.only("UniversalTarget")["m_AllowMaterialOverride"])


class Form(unittest.TestCase):
    def test_every_asset_has_its_own_guid(self):
        assets = {path for path in PACKAGE.rglob("*") if path.suffix != ".meta"}
        self.assertEqual({path.with_suffix("") for path in PACKAGE.rglob("*.meta")}, assets)
        guids = [guid_in(meta) for folder in (PACKAGE, OVERLAY) for meta in folder.rglob("*.meta")]
        self.assertEqual(len(set(guids)), len(guids))

    def test_each_native_library_is_for_its_own_system_alone(self):
        for system, player, names in (("Windows", "Win64", ["cardo.dll", "cardo_fribidi.dll"]),
                                      ("Linux", "Linux64", ["libcardo.so", "libcardo_fribidi.so"])):
            for name in names:
                text = (OVERLAY / "Plugins" / system / f"{name}.meta").read_text()
                enabled = re.findall(r": (\w*)\n +second:\n +enabled: 1\n +settings:\n +CPU: (\w+)", text)
                self.assertEqual((enabled, text.count("enabled: 1")), ([("Editor", "x86_64"), (player, "x86_64")], 2))
                self.assertEqual(re.findall(r"OS: (\w+)", text), [system])

    def test_the_manifests_have_the_librarys_version(self):
        version = re.search(r"project\(Cardo VERSION (\S+)", (SOURCE / "CMakeLists.txt").read_text())[1]
        for manifest in (PACKAGE / "package.json", SOURCE / "vcpkg.json"):
            self.assertEqual(json.loads(manifest.read_text())["version"], version)
