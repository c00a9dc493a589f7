#include "io/svg_file.hpp"

#include <fmt/format.h>

namespace cardo {
namespace {

std::string path_data(const std::vector<Point>& points) {
  std::string data;
  for (const Point point : points) {
    fmt::format_to(std::back_inserter(data), "{}{:.1f} {:.1f}", data.empty() ? 'M' : 'L', metres(point).x,
                   -metres(point).y);
  }
  return data;
}

std::string filled(const Polygon& polygon, std::string_view colour) {
  std::string data;
  for (const Ring& ring : polygon) data += path_data(ring) + "Z";
  return fmt::format("<path fill=\"{}\" d=\"{}\"/>\n", colour, data);
}

std::string_view colour_of(Use use) {
  switch (use) {
    case Use::Commercial:
      return "#f1d9d4";
    case Use::Mixed:
      return "#ece0d3";
    case Use::Industrial:
      return "#e3dae6";
    case Use::Park:
      return "#c6e5b3";
    case Use::Wood:
      return "#a9cd9b";
    case Use::Wild:
      return "#dde6c6";
    case Use::Airfield:
      return "#dcdce4";
    case Use::Field:
    case Use::Farm:
      return "#eaeed3";
    default:
      return "#e9e7df";
  }
}

std::string_view colour_of(Style style) {
  return std::array{"#c4b2a3", "#b59b8b", "#85787f", "#b0a8b8"}[static_cast<int>(style)];
}

std::string stroked(const Street& street, double width, std::string_view colour) {
  return fmt::format("<path stroke=\"{}\" stroke-width=\"{}\" d=\"{}\"/>\n", colour, width, path_data(street.points));
}

}  // namespace

std::string svg_text(const City& city) {
  const Box& bounds = city.bounds();
  std::string text = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{2:g}\" height=\"{3:g}\" viewBox=\"{0:g} {1:g} {2:g} "
      "{3:g}\">\n",
      bounds.low.x, -bounds.high.y, bounds.size().x, bounds.size().y);
  text += filled({ring_of(bounds)}, "#e9e7df");
  text += "<g id=\"lots\" stroke=\"#cfcabd\" stroke-width=\"0.5\">\n";
  for (const Lot& lot : city.lots) text += filled(lot.shape.rings, colour_of(lot.use));
  text += "</g>\n<g id=\"water\">\n";
  for (const Polygon& water : city.terrain.water) text += filled(water, "#a5cde0");
  text += "</g>\n<g id=\"streets\" fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n";
  for (const Street& street : city.network.streets)
    text += stroked(street, street.section.width, street.bridge ? "#77726b" : "#c9c4ba");
  for (const auto& [kind, colour] :
       {std::pair(StreetClass::Local, "#ffffff"), std::pair(StreetClass::Collector, "#fbf2b8"),
        std::pair(StreetClass::Arterial, "#f8c987")}) {
    for (const Street& street : city.network.streets) {
      if (street.kind == kind) text += stroked(street, street.section.carriageway + 1.5, colour);
    }
  }
  text += "</g>\n<g id=\"buildings\">\n";
  for (const Building& building : city.buildings) text += filled({building.footprint}, colour_of(building.style));
  return text + "</g>\n</svg>\n";
}

}  // namespace cardo
