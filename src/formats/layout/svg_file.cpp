#include "formats/layout/svg_file.hpp"

#include <fmt/format.h>
#include "base/cancel.hpp"
#include "formats/layout/svg_labels.hpp"

namespace cardo {
namespace {

std::string path_data(const std::vector<Point>& points) {
  check_cancel();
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
    case Use::Retail:
    case Use::Commercial:
      return "#f1d9d4";
    case Use::Mixed:
      return "#ece0d3";
    case Use::Industrial:
      return "#e3dae6";
    case Use::Square:
    case Use::CarPark:
      return "#dedde3";
    case Use::Grass:
    case Use::Park:
      return "#c6e5b3";
    case Use::Wood:
      return "#a9cd9b";
    case Use::Wild:
      return "#dde6c6";
    case Use::Verge:
    case Use::Airfield:
      return "#dcdce4";
    case Use::Field:
    case Use::Farm:
      return "#eaeed3";
    default:
      return "#e9e7df";
  }
}

std::string_view colour_of(const Building& building) {
  if (is_civic(building.use)) return "#b5705f";
  if (building.use == Use::Industrial) return "#b3a9b8";
  return building.height() > 35 ? "#8f8a88" : "#bdb0a4";
}

std::string stroked(const Street& street, double width, std::string_view colour) {
  // A broad road's round end would cover the street that it meets.
  return fmt::format("<path stroke=\"{}\" stroke-width=\"{:g}\"{} d=\"{}\"/>\n", colour, width,
                     street.section.width > 17 ? R"( stroke-linecap="butt")" : "", path_data(street.points));
}

std::string rails_of(const Transport& transport) {
  std::string text;
  for (const Station& station : transport.stations) text += filled({station.outline}, "#b5705f");
  for (const Rail& rail : transport.rails) {
    const double width = rail.type == RailType::Tram || rail.spread == Vec2(0) ? 2 : 6;
    text += fmt::format(R"(<path stroke="{}" stroke-width="{}"{} d="{}"/>)"
                        "\n",
                        rail.type == RailType::Tram ? "#a03c78" : "#4a4a4a", width,
                        rail.storey == Storey::Tunnel ? R"( stroke-dasharray="8 8")" : "", path_data(rail.points));
  }
  return text;
}

/// A scale bar and a north arrow in the bottom left corner.
std::string legend(const Box& bounds) {
  const double side = std::min(bounds.size().x, bounds.size().y);
  int metres = 10;
  for (const int round : {20, 50, 100, 200, 500, 1000, 2000}) metres = round < side / 6 ? round : metres;
  return fmt::format(
      "<g id=\"legend\" transform=\"translate({:g} {:g})scale({:g})\" font-family=\"Helvetica, Arial, sans-serif\" "
      "font-size=\"9\">\n"
      "<path d=\"M-8 -24H136V8H-8Z\" fill=\"#fff\" stroke=\"#a8a296\" stroke-width=\"0.5\"/>\n"
      "<path d=\"M0 -5V0H100V-5M50 0V-3\" fill=\"none\" stroke=\"#2b2926\"/><text y=\"-9\">0</text>"
      "<text x=\"100\" y=\"-9\" text-anchor=\"end\">{} m</text>\n"
      "<path d=\"M120 -11L125 3L120 0L115 3Z\"/><text x=\"120\" y=\"-13\" text-anchor=\"middle\">N</text>\n</g>\n",
      bounds.low.x + 0.2 * metres, -bounds.low.y - 0.2 * metres, metres / 100.0, metres);
}

}  // namespace

std::string svg_text(const City& city) {
  const Box& bounds = city.bounds();
  std::string text = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{2:g}\" height=\"{3:g}\" viewBox=\"{0:g} {1:g} {2:g} "
      "{3:g}\">\n",
      bounds.low.x, -bounds.high.y, bounds.size().x, bounds.size().y);
  text += filled({ring_of(bounds)}, "#e9e7df");
  text += "<g id=\"lots\" stroke=\"#cfcabd\" stroke-width=\"0.25\">\n";
  for (const Lot& lot : city.lots) text += filled(lot.shape.rings, colour_of(lot.use));
  text += "</g>\n<g id=\"water\">\n";
  for (const Polygon& water : city.terrain->water) text += filled(water, "#a5cde0");
  text += "</g>\n<g id=\"streets\" fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n";
  for (const Street& street : city.network.streets)
    text += stroked(street, street.section.width + (street.bridge ? 2.5 : 0.6), street.bridge ? "#5d5953" : "#a8a296");
  for (const auto& [kind, colour] :
       {std::pair(StreetClass::Path, "#d8cfbd"), std::pair(StreetClass::Alley, "#ffffff"),
        std::pair(StreetClass::Local, "#ffffff"), std::pair(StreetClass::Collector, "#fbf2b8"),
        std::pair(StreetClass::Arterial, "#f8c987"), std::pair(StreetClass::Highway, "#eda08c")}) {
    for (const Street& street : city.network.streets) {
      if (street.kind == kind && street.storey != Storey::Tunnel)
        text += stroked(street, street.section.width - 1, colour);
    }
  }
  if (!city.transport->rails.empty()) text += "</g>\n<g id=\"rails\" fill=\"none\">\n" + rails_of(city.transport);
  text += "</g>\n<g id=\"buildings\">\n";
  for (const Building& building : city.buildings) text += filled(building.footprint, colour_of(building));
  text +=
      "</g>\n<g id=\"names\" font-family=\"Helvetica, Arial, sans-serif\" text-anchor=\"middle\" fill=\"#2b2926\">\n";
  if (!city.credit().empty()) {
    const double size = bounds.size().x / 110;
    text += fmt::format(R"(<text x="{:g}" y="{:g}" font-size="{:g}" text-anchor="end">{}</text>)", bounds.high.x - size,
                        -bounds.low.y - size, size, xml_text(city.credit()));
  }
  return text + street_labels(city.network, bounds) + "</g>\n" + legend(bounds) + "</svg>\n";
}

}  // namespace cardo
