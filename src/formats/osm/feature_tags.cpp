#include "formats/osm/feature_tags.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "formats/osm/osm_objects.hpp"

namespace cardo {
namespace {

constexpr std::size_t kNotFound = std::string::npos;

/// Words that stand for a tag. Without a `value`, the word itself is that.
struct Meaning {
  std::string_view words;
  std::string_view key;
  std::string_view value;
};

/// A shapefile cuts keys to ten letters.
constexpr std::array<Meaning, 9> kOtherKeys{{
    {"levels floors num_floors numfloors stories storeys building:l", "building:levels"},
    {"measuredheight building:h", "height"},
    {"min_floor building:m", "building:min_level"},
    {"facade_color building:c", "building:colour"},
    {"roof:heigh", "roof:height"},
    {"roof:level", "roof:levels"},
    {"roof:colou", "roof:colour"},
    {"building:p", "building:part"},
    {"one_way", "oneway"},
}};

constexpr std::array<Meaning, 11> kLineKinds{{
    {"motorway motorway_link trunk trunk_link primary primary_link secondary secondary_link tertiary tertiary_link "
     "residential living_street unclassified service busway pedestrian footway steps cycleway bridleway track",
     "highway"},
    {"highway", "highway", "motorway"},
    {"arterial", "highway", "primary"},
    {"collector", "highway", "secondary"},
    {"local unknown minor road", "highway", "residential"},
    {"alley driveway parking_aisle", "highway", "service"},
    {"path sidewalk crosswalk", "highway", "footway"},
    {"track_grade1 track_grade2 track_grade3 track_grade4 track_grade5", "highway", "track"},
    {"river canal stream drain ditch", "waterway"},
    {"coastline", "natural"},
    {"rail light_rail subway tram narrow_gauge monorail funicular transit ferry"},
}};

constexpr std::array<Meaning, 6> kAreaKinds{{
    {"water lake pond river riverbank reservoir dock canal basin ocean sea", "natural", "water"},
    {"wood scrub heath beach sand wetland grassland bare_rock", "natural"},
    {"forest grass meadow farmland vineyard orchard allotments cemetery village_green recreation_ground", "landuse"},
    {"park garden pitch playground golf_course", "leisure"},
    {"residential commercial retail industrial", "landuse"},
    {"parking", "amenity"},
}};
/// The later ones may be kinds of building too.
constexpr std::size_t kSurelyLand = 4;

const Meaning* meaning_of(std::string_view word, std::span<const Meaning> meanings) {
  const auto found = std::ranges::find_if(meanings, [&](const Meaning& one) { return is_among(word, one.words); });
  return found == meanings.end() ? nullptr : &*found;
}

Recognition add_meaning(const Meaning* meaning, std::string_view word, MapFeature& feature) {
  if (meaning == nullptr || meaning->key.empty()) return Recognition::NotBuilt;
  feature.tags[std::string(meaning->key)] = meaning->value.empty() ? word : meaning->value;
  return Recognition::Known;
}

/// A list that was stored as text: ['a', 'b'] from Python, or (2:a,b) from GDAL.
std::string first_item_of(std::string text) {
  const std::size_t colon = text.find_first_not_of("0123456789", 1);
  const bool is_counted = text.starts_with('(') && text.ends_with(')') && colon > 1 && text[colon] == ':';
  if (is_counted) return text.substr(colon + 1, std::min(text.find(','), text.size() - 1) - colon - 1);
  if (!text.starts_with('[') || !text.ends_with(']')) return text;
  const std::size_t start = text.find_first_not_of(' ', 1);
  if (text[start] == '\'' || text[start] == '"')
    return text.substr(start + 1, text.find(text[start], start + 1) - start - 1);
  return text.find(',') == kNotFound ? text : text.substr(start, text.find(',') - start);
}

/// Pairs such as "height"=>"40", with commas between.
void add_other_tags(std::string_view text, Tags& all) {
  std::vector<std::string> words;
  for (std::size_t at = text.find('"'); at < text.size(); at = text.find('"', at + 1)) {
    std::string& word = words.emplace_back();
    for (++at; at < text.size() && text[at] != '"'; ++at)
      word += text[text[at] == '\\' && at + 1 < text.size() ? ++at : at];
  }
  for (std::size_t i = 1; i < words.size(); i += 2) all.emplace(lower_case(words[i - 1]), words[i]);
}

/// Under their keys in lower case. Those that are empty or not a number count as missing.
Tags flat_properties(const Json& properties) {
  Tags all;
  for (const Json* source : {&properties, &json_member(properties, "tags"), &json_member(properties, "other_tags")}) {
    if (source->is_string()) add_other_tags(source->get<std::string>(), all);
    if (!source->is_object()) continue;
    for (const auto& [key, value] : source->items()) {
      if (std::string text = value.is_object() ? "" : property_text(value); !text.empty() && text != "nan")
        all[lower_case(key)] = std::move(text);
    }
  }
  const Json& names = json_member(properties, "names");
  const std::string name = property_text(json_member(names.is_string() ? json_or_text(names) : names, "primary"));
  if (!name.empty()) all.emplace("name", name);
  return all;
}

/// As OpenStreetMap spells it.
std::string usual_key(std::string key) {
  const std::string prefix = key.substr(0, key.find('_') + 1);
  if (is_among(prefix, "building_ roof_ lanes_ sidewalk_") && key != "building_id") key[key.find('_')] = ':';
  if (is_among(prefix, "turn_ maxspeed_ crossing_")) std::ranges::replace(key, '_', ':');
  if (const Meaning* other = meaning_of(key, kOtherKeys)) key = other->key;
  return key;
}

void add_useful_tags(const MapFeature& all, Tags& tags) {
  for (const auto& [given, value] : all.tags) {
    const std::string key = usual_key(given);
    if (is_useful_tag(key) && (key == given || !all.tags.contains(key)))
      tags[key] = key == "name" ? value : lower_case(value);
  }
  // For Geofabrik, traffic goes From or To a line's first point, or Both ways.
  const bool is_geofabrik = all.has("fclass") || is_among(all.tag("bridge"), "F T");
  for (auto& [key, value] : tags) {
    if (key == "oneway" && (is_geofabrik || value.size() == 2) && is_among(value, "f ft t tf")) {
      value = value[0] == 'f' ? "yes" : "-1";
    } else if (is_among(key, "bridge tunnel oneway area indoor covered motorroad")) {
      if (is_among(value, "f n b 0 0.0 false none")) value = "no";
      if (is_among(value, "t y 1 1.0 true")) value = "yes";
    }
  }
  if (is_among(lower_case(all.tag("is_underground")), "yes true 1")) tags["location"] = "underground";
}

/// `kind` is what the feature's source calls it.
Recognition add_line_subject(const MapFeature& all, const std::string& kind, MapFeature& feature) {
  const std::string structure = lower_case(all.tag("structure"));
  if (is_among(structure, "bridge tunnel")) feature.tags[structure] = "yes";
  // Cardo's widths have the pavements in them.
  if (all.tag("layer") == "street") feature.tags.erase("width");
  const Meaning* meaning = meaning_of(kind, kLineKinds);
  if (is_among(all.tag("subtype"), "rail water") && (meaning == nullptr || meaning->key != "waterway"))
    return Recognition::NotBuilt;
  if (meaning == nullptr && !all.has("fclass")) return Recognition::Unsaid;
  const bool is_link = all.tag("subclass") == "link" && is_among(kind, "motorway trunk primary secondary tertiary");
  return add_meaning(meaning, is_link ? kind + "_link" : kind, feature);
}

Recognition add_area_subject(const MapFeature& all, const std::string& kind, MapFeature& feature) {
  // Overture's parts name their building.
  if (all.tag("type") == "building_part" || (all.has("building_id") && all.has("version") && all.has("sources"))) {
    feature.tags["building:part"] = "yes";
    return Recognition::Known;
  }
  const bool is_land = (all.has("fclass") && kind != "building") || is_among(all.tag("type"), "land land_use water");
  const Meaning* meaning = meaning_of(kind, std::span(kAreaKinds).first(is_land ? kAreaKinds.size() : kSurelyLand));
  if (meaning == nullptr) meaning = meaning_of(all.tag("subtype"), std::span(kAreaKinds).first(1));
  if (is_land) return add_meaning(meaning, kind, feature);
  const std::string own = lower_case(all.tag("type"));
  if (kind == "building" || own == "building" || all.tags.contains("has_parts") || feature.has("height") ||
      feature.has("building:levels")) {
    feature.tags["building"] = kind == "building" ? own : kind;
    if (feature.tag("building") == "building" || feature.tag("building").empty()) feature.tags["building"] = "yes";
    return Recognition::Known;
  }
  if (meaning != nullptr) return add_meaning(meaning, kind, feature);
  if (!kind.empty()) feature.tags["type"] = kind;
  return Recognition::Unsaid;
}

}  // namespace

const Json& json_member(const Json& object, std::string_view key) {
  static const Json kNull;
  if (!object.is_object()) return kNull;
  for (const auto& [name, value] : object.get_ref<const Json::object_t&>()) {
    if (name.size() == key.size() && lower_case(name) == key) return value;
  }
  return kNull;
}

std::string property_text(const Json& value) {
  if (value.is_boolean()) return value.get<bool>() ? "yes" : "no";
  if (value.is_array()) {
    for (const Json& item : value) {
      if (!item.is_null()) return property_text(item);
    }
  }
  if (value.is_null() || value.is_structured()) return "";
  return value.is_string() ? first_item_of(value.get<std::string>()) : json_text(value);
}

Recognition add_tags(const Json& properties, MapFeature& feature) {
  const MapFeature all{.tags = flat_properties(properties)};
  add_useful_tags(all, feature.tags);
  const std::string_view layer = feature.tag("layer");
  if (is_among(layer, "water tree") || all.tag("fclass") == "tree")
    feature.tags["natural"] = layer == "water" ? "water" : "tree";
  const bool is_point = !feature.is_area && feature.lines[0].size() == 1;
  if (is_point && is_among(all.tag("fclass"), kControlWords)) feature.tags.emplace("highway", all.tag("fclass"));
  const auto has_any = [&](const MapFeature& tagged, std::string_view keys) {
    return std::ranges::any_of(tagged.tags, [&](const auto& tag) { return is_among(tag.first, keys); });
  };
  if (has_any(feature, "highway building building:part natural waterway landuse leisure amenity zone") ||
      is_among(layer, "block lot lane turn walk") || is_point)
    return Recognition::Known;
  if (has_any(all, "railway aerialway aeroway barrier boundary admin_level man_made public_transport") ||
      (has_any(all, "other_tags osm_id osm_way_id osmid @id") &&
       has_any(all, "other_tags place power route tourism historic military sport")))
    return Recognition::NotBuilt;
  std::string kind;
  for (const char* key : {"type", "subtype", "class", "fclass"}) {
    if (all.has(key)) kind = lower_case(all.tag(key));
  }
  return (feature.is_area ? add_area_subject : add_line_subject)(all, kind, feature);
}

bool add_subject_by_layer(std::string_view layer, MapFeature& feature) {
  const std::string name = lower_case(layer);
  const auto says = [&](std::string_view words) {
    return std::ranges::any_of(words_of(name, " _-.0123456789"), [&](std::string_view word) {
      return is_among(word, words) || (word.ends_with('s') && is_among(word.substr(0, word.size() - 1), words));
    });
  };
  const std::string kind(feature.tag("type"));
  if (!says(feature.is_area ? "building footprint house" : "road street highway segment edge")) {
    if (says("water waterway lake river")) {
      feature.tags[feature.is_area ? "natural" : "waterway"] = feature.is_area ? "water" : "river";
      return true;
    }
    if (feature.is_area && says("landuse land natural"))
      return add_meaning(meaning_of(kind, kAreaKinds), kind, feature) == Recognition::Known;
    for (const char* cover : {"park", "forest", "wood"}) {
      if (feature.is_area && says(cover))
        return add_meaning(meaning_of(cover, kAreaKinds), cover, feature) == Recognition::Known;
    }
    if (says("boundary boundaries border admin adminarea parcel lot block extent clip aoi rail railway contour place "
             "poi"))
      return false;
  }
  if (!feature.is_area) feature.tags["highway"] = "residential";
  if (feature.is_area) feature.tags["building"] = kind.empty() ? "yes" : kind;
  return true;
}

}  // namespace cardo
