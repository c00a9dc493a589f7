#include "formats/recipe/edit_json.hpp"

#include <nlohmann/json.hpp>

#include "formats/files.hpp"
#include "generate/settings/edit_settings.hpp"
#include "support/support.hpp"

namespace cardo {
namespace {

TEST(EditJson, ReadsEachOperationIntoItsType) {
  const auto street = std::get<DrawStreet>(
      parse_edit(R"({"op": "Draw-Street", "points": [[0, 0], [9, 4]], "shape": "Curve", "class": "collector"})"));
  EXPECT_EQ(street.points.points.size(), 2U);
  EXPECT_EQ(street.shape, StreetShape::Curved);
  EXPECT_EQ(street.street.kind, StreetClass::Collector);
  const auto block =
      std::get<SetBlock>(parse_edit(R"({"op": "set_block", "at": [1, 2], "use": "car-park", "lot_method": "auto"})"));
  EXPECT_EQ(block.blocks.at, (Coordinates{1, 2}));
  EXPECT_EQ(block.use, Use::CarPark);
  EXPECT_EQ(block.lot_method, std::nullopt);
}

TEST(EditJson, WritesBackEveryKeyOfEveryOperation) {
  Json edits = parse_json(read_file(CARDO_SOURCE_DIR "/tests/samples/format-1/every-op.json", "the sample"))["edits"];
  for (const char* edit :
       {R"({"op":"set_structure","at":[1,2],"structure":"tunnel"})",
        R"({"op":"draw_motorway","points":[[1,2],[3,4]],"name":"A7"})",
        R"({"op":"add_interchange","at":[1,2]})",
        R"({"op":"draw_railway","points":[[1,2],[3,4]],"structure":"bridge"})",
        R"({"op":"add_station","at":[1,2],"name":"Docks"})",
        R"({"op":"draw_district","region":[[0,0],[9,0],[9,9]],"district":"houses"})",
        R"({"op":"draw_park","region":[[0,0],[9,0],[9,9]],"use":"square","off":true})",
        R"({"op":"draw_river","points":[[1,2],[3,4]],"shape":"curve","width":60})",
        R"({"op":"draw_canal","points":[[1,2],[3,4]],"width":9})",
        R"({"op":"draw_lake","region":[[0,0],[9,0],[9,9]],"shape":"curve"})",
        R"({"op":"fill_water","region":[[0,0],[9,0],[9,9]],"shape":"curve"})",
        R"({"op":"draw_building","footprint":[[0,0],[9,0],[9,9]],"use":"school","height":9,"floors":2,"tag":"a"})",
        R"({"op":"place_building","at":[1,2],"angle":5,"style":"slab"})",
        R"({"op":"place_model","at":[1,2],"model":"a.glb","angle":5,"scale":2,"units":"feet","up":"z","use":"church"})",
        R"({"op":"copy_building","at":[1,2],"by":[3,4],"angle":5,"scale":2})",
        R"({"op":"add_prop","at":[1,2],"type":"lamp","heading":90,"size":7,"variant":1})",
        R"({"op":"move_prop","at":[1,2],"type":"tree","by":[3,4],"angle":5,"scale":2})",
        R"({"op":"remove_prop","points":[[1,2],[3,4]],"radius":9,"type":"car"})",
        R"({"op":"scatter_props","at":[1,2],"radius":9,"type":"bush","spacing":3})",
        R"({"op":"add_marker","at":[1,2],"name":"A","heading":9,"properties":{"a":"b","c":1.5,"d":false}})",
        R"({"op":"set_marker","where":{"name":"A"},"name":"B","points":[[1,2]],"properties":{}})",
        R"({"op":"remove_marker","at":[1,2]})"})
    edits.push_back(Json::parse(edit));
  ASSERT_EQ(edits.size() + 1, blank_edits().size()) << "all but a lock";
  for (const Json& record : edits)
    EXPECT_EQ(nlohmann::json::parse(edit_text(edit_from(record, {}))), nlohmann::json::parse(json_text(record)));
  const std::string lock = R"({"op":"lock","what":"block","at":[1,2],"kept":{"blocks":[]}})";
  EXPECT_EQ(edit_text(parse_edit(lock)), lock);
}

TEST(EditJson, WritesNeededKeysThatAreZero) {
  EXPECT_EQ(edit_text(RemoveStreet()), R"({"op":"remove_street","at":[0,0]})");
  EXPECT_EQ(edit_text(PaintHeight{.places = {.at = Coordinates()}, .radius = 5}),
            R"({"op":"paint_height","at":[0,0],"radius":5,"height":0})");
}

TEST(EditJson, PassesOverBlankKeysOfOtherOperations) {
  EXPECT_EQ(
      edit_text(parse_edit(
          R"({"op": "remove_node", "at": [3, 4], "from": null, "points": [], "class": "auto", "name": "", "where": {}})")),
      R"({"op":"remove_node","at":[3,4]})");
}

TEST(EditJson, SaysWhatIsWrong) {
  for (const auto& [text, words] : std::vector<std::pair<std::string, std::string>>{
           {R"({"op": "add_stret"})", R"(there is no op "add_stret"; did you mean "add_street"?)"},
           {R"({"op": "add_street", "from": [0, 0], "to": "auto"})", "add_street needs to"},
           {R"({"op": "remove_building"})", "remove_building needs at or region or where"},
           {R"({"op": "paint_pattern", "width": 9})", R"(takes no "width", only at, points, radius, pattern, angle)"},
           {R"({"op": "unlock", "at": [0, 0], "kept": {}})", R"(unlock takes no "kept")"},
           {R"({"op": "lock", "at": [0, 0], "what": "lot"})", "it takes auto, street, block, building"}}) {
    const std::string& edit = text;
    EXPECT_THAT([&] { parse_edit(edit); }, testing::ThrowsMessage<InputError>(testing::HasSubstr(words)));
  }
}

TEST(EditJson, DeclaresEveryKeyThatAnOperationHas) {
  for (Edit edit : blank_edits()) {
    const std::vector<Setting> fields = edit_fields(edit);
    std::vector<std::string> keys = key_rules_of(edit).allowed;
    if (own_properties_of(edit) != nullptr) std::erase(keys, "properties");
    for (const std::string& key : keys)
      EXPECT_TRUE(std::ranges::any_of(fields, [&](const Setting& field) { return field.key.starts_with(key); })) << key;
  }
}

}  // namespace
}  // namespace cardo
