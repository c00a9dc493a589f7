#include "generate/lots/corridor_land.hpp"

#include "model/derived/reserved_land.hpp"
#include "model/derived/roadbed.hpp"

namespace cardo {
namespace {

/// It reaches a little beyond its ends, to meet the next.
Ring strip_round(Polyline line, double half_width) {
  for (int end = 0; end < 2; ++end) {
    line.back() += unit(line.back() - line[line.size() - 2]);
    line = reversed(std::move(line));
  }
  return snap(strip(simplify(line, 0.15), half_width));
}

Region bed_under(const Roadbed& bed) {
  constexpr double kMargin = 1.6;
  constexpr double kMouth = 26;
  const Polyline line = metres(bed.points());
  const double half = bed.width() / 2 + kMargin;
  if (bed.storey() == Storey::Raised) return {};
  if (bed.storey() == Storey::Ground) return {strip_round(line, half)};
  return {strip_round(slice(line, 0, kMouth), half), strip_round(slice(reversed(line), 0, kMouth), half)};
}

void add_shelter(const Roadbed& bed, const City& city, Region& sheltered) {
  constexpr double kHeadroom = 2.6 + kGirderDepth;
  const Polyline line = metres(bed.points());
  const auto has_room = [&](int i) {
    return bed.level(i) > city.terrain->height.at(line[i]) + kHeadroom && city.districts->rank.at(line[i]) < 0.9 &&
           city.terrain->slope_at(line[i]) < 0.07;
  };
  for (int first = 0, end = 0; bed.storey() == Storey::Raised && first < count_of(line); first = end + 1) {
    for (end = first; end < count_of(line) && has_room(end);) ++end;
    if (end - first > 2)
      sheltered.push_back(strip_round({line.begin() + first, line.begin() + end}, bed.width() / 2 + 3.5));
  }
}

}  // namespace

Region bed_of(const Street& street) { return is_off_the_plane(street) ? bed_under(Roadbed(street)) : Region(); }
Region bed_of(const Rail& rail) {
  return rail.in_street && rail.type == RailType::Tram ? Region() : bed_under(Roadbed(rail));
}

CorridorLand corridor_land_of(const City& city) {
  Region beds;
  Region sheltered;
  for (const Street& street : city.network.streets) {
    if (is_off_the_plane(street)) append(beds, bed_of(street));
    if (is_motorway(street) && !street.ramp) add_shelter(Roadbed(street), city, sheltered);
  }
  for (const Rail& rail : city.transport->rails) {
    append(beds, bed_of(rail));
    if (!rail.in_street) add_shelter(Roadbed(rail), city, sheltered);
  }
  return {{land_of(city.transport->reserves), city.bounds()},
          {std::move(beds), city.bounds()},
          {std::move(sheltered), city.bounds()}};
}

std::optional<Network> plane_network_of(const City& city, Context& context) {
  if (std::ranges::none_of(city.network.streets, is_off_the_plane)) return std::nullopt;
  std::vector<Street> streets;
  std::ranges::copy_if(city.network.streets, std::back_inserter(streets), std::not_fn(is_off_the_plane));
  Network network = join_up(std::move(streets), city.bounds(), &context);
  network.sharpest_corner = city.network.sharpest_corner;
  return network;
}

}  // namespace cardo
