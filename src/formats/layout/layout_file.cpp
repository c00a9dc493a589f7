#include "formats/layout/layout_file.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "base/lists.hpp"
#include "formats/json_text.hpp"
#include "formats/layout/antimeridian.hpp"
#include "gameplay/gameplay.hpp"
#include "gameplay/plan_features.hpp"
#include "geometry/globe.hpp"

namespace cardo {
namespace {

class CollectionWriter {
 public:
  /// Positions are in metres without a globe.
  explicit CollectionWriter(std::optional<Globe> globe) : globe_(globe) {}

  std::string text_of(const City& city) && {
    const ExportSettings& settings = city.recipe.exports;
    const std::optional<Box> region = settings.region_in(city.bounds());
    text_ = R"({"type":"FeatureCollection","cardo":{"format":1)";
    add_box("bounds", city.bounds());
    if (region) add_box("region", *region);
    if (globe_ || city.terrain->real) add(R"(,"origin":[{},{}])", city.on_globe().x, city.on_globe().y);
    text_ += '}';
    add_credit(city.credit());
    text_ += R"(,"sites":{)";
    add_sites(city.districts->sites);
    text_ += R"(},"features":[)";
    const FeatureSink sink = [&](const Feature& feature) { add_feature(feature); };
    for (const std::string_view layer : kPlanLayers)
      list_plan_features(city, layer, region.value_or(kEverywhere), sink);
    if (settings.has_gameplay()) {
      const CityDetail detail(city);
      const Gameplay gameplay(detail);
      for (const std::string_view layer : kGameplayLayers) gameplay.list(layer, region.value_or(kEverywhere), sink);
    }
    return std::move(text_) + "\n]}\n";
  }

  std::string text_of(glm::ivec2 tile, const Box& box, std::string_view key, const std::string& credit,
                      const FeatureList& list) && {
    add(R"({{"type":"FeatureCollection","cardo":{{"format":1,"key":"{}","tile":[{},{}])", key, tile.x, tile.y);
    add_box("bounds", box);
    text_ += '}';
    add_credit(credit);
    text_ += R"(,"features":[)";
    list([&](const Feature& feature) { add_feature(feature); });
    return std::move(text_) + "\n]}\n";
  }

 private:
  template <typename... Values>
  void add(fmt::format_string<Values...> pattern, Values&&... values) {
    fmt::format_to(std::back_inserter(text_), pattern, std::forward<Values>(values)...);
  }

  void add_credit(const std::string& credit) {
    if (!credit.empty()) add(R"(,"attribution":{})", json_text(credit));
  }

  void add_box(std::string_view name, const Box& box) {
    add(R"(,"{}":[{},{},{},{}])", name, round_to_mm(box.low.x), round_to_mm(box.low.y), round_to_mm(box.high.x),
        round_to_mm(box.high.y));
  }

  void add_sites(const Sites& sites) {
    const auto add_site = [&](std::string_view name, Vec2 at) {
      add(R"({}"{}":)", text_.back() == '{' ? "" : ",", name);
      at = {round_to_mm(at.x), round_to_mm(at.y)};
      if (globe_) at = globe_->degrees_of(at);
      add_position({globe_ ? wrapped_longitude(at.x) : at.x, at.y, 0}, false);
    };
    add_site("centre", sites.centre);
    if (sites.harbour) add_site("harbour", sites.harbour->at);
    if (sites.industry) add_site("industry", *sites.industry);
    if (sites.airfield) add_site("airfield", sites.airfield->middle.at);
  }

  void add_position(const glm::dvec3& at, bool with_height) {
    if (globe_) {
      // Nine decimals are a tenth of a millimetre, which keeps the plan's polygons valid.
      add("[{:.9f},{:.9f}", at.x, at.y);
    } else {
      add("[{},{}", at.x, at.y);
    }
    if (with_height) add(",{}", at.z);
    text_ += ']';
  }

  void add_track(const Track& track, bool ring) {
    for (int i = 0; i < count_of(track) + (ring ? 1 : 0); ++i) {
      text_ += i == 0 ? '[' : ',';
      add_position(cyclic(track, i), !ring);
    }
    text_ += ']';
  }

  void add_shape(Feature::Form form, const std::vector<Track>& parts) {
    if (form == Feature::Form::Point) {
      add_position(parts[0][0], true);
    } else if (form == Feature::Form::Line) {
      add_track(parts[0], false);
    } else {
      for (int i = 0; i < count_of(parts); ++i) {
        text_ += i == 0 ? '[' : ',';
        add_track(parts[i], true);
      }
      text_ += ']';
    }
  }

  void add_geometry(const Feature& feature) {
    const char* area_or_line = feature.form == Feature::Form::Line ? "LineString" : "Polygon";
    const char* type = feature.form == Feature::Form::Point ? "Point" : area_or_line;
    const auto shapes = globe_ ? shapes_in_degrees(feature, *globe_) : std::vector<std::vector<Track>>();
    if (!globe_ || shapes.size() == 1) {
      add(R"("{}","coordinates":)", type);
      add_shape(feature.form, globe_ ? shapes[0] : feature.parts);
      return;
    }
    add(R"("Multi{}","coordinates":[)", type);
    for (const std::vector<Track>& shape : shapes) {
      if (text_.back() != '[') text_ += ',';
      add_shape(feature.form, shape);
    }
    text_ += ']';
  }

  void add_value(std::monostate /*nothing*/) { text_ += "null"; }
  void add_value(const std::string& text) { text_ += json_text(text); }
  void add_value(const auto& number) { add("{}", number); }

  void add_feature(const Feature& feature) {
    check_cancel();
    text_ += text_.back() == '[' ? "\n" : ",\n";
    text_ += R"({"type":"Feature",)";
    // Map programs need an id that is unique across the layers.
    if (globe_) add(R"("id":{},)", ++count_);
    add(R"("properties":{{"layer":"{}","id":{})", feature.layer, feature.id);
    for (const Property& property : feature.properties) {
      feature.own_names ? add(",{}:", json_text(property.name)) : add(R"(,"{}":)", property.name);
      std::visit([&](const auto& value) { add_value(value); }, property.value);
    }
    text_ += R"(},"geometry":{"type":)";
    add_geometry(feature);
    text_ += "}}";
  }

  std::optional<Globe> globe_;
  std::string text_;
  std::size_t count_ = 0;
};

}  // namespace

std::string layout_text(const City& city) { return CollectionWriter(std::nullopt).text_of(city); }

std::string tile_layout_text(glm::ivec2 tile, const Box& box, std::string_view key, const std::string& credit,
                             const FeatureList& list) {
  return CollectionWriter(std::nullopt).text_of(tile, box, key, credit, list);
}

std::string geojson_text(const City& city) {
  const Vec2 origin = city.on_globe();
  if (std::abs(origin.y) > 89)
    throw InputError(fmt::format("export.origin is longitude, then latitude from -89 to 89, not {}", origin.y));
  return CollectionWriter(Globe(origin)).text_of(city);
}

}  // namespace cardo
