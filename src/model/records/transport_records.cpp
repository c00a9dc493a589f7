#include "model/records/codec.hpp"

namespace cardo {
namespace {

void describe_type(Codec& codec, RailType& type) { codec.named("type", type, std::array{"train", "tram"}); }

void describe_line(Codec& codec, double& width, std::vector<Point>& points, std::vector<double>& heights) {
  codec("width", width);
  codec("points", points);
  codec("heights", heights);
  const auto is_on_earth = [](double height) { return std::abs(height) < 2e4; };
  codec.check(width >= 1 && width <= 200 && points.size() >= 2 && std::ranges::adjacent_find(points) == points.end() &&
                  heights.size() == points.size() && std::ranges::all_of(heights, is_on_earth),
              "track or platform");
}

}  // namespace

void describe(Codec& codec, Rail& rail) {
  codec("id", rail.id);
  describe_type(codec, rail.type);
  codec("spread", rail.spread);
  codec("bridge", rail.bridge);
  describe_storey(codec, rail.storey);
  codec("in_street", rail.in_street);
  codec("siding", rail.siding);
  codec("imported", rail.imported);
  describe_line(codec, rail.width, rail.points, rail.heights);
  codec.check(std::min(rail.spread.x, rail.spread.y) >= 0 && std::max(rail.spread.x, rail.spread.y) < rail.width,
              "track");
}

void describe(Codec& codec, Platform& platform) {
  describe_line(codec, platform.width, platform.points, platform.heights);
}

void describe(Codec& codec, Station& station) {
  codec("id", station.id);
  describe_type(codec, station.type);
  codec("name", station.name);
  codec("imported", station.imported);
  codec("at", station.at);
  codec("outline", station.outline);
  codec("platforms", station.platforms);
  codec("hall", station.hall);
  codec.check(station.outline.size() >= 3 && length(station.at) + length(station.hall.value_or(Vec2(0))) < 1e6,
              "station");
}

void describe(Codec& codec, Interchange& interchange) {
  codec.named("kind", interchange.kind, static_cast<int>(Interchange::Kind::Stack) + 1,
              [](int i) { return name_of(static_cast<Interchange::Kind>(i)); });
  codec("at", interchange.at.at);
  codec("heading", interchange.at.heading);
  codec.check(length(interchange.at.at) < 1e6 && length(interchange.at.heading) < 2, "interchange");
}

void describe(Codec& codec, Reserve& reserve) {
  codec("line", reserve.line);
  codec("reach", reserve.reach);
  codec.named("crossers", reserve.crossers, std::array{"none", "main-roads", "all"});
  codec.check(reserve.line.size() >= 2 && std::ranges::adjacent_find(reserve.line) == reserve.line.end() &&
                  reserve.reach > 0 && reserve.reach < 200,
              "reserve");
}

void describe(Codec& codec, Transport& transport) {
  codec("reserves", transport.reserves);
  codec("interchanges", transport.interchanges);
  codec("rails", transport.rails);
  codec("stations", transport.stations);
}

}  // namespace cardo
