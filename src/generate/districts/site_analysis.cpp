#include "generate/districts/site_analysis.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/noise.hpp"
#include "base/sort_by.hpp"
#include "geometry/grids/blue_noise.hpp"

namespace cardo {
namespace {

[[noreturn]] void refuse(std::string_view site, Vec2 pin, std::string_view reason) {
  throw InputError(fmt::format("sites.{} cannot be [{}, {}]: {}", site, pin.x, pin.y, reason));
}

Vec2 on_map(const Terrain& terrain, std::string_view site, Coordinates pin) {
  const Vec2 place(pin.x, pin.y);
  const Vec2 half = terrain.bounds().high;
  if (terrain.bounds().depth_of(place) < 0) {
    refuse(site, place,
           fmt::format("the map reaches only {:.0f} m east and west and {:.0f} m north and south", half.x, half.y));
  }
  return place;
}

Vec2 on_land(const Terrain& terrain, std::string_view site, Coordinates pin) {
  const Vec2 place = on_map(terrain, site, pin);
  if (terrain.shore.at(place) < 0) refuse(site, place, "that is in the water");
  return place;
}

/// The sample of `field` with the least cost; the first of equals. Nothing if every cost is infinite.
template <typename Cost>
std::optional<Vec2> cheapest_place(const Field& field, Cost cost) {
  std::optional<Vec2> best;
  double least = kInfinity;
  for (int row = 0; row < field.rows(); ++row) {
    for (int column = 0; column < field.columns(); ++column) {
      const Vec2 place = field.position(column, row);
      if (const double value = cost(place); value < least) {
        least = value;
        best = place;
      }
    }
  }
  return best;
}

/// The same on every thread.
template <typename Cost>
std::optional<Vec2> cheapest_place(const Field& field, Cost cost, Context& context) {
  std::vector<std::pair<double, int>> rows(field.rows(), {kInfinity, 0});
  context.parallel_for(rows.size(), [&](std::size_t row) {
    std::pair best(kInfinity, 0);
    for (int column = 0; column < field.columns(); ++column) {
      if (const double value = cost(field.position(column, static_cast<int>(row))); value < best.first)
        best = {value, column};
    }
    rows[row] = best;
  });
  const auto best = std::ranges::min_element(rows, {}, &std::pair<double, int>::first);
  if (best->first == kInfinity) return std::nullopt;
  return field.position(best->second, static_cast<int>(best - rows.begin()));
}

Field softened(Field slope) {
  slope.soften(55);
  return slope;
}

/// The share of a circle around a place that is land.
double shelter_at(const Terrain& terrain, Vec2 place) {
  const auto is_land = [&](glm::ivec2 step) { return terrain.waterfront.at(place + unit(Vec2(step)) * 200.0) > 0; };
  return static_cast<double>(std::ranges::count_if(kSixteenSteps, is_land)) / kSixteenSteps.size();
}

/// The point of the waterfront nearest to a place beside it.
Pose quay_near(const Terrain& terrain, Vec2 place) {
  for (int step = 0; step < 3; ++step)
    place -= unit(terrain.waterfront.gradient(place, 10)) * terrain.waterfront.at(place);
  return {terrain.bounds().nearest(place), -unit(terrain.waterfront.gradient(place, 30))};
}

double industrial_rank(const City& city, const Districts& districts) {
  return mix(districts.ring_rank, 1, city.recipe.districts.placement == "european" ? 0.75 : 0.5);
}

struct Strip {
  Airfield field;
  double unevenness = kInfinity;  ///< The greatest cut or fill, in metres.
};

/// Infinitely uneven unless it lies on dry land inside the map, and all of it passes `is_free`.
template <typename Test>
Strip strip_at(const Terrain& terrain, const Pose& middle, Test is_free) {
  constexpr double kSteepestRunway = 0.02;
  constexpr double kMargin = 20;
  constexpr int kSteps = 12;
  const auto ahead = [](int step) { return step * Airfield::kHalfLength / kSteps; };
  const double rise = terrain.height.at(middle.offset(ahead(8), 0)) - terrain.height.at(middle.offset(ahead(-8), 0));
  Strip strip{{middle, 0, std::clamp(rise / ahead(16), -kSteepestRunway, kSteepestRunway)}};
  Interval offsets{kInfinity, -kInfinity};
  for (int step = -kSteps; step <= kSteps; ++step) {
    for (const double left : {-Airfield::kHalfWidth, 0.0, Airfield::kHalfWidth}) {
      const Vec2 place = middle.offset(ahead(step), left);
      if (terrain.bounds().depth_of(place) < (terrain.province ? 2 * Province::kRim : kMargin) ||
          terrain.shore.at(place) < kMargin || !is_free(place))
        return strip;
      const double offset = terrain.height.at(place) - strip.field.grade * ahead(step);
      offsets = {std::min(offsets.low, offset), std::max(offsets.high, offset)};
    }
  }
  strip.field.height = round_to_mm((offsets.low + offsets.high) / 2);
  strip.unevenness = (offsets.high - offsets.low) / 2;
  return strip;
}

template <typename Test>
Strip best_strip_at(const Terrain& terrain, Vec2 middle, Test is_free) {
  Strip best;
  for (int i = 0; i < 8; ++i) {
    const Strip strip = strip_at(terrain, {middle, unit(Vec2(kSixteenSteps[i]))}, is_free);
    if (strip.unevenness < best.unevenness) best = strip;
  }
  return best;
}

}  // namespace

Vec2 choose_centre(const City& city, const Districts& districts, const Field& slope, Context& context) {
  const Terrain& terrain = city.terrain;
  if (city.recipe.sites.centre) return on_land(terrain, "centre", *city.recipe.sites.centre);
  const Random random = city.random("centre");
  const Vec2 size = terrain.bounds().size();
  const double side = std::min(size.x, size.y);
  const Vec2 wanted = terrain.province ? terrain.province->site
                                       : size * Vec2(random.range("x", -0.07, 0.07), random.range("y", -0.07, 0.07));
  const double wanted_shore = std::min(170.0, 0.15 * side);
  const Field broad_slope = softened(slope);
  Field room = slope;
  room.fill(
      [&](Vec2 place) {
        if (districts.clearance_at(place) < 0) return 0.0;
        return terrain.waterfront.at(place) < 0 ? 0.4 : smoothstep(0.18, 0.06, slope.at(place));
      },
      context);
  room.soften(std::min(170.0, 0.1 * side));
  const std::vector<Coordinates>& nodes = city.recipe.streets.nodes.points;
  // A town with the user's own roads grows round them.
  Vec2 roads(0);
  for (const Coordinates node : nodes) roads += place_of(node) / Vec2(static_cast<double>(nodes.size()));
  const auto cost = [&](Vec2 place) {
    const double shore = std::min(terrain.shore.at(place), districts.clearance_at(place) - 60);
    const double wet = shore < 40 ? 10 + (40 - shore) : 0;
    const double depth = (terrain.bounds().depth_of(place) - (terrain.province ? Province::kRim : 0)) / side;
    const double rim = 4 * smoothstep(0.2, 0, depth) + 30 * smoothstep(0.09, 0, depth);
    const double from_water = std::min(3.0, std::abs(terrain.waterfront.at(place) - wanted_shore) / 130);
    return 14 * broad_slope.at(place) - 5 * room.at(place) + from_water + 6 * length((place - wanted) / size) + wet +
           rim + (nodes.empty() ? 0 : distance(place, roads) / 60);
  };
  return cheapest_place(slope, cost, context).value_or(wanted);
}

std::vector<Vec2> choose_subcentres(const City& city, const Districts& districts, const Field& slope) {
  constexpr double kSpacing = 2500;
  constexpr double kSearch = 480;
  constexpr double kLeastGap = 1500;
  const Terrain& terrain = city.terrain;
  const Vec2 centre = districts.sites.centre;
  const Box room = terrain.bounds().grown(-700);
  if (std::max(room.size().x, room.size().y) < 2000 || std::min(room.size().x, room.size().y) < 0) return {};
  std::vector<Vec2> wishes = blue_noise(room.grown(kSearch), kSpacing, city.random("subcentres"));
  sort_by(wishes, [&](Vec2 wish) { return distance(wish, centre); });
  const Field lie = softened(slope);
  std::vector<Vec2> chosen;
  for (const Vec2 wish : wishes) {
    std::vector<Vec2> others = chosen;
    std::erase_if(others, [&](Vec2 other) { return distance(other, wish) > 2 * kLeastGap; });
    const std::optional<Vec2> place = cheapest_place(Field(Box::around(wish, kSearch), 40), [&](Vec2 at) {
      const auto crowds = [&](Vec2 other) { return distance(other, at) < kLeastGap; };
      if (!room.contains(at) || terrain.shore.at(at) < 120 || districts.clearance_at(at) < 120 || lie.at(at) > 0.16 ||
          distance(at, centre) < 1.2 * kLeastGap || std::ranges::any_of(others, crowds))
        return kInfinity;
      return 20 * lie.at(at) + distance(at, wish) / kSearch + smoothstep(200, 600, terrain.waterfront.at(at));
    });
    if (place) chosen.push_back(metres(snap(*place)));
  }
  return chosen;
}

std::optional<Pose> choose_harbour(const City& city, const Districts& districts, const Field& slope) {
  const Terrain& terrain = city.terrain;
  const SiteSettings& pins = city.recipe.sites;
  const auto is_quay = [&](Vec2 place) { return std::abs(terrain.waterfront.at(place)) < slope.spacing().x; };
  if (pins.harbour) {
    const Vec2 pin = on_map(terrain, "harbour", *pins.harbour);
    const auto place = cheapest_place(slope, [&](Vec2 at) { return is_quay(at) ? distance(at, pin) : kInfinity; });
    if (!place || distance(*place, pin) > 300) refuse("harbour", pin, "there is no shore of broad water within 300 m");
    return quay_near(terrain, std::abs(terrain.waterfront.at(pin)) < 30 ? pin : *place);
  }
  const Field lie = softened(slope);
  const Noise preference{city.random("harbour").bits32(0), 700};
  const std::optional<Vec2> place = cheapest_place(slope, [&](Vec2 at) {
    if (!is_quay(at) || terrain.bounds().depth_of(at) < (terrain.province ? 2 * Province::kRim : 60) ||
        districts.rank.at(at) > 0.95 || districts.clearance_at(at) < 60)
      return kInfinity;
    const Pose quay = quay_near(terrain, at);
    const double depth = -terrain.shore.at(quay.offset(45, 0));
    if (depth < 8 || terrain.shore.at(quay.offset(-50, 0)) < 25) return kInfinity;
    const double wish = pins.industry ? distance(at, place_of(*pins.industry)) / 100
                                      : 5 * std::abs(districts.rank.at(at) - industrial_rank(city, districts));
    const double rim = 3 * smoothstep(300, 60, terrain.bounds().depth_of(at));
    return wish + rim + 18 * lie.at(quay.offset(-90, 0)) - 2 * shelter_at(terrain, at) - depth / 40 +
           0.6 * preference.at(at.x, at.y);
  });
  return place ? std::optional(quay_near(terrain, *place)) : std::nullopt;
}

Vec2 choose_industry(const City& city, const Districts& districts, const Field& slope, Context& context) {
  const Terrain& terrain = city.terrain;
  if (city.recipe.sites.industry) return on_land(terrain, "industry", *city.recipe.sites.industry);
  const std::optional<Pose>& harbour = districts.sites.harbour;
  const Field lie = softened(slope);
  const Noise preference{city.random("industry").bits32(0), 700};
  const auto cost = [&](Vec2 place) {
    if (terrain.shore.at(place) < 20 || districts.clearance_at(place) < 20) return kInfinity;
    const double wish =
        harbour ? distance(place, harbour->offset(-110, 0)) / 60 : 0.6 * preference.at(place.x, place.y);
    return wish + 5 * std::abs(districts.rank.at(place) - industrial_rank(city, districts)) + 18 * lie.at(place);
  };
  return cheapest_place(slope, cost, context).value_or(districts.sites.centre);
}

std::optional<Airfield> choose_airfield(const City& city, const Districts& districts) {
  constexpr double kGreatestCut = 3;
  const Terrain& terrain = city.terrain;
  const auto is_rural = [&](Vec2 place) {
    const auto is_near = [&](const Gate& gate) { return distance(gate.at.at, place) < 550; };
    return districts.rank.at(place) > 1.08 && districts.clearance_at(place) > 0 &&
           !(terrain.province && std::ranges::any_of(terrain.province->transport_gates, is_near));
  };
  // It would have to keep clear of the user's roads, which are not laid yet.
  if (city.recipe.has_given_roads()) return std::nullopt;
  if (terrain.province && !city.random("airfield").chance(0, 0.1)) return std::nullopt;
  const Field middles(terrain.bounds(), std::max(50.0, length(terrain.bounds().size()) / 120));
  double least = kInfinity;
  const std::optional<Vec2> middle = cheapest_place(middles, [&](Vec2 place) {
    if (4 * districts.rank.at(place) >= least) return kInfinity;
    const Vec2 centre = districts.sites.centre;
    if (std::abs(terrain.height.at(place) - terrain.height.at(centre)) > 0.06 * distance(place, centre))
      return kInfinity;
    if (!is_rural(place) || terrain.slope_at(place) > 0.08) return kInfinity;
    const double unevenness = best_strip_at(terrain, place, is_rural).unevenness;
    const double cost = unevenness > kGreatestCut ? kInfinity : unevenness + 4 * districts.rank.at(place);
    least = std::min(least, cost);
    return cost;
  });
  return middle ? std::optional(best_strip_at(terrain, *middle, is_rural).field) : std::nullopt;
}

std::optional<Airfield> pinned_airfield(const City& city) {
  if (!city.recipe.sites.airfield) return std::nullopt;
  const Vec2 pin = on_land(city.terrain, "airfield", *city.recipe.sites.airfield);
  const Strip strip = best_strip_at(city.terrain, pin, [](Vec2 /*place*/) { return true; });
  if (strip.unevenness == kInfinity) {
    refuse("airfield", pin,
           fmt::format("a strip {} m long would meet water or the map's edge", 2 * Airfield::kHalfLength));
  }
  if (strip.unevenness > 20) refuse("airfield", pin, "levelling a strip there would take a cut of over 20 m");
  return strip.field;
}

}  // namespace cardo
