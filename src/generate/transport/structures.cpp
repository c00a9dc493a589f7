#include "generate/transport/structures.hpp"

#include "generate/transport/corridor_heights.hpp"
#include "generate/transport/profile.hpp"

namespace cardo {
namespace {

/// Of two that are so far apart in height, one is over the other.
constexpr double kOneOverOther = 2.2;
/// Metres beside a road that its slopes need before they may meet another's.
constexpr double kSlopeRoom = 11;

/// Calls `visit(first, end)` for each run of one storey.
void for_each_run(const std::vector<Storey>& storeys, const std::function<void(int, int)>& visit) {
  for (int first = 0, end = 0; first < count_of(storeys); first = end) {
    while (end < count_of(storeys) && storeys[end] == storeys[first]) ++end;
    visit(first, end);
  }
}

/// A few segments of ground between two decks or two tunnels are not worth having.
void close_gaps(std::vector<Storey>& storeys, int shortest) {
  for_each_run(std::vector(storeys), [&](int first, int end) {
    if (storeys[first] == Storey::Ground && end - first < shortest && first > 0 && end < count_of(storeys) &&
        storeys[first - 1] == storeys[end])
      std::fill(storeys.begin() + first, storeys.begin() + end, storeys[end]);
  });
}

class StructureChooser {
 public:
  StructureChooser(const Corridors& corridors, const Network& streets, const City& city)
      : streets_(&streets), city_(&city), index_(level_index_of(streets, city)) {
    for (int i = 0; i < count_of(corridors.ways); ++i) {
      if (!corridors.ways[i].heights.empty()) index_.add(i, corridors.ways[i]);
    }
    if (corridors.railway) index_.add(-1, corridors.railway->way);
  }

  std::vector<Storey> storeys_of(const Guideway& way, bool banks_in_town = false) const {
    constexpr double kPortalDepth = 8.5;
    std::vector<double> overs;
    std::vector<Storey> needed;
    for (int i = 0; i <= way.last(); ++i) {
      overs.push_back(way.heights[i] - city_->terrain->height.at(way.line[i]));
      needed.push_back(needed_at(way, i, overs[i]));
    }
    std::vector<Storey> storeys;
    for (int i = 0; i < way.last(); ++i) {
      const double highest_bank = !banks_in_town && city_->districts->in_town(way.line[i]) ? 4.2 : 8.5;
      const double over = (overs[i] + overs[i + 1]) / 2;
      storeys.push_back(over > highest_bank ? Storey::Raised : Storey::Ground);
      if (over < -kPortalDepth) storeys[i] = Storey::Tunnel;
    }
    for_each_run(std::vector(storeys), [&](int first, int end) {
      const bool is_shallow = storeys[first] == Storey::Tunnel &&
                              *std::min_element(overs.begin() + first, overs.begin() + end + 1) > -kDeepestCutting;
      if (end - first < 4 || is_shallow) std::fill(storeys.begin() + first, storeys.begin() + end, Storey::Ground);
    });
    for (int i = 0; i < way.last(); ++i) {
      if (const Storey need = std::max(needed[i], needed[i + 1]); need != Storey::Ground) storeys[i] = need;
    }
    close_gaps(storeys, 6);
    return storeys;
  }

  void raise_streets_over(const Guideway& way, std::map<int, std::vector<Storey>>& raised) const {
    for (int i = 0; i <= way.last(); ++i) {
      if (way.storeys[std::max(0, i - 1)] == Storey::Tunnel &&
          way.storeys[std::min(i, way.last() - 1)] == Storey::Tunnel)
        continue;
      index_.for_each_near(
          way.line[i], way.widths[i] / 2 + 7, [&](const LevelIndex::Segment& other, double gap, double height) {
            if (!other.is_street || !other.can_be_raised ||
                height < way.heights[i] + (gap < way.widths[i] / 2 + 1 ? kOneOverOther : way.clearance()))
              return;
            const Street& street = streets_->streets[other.owner];
            raised.try_emplace(other.owner, street.points.size() - 1, street.storey).first->second[other.index] =
                Storey::Raised;
          });
    }
  }

 private:
  /// What water and other roads make of it.
  Storey needed_at(const Guideway& way, int point, double over) const {
    const Terrain& terrain = city_->terrain;
    const Vec2 at = way.line[point];
    const double half = way.widths[point] / 2;
    if (terrain.shore.at(at) < half + 5)
      return way.heights[point] > terrain.water_level.at(at) ? Storey::Raised : Storey::Tunnel;
    Storey need = Storey::Ground;
    index_.for_each_near(at, half + kSlopeRoom, [&](const LevelIndex::Segment& other, double gap, double height) {
      const double rise = way.heights[point] - height;
      const bool is_buried = terrain.height.at(other.from) - height > kDeepestCutting + 2;
      if (rise > kOneOverOther && gap - half < 1.4 * rise - 1.5 && (!is_buried || over > 0) && over > -kDeepestCutting)
        need = std::max(need, Storey::Raised);
      if (rise < -way.clearance() && !other.can_be_raised && gap - half < 6) need = Storey::Tunnel;
    });
    return need;
  }

  const Network* streets_;
  const City* city_;
  LevelIndex index_;
};

/// A lead and its parent are one piece of work, and so have one storey all along.
void unite_leads(const Guideway& ramp, std::vector<Guideway>& ways) {
  for (const int end : {0, 1}) {
    const std::optional<Gore>& gore = ramp.gores.at(end);
    if (!gore || ramp.heights.empty() || ramp.is_built) continue;
    const auto own = std::span(ways[gore->parent].storeys).subspan(gore->first(), Gore::kLead);
    const auto lead = std::span(ramp.storeys).subspan(end == 0 ? 0 : ramp.last() - Gore::kLead, Gore::kLead);
    Storey storey = std::max(std::ranges::max(own), std::ranges::max(lead));
    if (std::ranges::count(own, Storey::Raised) > 0) storey = Storey::Raised;
    std::ranges::fill(own, storey);
  }
}

/// A slip road has its parent's storey along a lead.
void fit_ends(Guideway& way, const std::vector<Guideway>& ways) {
  for (const int end : {0, 1}) {
    const std::optional<Gore>& gore = way.gores.at(end);
    if (gore)
      std::fill_n(way.storeys.begin() + (end == 0 ? 0 : way.last() - Gore::kLead), Gore::kLead,
                  ways[gore->parent].storeys[gore->first()]);
    // A junction with a street is on the ground.
    for (int i = 0; way.terminal && !gore && i < way.last(); ++i) {
      const int segment = end == 0 ? i : way.last() - 1 - i;
      if (distance(way.line[end == 0 ? segment : segment + 1], end == 0 ? way.line.front() : way.line.back()) >
          way.terminal->y + 4)
        break;
      way.storeys[segment] = Storey::Ground;
    }
  }
}

}  // namespace

std::map<int, std::vector<Storey>> choose_structures(Corridors& corridors, const Network& streets, const City& city) {
  const StructureChooser chooser(corridors, streets, city);
  std::vector<Guideway>& ways = corridors.ways;
  for (int i = 0; i < count_of(corridors.axes); ++i) {
    if (ways[2 * i].heights.empty() || !ways[2 * i].storeys.empty()) continue;
    ways[2 * i].storeys = chooser.storeys_of(corridors.axes[i]);
    ways[2 * i + 1].storeys = {ways[2 * i].storeys.rbegin(), ways[2 * i].storeys.rend()};
  }
  for (Guideway& way : ways) {
    if (way.kind == Guideway::Kind::Ramp && !way.heights.empty() && !way.is_built)
      way.storeys = chooser.storeys_of(way);
  }
  for (int i = count_of(ways) - 1; i >= 0; --i) unite_leads(ways[i], ways);
  std::map<int, std::vector<Storey>> raised;
  for (Guideway& way : ways) {
    if (way.heights.empty() || way.is_built) continue;
    fit_ends(way, ways);
    chooser.raise_streets_over(way, raised);
  }
  if (corridors.railway) {
    Guideway& way = corridors.railway->way;
    way.storeys = chooser.storeys_of(way, !corridors.railway->is_elevated);
    chooser.raise_streets_over(way, raised);
  }
  for (auto& [street, storeys] : raised) close_gaps(storeys, 3);
  return raised;
}

std::vector<int> cuts_along(const Guideway& way, const std::vector<int>& kinds, const std::vector<bool>& is_whole,
                            const Terrain& terrain) {
  constexpr int kLongest = 24;
  // A bridge over water is whole, with the spans on its banks.
  const auto spans_water = [&](int segment) {
    return way.storeys[segment] == Storey::Raised && terrain.waterfront.at(way.line[segment]) < 30;
  };
  std::vector<int> cuts{0};
  for (int i = 1; i < way.last(); ++i) {
    const bool must = way.storeys[i] != way.storeys[i - 1] || kinds[i] != kinds[i - 1];
    const bool may = !is_whole[i] && i - cuts.back() > 3 && way.last() - i > 3;
    if (must || (may && (spans_water(i) != spans_water(i - 1) || (i - cuts.back() >= kLongest && !spans_water(i)))))
      cuts.push_back(i);
  }
  cuts.push_back(way.last());
  return cuts;
}

}  // namespace cardo
