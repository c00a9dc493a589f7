#include "io/layout_file.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include "base/lists.hpp"
#include "city/building_style.hpp"
#include "io/json_text.hpp"

namespace cardo {
namespace {

/// Division gives the double nearest to the decimal, which prints in the fewest digits.
double decimal(std::int32_t millimetres) { return millimetres / 1000.0; }

std::string polygon_geometry(const Polygon& polygon) {
  std::string text = R"({"type":"Polygon","coordinates":[)";
  for (const Ring& ring : polygon) {
    text += '[';
    for (int i = 0; i <= count_of(ring); ++i) {
      fmt::format_to(std::back_inserter(text), "[{},{}],", decimal(cyclic(ring, i).x), decimal(cyclic(ring, i).y));
    }
    text.back() = ']';
    text += ',';
  }
  text.back() = ']';
  return text + '}';
}

std::string line_geometry(const Street& street) {
  std::string text = R"({"type":"LineString","coordinates":[)";
  for (int i = 0; i < count_of(street.points); ++i) {
    fmt::format_to(std::back_inserter(text), "[{},{},{}],", decimal(street.points[i].x), decimal(street.points[i].y),
                   street.heights[i]);
  }
  text.back() = ']';
  return text + '}';
}

std::string lock_text(bool locked) { return locked ? R"(,"locked":true)" : ""; }

std::string sites_text(const Sites& sites) {
  std::string text = "{";
  const auto add = [&](std::string_view name, Vec2 at) {
    text += fmt::format(R"("{}":[{},{}],)", name, decimal(snap(at).x), decimal(snap(at).y));
  };
  add("centre", sites.centre);
  if (sites.harbour) add("harbour", sites.harbour->at);
  if (sites.industry) add("industry", *sites.industry);
  if (sites.airfield) add("airfield", sites.airfield->middle.at);
  text.back() = '}';
  return text;
}

}  // namespace

std::string layout_text(const City& city) {
  const Point low = snap(city.bounds().low);
  const Point high = snap(city.bounds().high);
  std::string text = fmt::format(
      R"({{"type":"FeatureCollection","cardo":{{"format":1,"bounds":[{},{},{},{}]}},"sites":{},"features":[)",
      decimal(low.x), decimal(low.y), decimal(high.x), decimal(high.y), sites_text(city.districts.sites));
  const auto add = [&](std::string_view layer, Id id, const std::string& properties, const std::string& geometry) {
    text += text.back() == '[' ? "\n" : ",\n";
    text += fmt::format(R"({{"type":"Feature","properties":{{"layer":"{}","id":{}{}}},"geometry":{}}})", layer, id,
                        properties, geometry);
  };
  for (const Polygon& water : city.terrain.water)
    add("water", id_at(std::ranges::min(water[0])), "", polygon_geometry(water));
  for (const Street& street : city.network.streets) {
    add("street", street.id,
        fmt::format(R"(,"from":{},"to":{},"class":"{}","width":{},"structure":"{}","name":{},"lanes":{}{})",
                    id_at(street.points.front()), id_at(street.points.back()), name_of(street.kind),
                    street.section.width, street.bridge ? "bridge" : "ground", json_text(street.name),
                    street.section.lanes, street.roundabout ? R"(,"roundabout":true)" : "") +
            lock_text(street.locked),
        line_geometry(street));
  }
  for (const Block& block : city.blocks) {
    add("block", block.id,
        fmt::format(R"(,"district":{},"use":"{}")", json_text(city.districts.list[block.district].name),
                    name_of(block.use)) +
            lock_text(block.locked),
        polygon_geometry(block.shape.rings));
  }
  for (const Lot& lot : city.lots) {
    add("lot", lot.id, fmt::format(R"(,"block":{},"use":"{}")", city.blocks[lot.block].id, name_of(lot.use)),
        polygon_geometry(lot.shape.rings));
  }
  for (const Building& building : city.buildings) {
    add("building", building.id,
        fmt::format(R"(,"lot":{},"district":{},"use":"{}","style":{},"roof":"{}","base":{},"height":{},"floors":{})",
                    building.lot < 0 ? "null" : std::to_string(city.lots[building.lot].id),
                    json_text(city.districts.list[building.district].name), name_of(building.use),
                    json_text(style_name(building, city)), kRoofNames.at(static_cast<int>(building.masses[0].roof)),
                    building.base, round_to_mm(building.height()), building.floors()) +
            (building.tag.empty() ? "" : R"(,"tag":)" + json_text(building.tag)) + lock_text(building.locked),
        polygon_geometry(building.footprint));
  }
  return text + "\n]}\n";
}

}  // namespace cardo
