#include "generate/settings/edit_settings.hpp"

#include "base/choice.hpp"
#include "base/lists.hpp"
#include "generate/lots/lot_stage.hpp"
#include "generate/settings/street_settings.hpp"
#include "generate/settings/town_settings.hpp"
#include "model/plan/placements.hpp"
#include "style/built_in.hpp"

namespace cardo {
namespace {

constexpr auto kLockables =
    std::to_array<std::optional<Lockable>>({{}, Lockable::Street, Lockable::Block, Lockable::Building});
constexpr auto kOneWays = std::to_array<std::optional<OneWay>>({{}, OneWay::No, OneWay::Forward, OneWay::Backward});
constexpr std::array kStructures{Structure::Ground, Structure::Bridge, Structure::Tunnel};
constexpr std::array kStreetShapes{StreetShape::Straight, StreetShape::Curved};
constexpr auto kDrawnClasses =
    std::to_array<std::optional<StreetClass>>({{}, StreetClass::Arterial, StreetClass::Collector, StreetClass::Local});
constexpr auto kBlockUses = std::to_array<std::optional<Use>>({{},
                                                               Use::Residential,
                                                               Use::Mixed,
                                                               Use::Commercial,
                                                               Use::Retail,
                                                               Use::Industrial,
                                                               Use::Park,
                                                               Use::Square,
                                                               Use::CarPark});
constexpr std::array kParkUses{Use::Park, Use::Square, Use::CarPark};
constexpr auto kBuildingUses = std::to_array<std::optional<Use>>({{},
                                                                  Use::Residential,
                                                                  Use::Mixed,
                                                                  Use::Commercial,
                                                                  Use::Retail,
                                                                  Use::Industrial,
                                                                  Use::Farm,
                                                                  Use::TownHall,
                                                                  Use::Church,
                                                                  Use::Hospital,
                                                                  Use::School,
                                                                  Use::Police,
                                                                  Use::FireStation,
                                                                  Use::HarbourShed,
                                                                  Use::Hangar,
                                                                  Use::Station});
constexpr std::array kPatternTypes{PatternType::Raster, PatternType::Radial, PatternType::Contour,
                                   PatternType::Population, PatternType::Roads};
constexpr std::array kPaintModes{PaintMode::Add, PaintMode::Erase};

const std::vector<std::optional<std::string>>& lot_method_choices() {
  static const auto kChoices = [] {
    std::vector<std::optional<std::string>> choices;
    for (const std::string_view name : lot_methods())
      choices.push_back(name == "auto" ? std::nullopt : std::optional<std::string>(name));
    return choices;
  }();
  return kChoices;
}

/// Members of an edit with their keys, and only so much of their declarations as is narrower than that of the key.
using Members = std::vector<Setting>;

Members member(const char* key, Setting::Field field) { return {{key, std::move(field)}}; }

Members member(const char* key, Setting::Field field, Interval range, std::string_view help) {
  return {{key, std::move(field), "", range, help}};
}

Members member(const char* key, Setting::Field field, std::vector<std::string_view> choices) {
  return {{key, std::move(field), "", {}, "", std::move(choices)}};
}

Members operator|(Members first, Members second) {
  append(first, std::move(second));
  return first;
}

Members members_of(EditPlaces& places) { return member("at", &places.at) | member("points", &places.points); }

Members members_of(StreetChoices& street) {
  return member("class", choice_of(street.kind, kDrawnClasses)) |
         member("width", &street.width, {5, 40}, "With its pavements; auto leaves it to the class") |
         member("name", &street.name);
}

Members members_of(BuildingTarget& target) {
  return member("at", &target.at) | member("region", &target.region) | member("where.style", &target.where.style) |
         member("where.use", &target.where.use) | member("where.district", &target.where.district) |
         member("where.tag", &target.where.tag);
}

Members building_use(std::optional<Use>& use) {
  return member("use", choice_of(use, kBuildingUses), words_for(kBuildingUses));
}

Members members_of(BuildingChoices& building) {
  return building_use(building.use) | member("style", &building.style) |
         member("height", &building.height, {3, 900}, "") | member("floors", &building.floors) |
         member("tag", &building.tag);
}

Members members_of(MarkerTarget& target) { return member("at", &target.at) | member("where.name", &target.name); }

Members motion(std::optional<Coordinates>& by, std::optional<double>& angle, std::optional<double>& scale) {
  return member("by", &by) | member("angle", &angle) | member("scale", &scale);
}

Members shape_member(StreetShape& shape) { return member("shape", choice_of(shape, kStreetShapes)); }

/// The reader and the writer of edits deal with this key themselves.
Members own_properties() { return member("properties", {}); }

struct Signature {
  std::vector<Members> needs;  ///< Of each, one is enough.
  Members takes;

  Members all() const { return flatten(needs) | takes; }
};

template <typename BrushEdit>
Signature brush_signature(BrushEdit& edit, Members need, Members takes = {}) {
  Signature signature{{members_of(edit.places), member("radius", &edit.radius)}, std::move(takes)};
  if (!need.empty()) signature.needs.push_back(std::move(need));
  return signature;
}

Signature signature_of(MoveJunctions& edit) {
  return {.needs = {member("region", &edit.region), member("by", &edit.by)}};
}
Signature signature_of(AddStreet& edit) {
  return {.needs = {member("from", &edit.from), member("to", &edit.to)}, .takes = members_of(edit.street)};
}
Signature signature_of(DrawStreet& edit) {
  return {.needs = {member("points", &edit.points)}, .takes = shape_member(edit.shape) | members_of(edit.street)};
}
Signature signature_of(RemoveStreet& edit) { return {.needs = {member("at", &edit.at)}}; }
Signature signature_of(SetStreet& edit) {
  return {.needs = {members_of(edit.places), members_of(edit.street) |
                                                 member("one_way", choice_of(edit.one_way, kOneWays)) |
                                                 member("lanes", &edit.lanes)},
          .takes = member("radius", &edit.radius)};
}
Signature signature_of(AddNode& edit) { return {.needs = {member("at", &edit.at)}, .takes = members_of(edit.street)}; }
Signature signature_of(RemoveNode& edit) { return {.needs = {member("at", &edit.at)}}; }
Signature signature_of(SplitStreet& edit) { return {.needs = {member("at", &edit.at)}}; }
Signature signature_of(JoinNodes& edit) {
  return {.needs = {member("from", &edit.from), member("to", &edit.to)}, .takes = members_of(edit.street)};
}

Signature signature_of(SetStructure& edit) {
  return {.needs = {member("at", &edit.at), member("structure", choice_of(edit.structure, kStructures))}};
}
Signature signature_of(DrawMotorway& edit) {
  return {.needs = {member("points", &edit.points)}, .takes = member("name", &edit.name)};
}
Signature signature_of(AddInterchange& edit) { return {.needs = {member("at", &edit.at)}}; }
Signature signature_of(DrawRailway& edit) {
  return {.needs = {member("points", &edit.points)},
          .takes = member("structure", choice_of(edit.structure, kStructures))};
}
Signature signature_of(AddStation& edit) {
  return {.needs = {member("at", &edit.at)}, .takes = member("name", &edit.name)};
}

Signature signature_of(SetCell& edit) {
  return {.needs = {members_of(edit.places), under("streets", style_settings(edit.style))}};
}
Signature signature_of(RerollCell& edit) { return {.needs = {members_of(edit.places)}}; }

Signature signature_of(SetBlock& edit) {
  return {.needs = {member("at", &edit.blocks.at) | member("region", &edit.blocks.region),
                    member("use", choice_of(edit.use, kBlockUses), words_for(kBlockUses)) |
                        member("district", &edit.district) | member("lot_size", &edit.lot_size) |
                        member("lot_method", choice_of(edit.lot_method, lot_method_choices())) |
                        member("min_height", &edit.min_height) | member("max_height", &edit.max_height) |
                        member("style", &edit.style)}};
}

Signature signature_of(SetBuilding& edit) {
  return {.needs = {members_of(edit.buildings), member("height", &edit.height) | member("floors", &edit.floors) |
                                                    member("style", &edit.style) | member("model", &edit.model) |
                                                    member("tag", &edit.tag) | building_use(edit.use) |
                                                    member("footprint", &edit.footprint)}};
}
Signature signature_of(MoveBuilding& edit) {
  return {.needs = {members_of(edit.buildings), motion(edit.by, edit.angle, edit.scale)}};
}
Signature signature_of(RemoveBuilding& edit) { return {.needs = {members_of(edit.buildings)}}; }
Signature signature_of(RerollBuilding& edit) { return {.needs = {members_of(edit.buildings)}}; }

Signature signature_of(RaiseLand& edit) { return brush_signature(edit, member("height", &edit.height)); }
Signature signature_of(LowerLand& edit) { return brush_signature(edit, member("height", &edit.height)); }
Signature signature_of(FlattenLand& edit) {
  return brush_signature(edit, {}, member("height", &edit.height) | member("strength", &edit.strength));
}
Signature signature_of(SmoothLand& edit) { return brush_signature(edit, {}, member("strength", &edit.strength)); }
Signature signature_of(PaintDistrict& edit) { return brush_signature(edit, member("district", &edit.district)); }
Signature signature_of(PaintHeight& edit) { return brush_signature(edit, member("height", &edit.height)); }
Signature signature_of(PaintPattern& edit) {
  return brush_signature(edit, {},
                         member("pattern", choice_of(edit.pattern, kPatternTypes)) | member("angle", &edit.angle));
}
Signature signature_of(PaintNoBuild& edit) {
  return brush_signature(edit, {}, member("mode", choice_of(edit.mode, kPaintModes)));
}

Signature signature_of(Lock& edit) {
  return {.needs = {member("at", &edit.at)}, .takes = member("what", choice_of(edit.what, kLockables))};
}
Signature signature_of(Unlock& edit) {
  return {.needs = {member("at", &edit.at)}, .takes = member("what", choice_of(edit.what, kLockables))};
}

Signature signature_of(DrawDistrict& edit) {
  return {.needs = {member("region", &edit.region), member("district", &edit.district)}};
}

Signature signature_of(DrawPark& edit) {
  return {{member("region", &edit.region)}, member("use", choice_of(edit.use, kParkUses), words_for(kParkUses))};
}

Signature signature_of(DrawRiver& edit) {
  return {{member("points", &edit.points)}, shape_member(edit.shape) | member("width", &edit.width)};
}

Signature signature_of(DrawCanal& edit) { return {{member("points", &edit.points)}, member("width", &edit.width)}; }
Signature signature_of(DrawLake& edit) { return {{member("region", &edit.region)}, shape_member(edit.shape)}; }
Signature signature_of(FillWater& edit) { return {{member("region", &edit.region)}, shape_member(edit.shape)}; }
Signature signature_of(DrawBuilding& edit) {
  return {{member("footprint", &edit.footprint)}, members_of(edit.building)};
}

Signature signature_of(PlaceBuilding& edit) {
  return {{member("at", &edit.at)}, member("angle", &edit.angle) | members_of(edit.building)};
}

Signature signature_of(PlaceModel& edit) {
  return {{member("at", &edit.at), member("model", &edit.model)},
          member("angle", &edit.angle) | member("scale", &edit.scale) | member("units", &edit.units) |
              member("up", &edit.up) | building_use(edit.use) | member("tag", &edit.tag)};
}

Signature signature_of(CopyBuilding& edit) {
  return {{members_of(edit.buildings), motion(edit.by, edit.angle, edit.scale)}};
}

Signature signature_of(AddProp& edit) {
  return {{member("at", &edit.at), member("type", &edit.type, placeable_types())},
          member("heading", &edit.heading) | member("size", &edit.size) | member("variant", &edit.variant)};
}

Signature signature_of(MoveProp& edit) {
  return {{member("at", &edit.at), motion(edit.by, edit.angle, edit.scale)}, member("type", &edit.type)};
}

Signature signature_of(RemoveProp& edit) {
  return {{members_of(edit.places)}, member("radius", &edit.radius) | member("type", &edit.type)};
}

Signature signature_of(ScatterProps& edit) {
  return brush_signature(edit, member("type", &edit.type, placeable_types()), member("spacing", &edit.spacing));
}

Signature signature_of(AddMarker& edit) {
  return {{members_of(edit.places) | member("region", &edit.region), member("name", &edit.name)},
          member("heading", &edit.heading) | own_properties()};
}

Signature signature_of(SetMarker& edit) {
  return {{members_of(edit.markers), member("name", &edit.name) | member("points", &edit.points) |
                                         motion(edit.by, edit.angle, edit.scale) | own_properties()}};
}

Signature signature_of(RemoveMarker& edit) { return {{members_of(edit.markers)}}; }

Signature signature_of_any(Edit& edit) {
  return std::visit([](auto& operation) { return signature_of(operation); }, edit);
}

std::vector<std::string> undotted_keys(const Members& members) {
  std::vector<std::string> keys;
  for (const Setting& setting : members) {
    const std::string key = setting.key.substr(0, setting.key.find('.'));
    if (keys.empty() || keys.back() != key) keys.push_back(key);
  }
  return keys;
}

}  // namespace

template <typename Value>
Value* EditKeys::fresh() {
  return static_cast<Value*>(values_.emplace_back(std::make_shared<Value>()).get());
}

EditKeys::EditKeys() {
  constexpr Interval kBuildingHeights{3, 900};
  using Number = std::optional<double>;
  using Place = std::optional<Coordinates>;
  using Path = std::filesystem::path;
  using Text = std::string;
  settings_ = {
      {"op", fresh<Text>()},
      {"what", fresh<Text>(), "", {}, "The kind of feature to take; auto is whichever is there", words_for(kLockables)},
      {"at", fresh<Place>(), "m", kOnMap},
      {"from", fresh<Place>(), "m", kOnMap},
      {"to", fresh<Place>(), "m", kOnMap},
      {"points", fresh<PointList>(), "m", kOnMap},
      {"region", fresh<PointList>(), "m", kOnMap},
      {"footprint", fresh<PointList>(), "m", kOnMap},
      {"type", fresh<Text>(), "", {}, "The kind of plant or prop", flatten<std::string_view>({{"auto"}, prop_types()})},
      {"radius", fresh<Number>(), "m", {1, 2000}, "The size of the brush"},
      {"where.style", fresh<Text>()},
      {"where.use", fresh<Text>()},
      {"where.district", fresh<Text>()},
      {"where.tag", fresh<Text>()},
      {"where.name", fresh<Text>()},
      {"by", fresh<Place>(), "m", kOnMap},
      {"angle", fresh<Number>(), "degrees", {-360, 360}, "Anticlockwise"},
      {"scale", fresh<Number>(), "times", {0.001, 1000}},
      {"heading", fresh<Number>(), "degrees", {-360, 360}, "Clockwise from north"},
      {"size",
       fresh<Number>(),
       "m",
       {0.3, 30},
       "A plant's radius, a lamp's height, or the length of a boat or a fence"},
      {"variant", fresh<std::optional<int>>(), "", {0, 1'000'000}, "Which of its looks it has"},
      {"spacing", fresh<Number>(), "m", {1, 200}, "Between one and the next"},
      {"shape", fresh<Text>(), "", {}, "", words_for(kStreetShapes)},
      {"class", fresh<Text>(), "", {}, "", words_for(kDrawnClasses)},
      {"width", fresh<Number>(), "m", {5, 400}, "Of a river or canal; that of a street is up to 40 m"},
      {"name", fresh<Text>()},
      {"one_way",
       fresh<Text>(),
       "",
       {},
       "Forward is the way that the street runs now; backward turns it round",
       words_for(kOneWays)},
      {"lanes", fresh<std::optional<int>>(), "", {1, 8}, "Of both ways together"},
      {"structure", fresh<Text>(), "", {}, "", words_for(kStructures)},
      {"use", fresh<Text>(), "", {}, "", flatten<std::string_view>({words_for(kBuildingUses), words_for(kParkUses)})},
      {"district", fresh<Text>()},
      {"lot_size", fresh<Number>(), "times", {0.5, 3}, "Scales the frontage and depth of its lots"},
      {"lot_method", fresh<Text>(), "", {}, "", lot_methods()},
      {"min_height", fresh<Number>(), "m", kBuildingHeights},
      {"max_height", fresh<Number>(), "m", kBuildingHeights},
      {"style", fresh<Path>(), "", {}, "", built_in_styles()},
      {"height", fresh<Number>(), "m", kHeights},
      {"floors", fresh<std::optional<int>>(), "", {1, 250}},
      {"tag", fresh<Text>(), "", {}, "A word for a game to read in the layout file, such as damaged"},
      {"model", fresh<Path>(), "", {}, "A glTF, FBX or OBJ file"},
      {"units",
       fresh<Text>(),
       "",
       {},
       "Of the model's numbers; auto is what its file says, or else metres",
       kit_unit_choices()},
      {"up", fresh<Text>(), "", {}, "The model's upward axis", kit_up_choices()},
      {"strength", fresh<double>(), "", kShare, "How much of the way the land goes"},
      {"pattern", fresh<Text>(), "", {}, "", words_for(kPatternTypes)},
      {"mode", fresh<Text>(), "", {}, "", words_for(kPaintModes)}};
  append(settings_, under("streets", style_settings(*fresh<StreetStyle>())));
}

std::vector<Setting> edit_fields(Edit& edit) {
  static const EditKeys kDeclared;
  const Members members = signature_of_any(edit).all();
  std::vector<Setting> fields;
  for (const Setting& declared : kDeclared.settings()) {
    const auto own = std::ranges::find(members, declared.key, &Setting::key);
    if (own == members.end()) continue;
    Setting& field = fields.emplace_back(declared);
    field.field = own->field;
    if (own->range != Interval()) field.range = own->range;
    if (!own->help.empty()) field.help = own->help;
    if (!own->choices.empty()) field.choices = own->choices;
  }
  return fields;
}

KeyRules key_rules_of(Edit edit) {
  const Signature signature = signature_of_any(edit);
  KeyRules rules{.allowed = undotted_keys(signature.all())};
  for (const Members& need : signature.needs) rules.needs.push_back(undotted_keys(need));
  return rules;
}

}  // namespace cardo
