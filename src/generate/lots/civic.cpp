#include "generate/lots/civic.hpp"

#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "geometry/grids/spatial_index.hpp"
#include "geometry/overlap.hpp"
#include "model/derived/frontage.hpp"

namespace cardo {
namespace {

struct Wish {
  Use use;
  Vec2 near;
  Vec2 size;             ///< Along the street and back from it.
  double reach;          ///< How far from `near` it may be.
  double main_road = 0;  ///< The metres that it is worth going to be on one.
};

class Claimer {
 public:
  Claimer(const City& city, Context& context) : city_(&city), context_(&context), index_(city.bounds(), 100) {
    for (int i = 0; i < count_of(city.blocks); ++i) index_.insert(i, bounds_of(city.blocks[i].shape.rings[0]));
  }

  /// Returns the middle of the land that it takes.
  std::optional<Vec2> claim(const Wish& wish) {
    check_cancel();
    // No option costs less than its distance, so one that is found nearby for less than that needs no wider search.
    for (const double limit : {70.0, 140.0, 280.0, kInfinity}) {
      if (const std::optional<Vec2> middle = claim_within(wish, limit)) return middle;
    }
    context_->count_repair("no room for a civic building");
    return std::nullopt;
  }

  std::map<int, Claim> claims() && { return std::move(claims_); }

 private:
  struct Option {
    double cost = 0;
    int block = 0;
    Pose front;
    Vec2 size;
  };

  std::optional<Vec2> claim_within(Wish wish, double greatest_cost) {
    constexpr int kMostTries = 150;
    wish.reach = std::min(wish.reach, greatest_cost);
    std::vector<Option> options = options_for(wish, greatest_cost);
    std::erase_if(options, [&](const Option& option) { return option.cost > greatest_cost; });
    sort_by(options, &Option::cost);
    options.resize(std::min<std::size_t>(options.size(), kMostTries));
    for (const Option& option : options) {
      const Polygon& block = city_->blocks[option.block].shape.rings;
      const double half = option.size.x / 2;
      if (shared_area(block, {snap(rectangle(option.front, -half, half, 1, option.size.y))}) <
          0.94 * option.size.x * (option.size.y - 1))
        continue;
      const bool whole = area_of(block) < 1.6 * option.size.x * option.size.y;
      claims_[option.block] = {
          wish.use,
          whole ? ring_of(bounds_of(block[0]).grown(1)) : snap(rectangle(option.front, -half, half, -3, option.size.y)),
          option.front.heading};
      return whole ? centroid_of(block[0]) : option.front.offset(0, option.size.y / 2);
    }
    return std::nullopt;
  }

  bool is_free(int index, Use use) const {
    const Block& block = city_->blocks[index];
    const bool rural = use == Use::Hangar || use == Use::HarbourShed;
    return !claims_.contains(index) && !block.imported &&
           (is_built(block.use) || (rural && (block.use == Use::Field || block.use == Use::Park)));
  }

  void add_options(const Wish& wish, double greatest_cost, int block, const Front& front,
                   std::vector<Option>& options) const {
    const Pose pose = front.pose();
    const double detour = front.tag == kMainFrontage ? 0 : wish.main_road;
    const Terrain& terrain = city_->terrain;
    const int places = std::max(1, round_to_int(front.length() / 20));
    for (const double scale : {1.0, 0.8, 0.62}) {
      const Vec2 size = wish.size * scale;
      const double slack = std::max(0.0, front.length() - size.x);
      for (int i = 0; i < places && front.length() > 0.6 * size.x; ++i) {
        const Pose at{pose.offset(places == 1 ? 0 : slack * (1.0 * i / (places - 1) - 0.5), 0), pose.heading};
        const Vec2 middle = at.offset(0, size.y / 2);
        const double way = distance(wish.use == Use::Square ? middle : at.at, wish.near);
        const double cost = way + 150 * (1 - scale) + detour;
        if (way > wish.reach || cost > greatest_cost) continue;
        const double fall = terrain.slope_at(middle) * length(size);
        if (fall > 10 || terrain.shore.at(middle) < 0.5 * std::max(size.x, size.y) + 5) continue;
        options.push_back({cost + 10 * fall, block, at, size});
        if (slack < 4) break;
      }
    }
  }

  std::vector<Option> options_for(const Wish& wish, double greatest_cost) const {
    std::vector<Option> options;
    index_.for_each_near(Box::around(wish.near, wish.reach + wish.size.y / 2), [&](int block) {
      if (!is_free(block, wish.use)) return;
      for (const Front& front : fronts_of(city_->blocks[block].shape))
        add_options(wish, greatest_cost, block, front, options);
    });
    return options;
  }

  const City* city_;
  Context* context_;
  SpatialIndex index_;
  std::map<int, Claim> claims_;
};

/// The first place, and then each time the one that is furthest from all before it.
std::vector<Vec2> furthest_apart(const std::vector<Vec2>& places, int count) {
  // Places that follow each other lie close together, so most runs of them are too far from a new one to change.
  constexpr int kRun = 32;
  struct Run {
    Box box;
    double widest = kInfinity;  ///< The greatest squared gap.
    int place = 0;
  };
  std::vector<Run> runs((count_of(places) + kRun - 1) / kRun);
  for (int i = 0; i < count_of(places); ++i) runs[i / kRun].box.include(places[i]);
  std::vector<double> gaps(places.size(), kInfinity);
  std::vector<Vec2> chosen{places[0]};
  while (count_of(chosen) < count) {
    const Vec2 last = chosen.back();
    for (int first = 0; first < count_of(places); first += kRun) {
      Run& run = runs[first / kRun];
      if (squared_length(run.box.nearest(last) - last) >= run.widest) continue;
      const int end = std::min(first + kRun, count_of(places));
      for (int i = first; i < end; ++i) gaps[i] = std::min(gaps[i], squared_length(places[i] - last));
      run.place = static_cast<int>(std::max_element(gaps.begin() + first, gaps.begin() + end) - gaps.begin());
      run.widest = gaps[run.place];
    }
    chosen.push_back(places[std::ranges::max_element(runs, {}, &Run::widest)->place]);
  }
  return chosen;
}

/// The middles of so many groups of places (Lloyd, 1982).
std::vector<Vec2> hearts_of(const std::vector<Vec2>& places, int count, Context& context) {
  std::vector<Vec2> hearts = furthest_apart(places, count);
  const Box bounds = bounds_of(places).grown(1);
  const double spacing = std::sqrt(bounds.size().x * bounds.size().y / count);
  std::vector<int> owners(places.size());
  for (int round = 0; round < 6; ++round) {
    SpatialIndex index(bounds, spacing);
    for (int i = 0; i < count; ++i) index.insert(i, {hearts[i], hearts[i]});
    context.parallel_for(places.size(), [&](std::size_t i) {
      std::pair nearest(kInfinity, 0);
      for (int rings = 1; nearest.first > rings * spacing / 2; rings *= 2) {
        index.for_each_near(Box::around(places[i], rings * spacing), [&](int heart) {
          nearest = std::min(nearest, {distance(hearts[heart], places[i]), heart});
        });
      }
      owners[i] = nearest.second;
    });
    std::vector<std::vector<Vec2>> groups(hearts.size());
    for (int i = 0; i < count_of(places); ++i) groups[owners[i]].push_back(places[i]);
    for (int i = 0; i < count; ++i) hearts[i] = groups[i].empty() ? hearts[i] : middle_of(groups[i]);
  }
  return hearts;
}

}  // namespace

std::map<int, Claim> civic_claims(const City& city, Context& context) {
  constexpr int kLeastBlocks = 12;
  constexpr int kNeighbourhoodsPerHospital = 6;
  const CivicSettings& settings = city.recipe.civic;
  std::vector<Vec2> homes;
  double area = 0;
  for (const Block& block : city.blocks) {
    if (!is_built(block.use) || block.use == Use::Industrial || block.imported) continue;
    homes.push_back(centroid_of(block.shape.rings[0]));
    area += 1.35 * area_of(block.shape.rings);  // With its streets.
  }
  if (settings.buildings == "none" || city.districts->height_map || homes.size() < kLeastBlocks) return {};

  Claimer claimer(city, context);
  const Sites& sites = city.districts->sites;
  // A real place has its own centre.
  const bool is_real = city.terrain->real.has_value();
  Vec2 square = sites.centre;
  for (const Station& station : city.transport->stations) {
    if (station.hall) claimer.claim({Use::Station, *station.hall, {84, 42}, 320});
  }
  if (!is_real) {
    square = claimer.claim({Use::Square, sites.centre, {62, 52}, 500}).value_or(sites.centre);
    claimer.claim({Use::TownHall, square, {44, 28}, 500});
    claimer.claim({Use::Church, square, {24, 44}, 500});
  }
  for (const Vec2 centre : city.districts->subcentres) {
    if (const std::optional<Vec2> lesser = claimer.claim({Use::Square, centre, {50, 44}, 400}))
      claimer.claim({Use::Church, *lesser, {24, 44}, 400});
  }
  const int neighbourhoods =
      std::clamp(round_to_int(area / cardo::square(settings.neighbourhood)), 1, count_of(homes) / 6);
  for (const Vec2 heart : hearts_of(homes, 1 + neighbourhoods / kNeighbourhoodsPerHospital, context))
    claimer.claim({Use::Hospital, heart + unit(heart - square) * 280.0, {70, 46}, 900, 3000});
  for (int i = 0; sites.harbour && i < 3; ++i)
    claimer.claim({Use::HarbourShed, sites.harbour->offset(-40, 50.0 * (i - 1)), {28, 44}, 220});
  if (sites.airfield) claimer.claim({Use::Hangar, sites.airfield->gate(), {46, 36}, 200});
  const std::vector<Vec2> hearts = hearts_of(homes, neighbourhoods, context);
  for (const Vec2 heart : hearts) {
    const double reach = std::max(500.0, 0.7 * settings.neighbourhood);
    claimer.claim({Use::School, heart, {54, 50}, reach});
    if (is_real) claimer.claim({Use::Church, heart + Vec2(0, 120), {24, 44}, reach});
    claimer.claim({Use::Police, heart + Vec2(120, 0), {28, 26}, reach, 150});
    claimer.claim({Use::FireStation, heart - Vec2(120, 0), {32, 28}, reach, 300});
  }
  return std::move(claimer).claims();
}

}  // namespace cardo
