#include "generate/settings/edit_settings.hpp"

#include "base/choice.hpp"
#include "base/lists.hpp"
#include "generate/lots/lot_stage.hpp"
#include "generate/settings/street_settings.hpp"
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

/// Members of an edit with their keys, and no more of their declarations.
using Members = std::vector<Setting>;

Members member(const char* key, Setting::Field field) { return {{key, std::move(field)}}; }

Members operator|(Members first, Members second) {
  append(first, std::move(second));
  return first;
}

Members members_of(EditPlaces& places) { return member("at", &places.at) | member("points", &places.points); }

Members members_of(StreetChoices& street) {
  return member("class", choice_of(street.kind, kDrawnClasses)) | member("width", &street.width) |
         member("name", &street.name);
}

Members members_of(BuildingTarget& target) {
  return member("at", &target.at) | member("region", &target.region) | member("where.style", &target.where.style) |
         member("where.use", &target.where.use) | member("where.district", &target.where.district) |
         member("where.tag", &target.where.tag);
}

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
  return {.needs = {member("points", &edit.points)},
          .takes = member("shape", choice_of(edit.shape, kStreetShapes)) | members_of(edit.street)};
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
                    member("use", choice_of(edit.use, kBlockUses)) | member("district", &edit.district) |
                        member("lot_size", &edit.lot_size) |
                        member("lot_method", choice_of(edit.lot_method, lot_method_choices())) |
                        member("min_height", &edit.min_height) | member("max_height", &edit.max_height) |
                        member("style", &edit.style)}};
}

Signature signature_of(SetBuilding& edit) {
  return {.needs = {members_of(edit.buildings), member("height", &edit.height) | member("floors", &edit.floors) |
                                                    member("style", &edit.style) | member("model", &edit.model) |
                                                    member("tag", &edit.tag)}};
}
Signature signature_of(MoveBuilding& edit) {
  return {.needs = {members_of(edit.buildings), member("by", &edit.by) | member("angle", &edit.angle)}};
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
      {"radius", fresh<Number>(), "m", {1, 2000}, "The size of the brush"},
      {"where.style", fresh<Text>()},
      {"where.use", fresh<Text>()},
      {"where.district", fresh<Text>()},
      {"where.tag", fresh<Text>()},
      {"by", fresh<Place>(), "m", kOnMap},
      {"angle", fresh<Number>(), "degrees", {-360, 360}, "Anticlockwise"},
      {"shape", fresh<Text>(), "", {}, "", words_for(kStreetShapes)},
      {"class", fresh<Text>(), "", {}, "", words_for(kDrawnClasses)},
      {"width", fresh<Number>(), "m", {5, 40}, "With its pavements; auto leaves it to the class"},
      {"name", fresh<Text>()},
      {"one_way",
       fresh<Text>(),
       "",
       {},
       "Forward is the way that the street runs now; backward turns it round",
       words_for(kOneWays)},
      {"lanes", fresh<std::optional<int>>(), "", {1, 8}, "Of both ways together"},
      {"structure", fresh<Text>(), "", {}, "", words_for(kStructures)},
      {"use", fresh<Text>(), "", {}, "", words_for(kBlockUses)},
      {"district", fresh<Text>()},
      {"lot_size", fresh<Number>(), "times", {0.5, 3}, "Scales the frontage and depth of its lots"},
      {"lot_method", fresh<Text>(), "", {}, "", lot_methods()},
      {"min_height", fresh<Number>(), "m", kBuildingHeights},
      {"max_height", fresh<Number>(), "m", kBuildingHeights},
      {"style", fresh<Path>(), "", {}, "", built_in_styles()},
      {"height", fresh<Number>(), "m", kHeights},
      {"floors", fresh<std::optional<int>>(), "", {1, 250}},
      {"tag", fresh<Text>(), "", {}, "A word for a game to read in the layout file, such as damaged"},
      {"model", fresh<Path>(), "", {}, "A glTF or OBJ file to stand in for the building"},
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
    if (own != members.end()) fields.emplace_back(declared).field = own->field;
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
