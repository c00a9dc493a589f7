#include "generate/districts/land_use.hpp"

#include <utility>

#include "base/lists.hpp"
#include "base/noise.hpp"
#include "base/sort_by.hpp"
#include "base/unset.hpp"
#include "geometry/grids/blue_noise.hpp"
#include "geometry/grids/spatial_index.hpp"

namespace cardo {
namespace {

struct Parcel {
  glm::ivec2 at;
  Vec2 place;
  double rank;
  double cost;
};

using Parcels = UnsetVector<Parcel>;

Parcels unlabelled(const Districts& districts, const Terrain& terrain, double last_rank, Context& context) {
  const Grid<std::uint8_t>& labels = districts.labels;
  std::vector<double> xs;
  std::vector<std::array<Field::Between, 2>> columns;
  for (int i = 0; i < labels.columns(); ++i) {
    xs.push_back(label_position(districts, {i, 0}).x);
    columns.push_back({districts.rank.between_columns(xs[i]), terrain.shore.between_columns(xs[i])});
  }
  std::vector<std::vector<int>> rows(labels.rows());
  context.parallel_for(rows.size(), [&](std::size_t row) {
    const double y = label_position(districts, {0, row}).y;
    const std::array between{districts.rank.between_rows(y), terrain.shore.between_rows(y)};
    rows[row].reserve(xs.size());
    for (glm::ivec2 at(0, row); at.x < labels.columns(); ++at.x) {
      if (labels[at] == Districts::kByRank && districts.rank.at(columns[at.x][0], between[0]) < last_rank &&
          terrain.shore.at(columns[at.x][1], between[1]) > 0)
        rows[row].push_back(at.x);
    }
  });
  std::vector<std::size_t> starts{0};
  for (const std::vector<int>& row : rows) starts.push_back(starts.back() + row.size());
  Parcels parcels(starts.back());
  context.parallel_for(rows.size(), [&](std::size_t row) {
    const double y = label_position(districts, {0, row}).y;
    const Field::Between between = districts.rank.between_rows(y);
    for (std::size_t i = 0; i < rows[row].size(); ++i) {
      const int column = rows[row][i];
      parcels[starts[row] + i] = {{column, row}, {xs[column], y}, districts.rank.at(columns[column][0], between), 0};
    }
  });
  return parcels;
}

/// Labels the cheapest parcels until it has so many in town, and removes them from the list.
void take_cheapest(Parcels& parcels, int count, int label, Districts& districts) {
  std::vector<double> costs;
  costs.reserve(parcels.size());
  for (const Parcel& parcel : parcels) {
    if (parcel.rank < 1) costs.push_back(parcel.cost);
  }
  if (count <= 0 || costs.empty()) return;
  const auto dearest = costs.begin() + std::min(count, count_of(costs)) - 1;
  std::ranges::nth_element(costs, dearest);
  std::erase_if(parcels, [&](const Parcel& parcel) {
    if (parcel.cost <= *dearest) districts.labels[parcel.at] = label;
    return parcel.cost <= *dearest;
  });
}

/// Flat places near the town's edge, up to `apart` metres from each other and from the industry.
std::vector<Vec2> outer_sites(const Parcels& parcels, const Terrain& terrain, Vec2 industry, int count, double apart) {
  struct Candidate {
    Vec2 place;
    double merit;
    double room;
  };
  const int every = parcels.size() > 100'000 ? 8 : 4;
  std::vector<Candidate> candidates;
  for (const Parcel& parcel : parcels) {
    if (parcel.at.x % every != 0 || parcel.at.y % every != 0) continue;
    const double merit = 3 * std::min(120.0, terrain.shore.at(parcel.place)) - 3000 * std::abs(parcel.rank - 0.82) -
                         9000 * terrain.slope_at(parcel.place);
    candidates.push_back({parcel.place, merit, apart});
  }
  std::vector<Vec2> sites;
  while (count_of(sites) < count && !candidates.empty()) {
    const Vec2 last = sites.empty() ? industry : sites.back();
    for (Candidate& candidate : candidates) candidate.room = std::min(candidate.room, distance(last, candidate.place));
    sites.push_back(
        std::ranges::max_element(candidates, {}, [](const Candidate& one) { return one.room + one.merit; })->place);
  }
  return sites;
}

constexpr std::size_t kBatch = 64;

/// Makes each one's cost its distance to the nearest of some places.
void set_distances(std::span<Parcel> parcels, const std::vector<Vec2>& places) {
  if (parcels.empty()) return;
  Box box;
  for (Parcel& parcel : parcels) {
    box.include(parcel.place);
    parcel.cost = kInfinity;
  }
  double reach = kInfinity;
  for (const Vec2 place : places) reach = std::min(reach, distance(place, box.centre()) + length(box.size()) / 2 + 1);
  for (const Vec2 place : places) {
    if (distance(place, box.nearest(place)) > reach) continue;
    for (Parcel& parcel : parcels) parcel.cost = std::min(parcel.cost, squared_length(place - parcel.place));
  }
  for (Parcel& parcel : parcels) parcel.cost = std::sqrt(parcel.cost);
}

void set_rings(Districts& districts, const Parcels& parcels) {
  std::vector<double> ranks;
  ranks.reserve(parcels.size());
  for (const Parcel& parcel : parcels) {
    if (parcel.rank < 1) ranks.push_back(parcel.rank);
  }
  const auto is_ring = [](const District& district) {
    return district.share > 0 && district.zone != Zone::Industrial && district.zone != Zone::Retail;
  };
  double total = 0;
  for (const District& district : districts.list) total += is_ring(district) ? district.share : 0;
  double inner = 0;
  double reached = 0;
  int sorted = 0;  // None before it is greater than any after it.
  for (District& district : districts.list) {
    if (!is_ring(district)) continue;
    reached += district.share;
    const int index = round_to_int(reached / total * count_of(ranks));
    if (index < count_of(ranks))
      std::nth_element(ranks.begin() + std::exchange(sorted, index), ranks.begin() + index, ranks.end());
    const double outer = index < count_of(ranks) ? ranks[index] : 1;
    district.ranks = {inner, outer};
    inner = outer;
  }
}

struct Core {
  Vec2 at;
  int district;
};

/// Noise orders the cores, and the districts take them in turn, so that like districts tend to lie together.
std::vector<Core> spread_cores(const City& city, const Districts& districts, double& spacing) {
  std::vector<Core> cores;
  std::vector<int> wanting;
  double total = 0;
  for (int i = 0; i < count_of(districts.list); ++i) {
    const District& district = districts.list[i];
    if (district.core) cores.push_back({*district.core, i});
    if (district.core || district.share == 0) continue;
    wanting.push_back(i);
    total += district.share;
  }
  const Random random = city.random("cores");
  std::vector<Vec2> places;
  while (!wanting.empty() && spacing > 20) {
    places = blue_noise(city.bounds(), spacing, random);
    std::erase_if(places, [&](Vec2 at) {
      const auto crowds = [&](const Core& core) { return distance(core.at, at) < 0.7 * spacing; };
      return !districts.in_town(at) || city.terrain->shore.at(at) < 0 || std::ranges::any_of(cores, crowds);
    });
    if (places.size() >= wanting.size()) break;
    spacing *= 0.8;
  }
  const Noise noise{random.bits32("order"), 2.5 * spacing};
  sort_by(places, [&](Vec2 at) { return noise.at(at.x, at.y); });
  int next = 0;
  double reached = 0;
  for (int k = 0; k < count_of(wanting); ++k) {
    reached += districts.list[wanting[k]].share;
    const int last = std::min(std::max(next + 1, round_to_int(reached / total * count_of(places))),
                              count_of(places) - (count_of(wanting) - 1 - k));
    for (; next < last; ++next) cores.push_back({places[next], wanting[k]});
  }
  return cores;
}

}  // namespace

Vec2 label_position(const Districts& districts, glm::ivec2 at) {
  const Box& bounds = districts.rank.bounds();
  return bounds.low + (Vec2(at) + 0.5) * bounds.size() / Vec2(districts.labels.columns(), districts.labels.rows());
}

void place_by_model(const City& city, Vec2 industry, Districts& districts, Context& context) {
  constexpr double kRetailPatch = 45'000;
  const Terrain& terrain = city.terrain;
  Parcels parcels = unlabelled(districts, terrain, 1.3, context);
  const auto town =
      static_cast<double>(std::ranges::count_if(parcels, [](const Parcel& parcel) { return parcel.rank < 1; }));
  const double parcel_area = city.bounds().size().x * city.bounds().size().y / count_of(districts.labels.values());
  const double waterside = 0.8 * smoothstep(300, 150, terrain.waterfront.at(industry));
  const double shyness = city.recipe.sites.industry ? 0 : 900;
  for (const Zone zone : {Zone::Industrial, Zone::Retail}) {
    for (int i = 0; i < count_of(districts.list); ++i) {
      const District& district = districts.list[i];
      if (district.zone != zone || district.share == 0) continue;
      const int count = round_to_int(district.share * town);
      std::vector<Vec2> hearts{district.core.value_or(industry)};
      const int others = count_of(districts.subcentres);
      if (zone == Zone::Retail && !district.core)
        hearts = outer_sites(parcels, terrain, industry,
                             std::clamp(round_to_int(count * parcel_area / kRetailPatch), 1, 24 + others), 1200);
      if (zone == Zone::Industrial && !district.core && others > 2)
        append(hearts, outer_sites(parcels, terrain, industry, others / 3, 4000));
      const auto cost_of = [&](const Parcel& parcel) {
        const double shun = smoothstep(districts.ring_rank * 1.1 + 0.01, districts.ring_rank * 0.7, parcel.rank);
        return (waterside == 0 ? 0 : waterside * std::abs(terrain.waterfront.at(parcel.place))) + shyness * shun;
      };
      context.parallel_for(parcels.size() / kBatch + 1, [&](std::size_t batch) {
        const std::span<Parcel> some(parcels.data() + batch * kBatch,
                                     std::min(kBatch, parcels.size() - batch * kBatch));
        set_distances(some, hearts);
        for (Parcel& parcel : zone == Zone::Industrial ? some : std::span<Parcel>()) parcel.cost += cost_of(parcel);
      });
      take_cheapest(parcels, count, i, districts);
    }
  }
  set_rings(districts, parcels);
}

void place_by_cores(const City& city, Districts& districts, Context& context) {
  double spacing = city.recipe.districts.core_spacing;
  const std::vector<Core> cores = spread_cores(city, districts, spacing);
  if (cores.empty()) return;
  SpatialIndex index(city.bounds(), spacing);
  for (int i = 0; i < count_of(cores); ++i) index.insert(i, {cores[i].at, cores[i].at});
  const double band = city.recipe.districts.border;
  const Noise noise{city.random("borders").bits32(0), std::max(30.0, band), 2};
  const Parcels parcels = unlabelled(districts, city.terrain, 1.4, context);
  context.parallel_for(parcels.size(), [&](std::size_t i) {
    const Parcel& parcel = parcels[i];
    // The two nearest cores, each as its distance and district.
    std::array<std::pair<double, int>, 2> nearest;
    double reach = spacing / 2;
    do {
      reach *= 2;
      nearest.fill({kInfinity, 0});
      index.for_each_near(Box::around(parcel.place, reach), [&](int core) {
        nearest[1] = std::min(nearest[1], {distance(cores[core].at, parcel.place), cores[core].district});
        if (nearest[1] < nearest[0]) std::swap(nearest[0], nearest[1]);
      });
    } while (nearest[0].first + band > reach);
    const double lean = std::clamp(2.5 * noise.at(parcel.place.x, parcel.place.y), -1.0, 1.0) *
                        (nearest[0].second < nearest[1].second ? band : -band);
    districts.labels[parcel.at] = nearest.at(nearest[1].first - nearest[0].first < lean ? 1 : 0).second;
  });
}

}  // namespace cardo
