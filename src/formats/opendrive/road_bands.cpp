#include "formats/opendrive/road_bands.hpp"

#include "base/lists.hpp"

namespace cardo {
namespace {

/// One half of a road, from its middle outwards. Each band's mark is on its outer edge.
std::vector<Band> half_of(const Road& road, const Street& street, bool is_left, bool is_lined) {
  const CrossSection& across = road.across;
  const bool backwards = is_left != across.keeps_left;
  const int count = across.count_of(backwards);
  const double gap = std::abs(across.inner_edge(false) - across.inner_edge(true));
  const auto mark = [&](std::string_view line) { return is_lined ? line : "none"; };
  std::vector<Band> bands;
  if (gap > 0.02 && (count > 0) == (across.count_of(!backwards) > 0))
    bands.push_back({"median", gap / 2, -1, mark("solid")});
  if (gap > 0.02 && count == 0) bands.push_back({"shoulder", gap});
  for (int i = count - 1; i >= 0; --i) {
    const int lane = road.lanes.at(backwards ? 1 : 0)[i];
    bands.push_back({lane < 0 ? "none" : "driving", across.lane_width, lane, mark(i > 0 ? "broken" : "solid")});
  }
  // SUMO would drive on a lane of the type "parking".
  const double margin = street.section.carriageway / 2 - (is_left ? across.left : -across.right);
  if (margin > 0.01)
    bands.push_back({across.margin_of(backwards) == Margin::CycleLane ? "biking" : "shoulder", margin});
  if (!bands.empty()) bands.back().left_mark = "curb";
  const bool has_pavement = is_walked(street, is_left) && street.section.sidewalk(is_left) != Sidewalk::Roadside;
  bands.push_back({has_pavement ? "sidewalk" : "border", street.section.mirrored(is_left).pavement()});
  return bands;
}

BandedRoad joined_halves(std::vector<Band> left, std::vector<Band> right, std::string_view middle_mark) {
  BandedRoad made{.bands = {left.rbegin(), left.rend()}, .first_right = count_of(left)};
  for (Band& band : right) middle_mark = std::exchange(band.left_mark, middle_mark);
  append(made.bands, std::move(right));
  return made;
}

double width_of(const std::vector<Band>& bands) {
  double sum = 0;
  for (const Band& band : bands) sum += band.width;
  return sum;
}

void add_banded_road(int index, const LaneGraph& graph, const City& city, std::vector<BandedRoad>& list) {
  const Road& road = graph.roads[index];
  const Street& street = city.network.streets[road.longest.street];
  const bool is_lined = has_lane_lines(street, city.districts);
  const std::array halves{half_of(road, street, true, is_lined), half_of(road, street, false, is_lined)};
  const auto is_driven = [&](bool backwards) {
    return std::ranges::any_of(road.lanes.at(backwards ? 1 : 0), [](int lane) { return lane >= 0; });
  };
  const bool is_two_way = is_driven(false) && is_driven(true);
  std::string_view middle = road.across.counts == std::array{1, 1} ? "broken" : "solid solid";
  if (!is_lined || halves[0][0].type != "driving" || halves[1][0].type != "driving") middle = "none";
  for (const bool backwards : {false, true}) {
    const bool is_split = is_two_way && road.across.keeps_left;
    if (!is_driven(backwards) || (backwards && is_two_way && !is_split)) continue;
    const std::vector<Band>& left = halves.at(backwards ? 1 : 0);
    BandedRoad made = joined_halves(left, is_split ? std::vector<Band>() : halves.at(backwards ? 0 : 1), middle);
    made.road = index;
    made.is_reversed = backwards;
    made.axis = backwards ? reversed(road.axis) : road.axis;
    made.left_edge = street.section.mirrored(!backwards).width / 2;
    if (road.across.keeps_left)
      made.first_right = static_cast<int>(std::ranges::find(made.bands, "driving", &Band::type) - made.bands.begin());
    list.push_back(std::move(made));
  }
}

}  // namespace

double BandedRoad::left_of_band(int band) const { return left_edge - width_of({bands.begin(), bands.begin() + band}); }

std::vector<BandedRoad> banded_roads_of(const LaneGraph& graph, const City& city) {
  std::vector<BandedRoad> list;
  for (int index = 0; index < count_of(graph.roads); ++index) add_banded_road(index, graph, city, list);
  return list;
}

}  // namespace cardo
