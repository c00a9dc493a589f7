#include "generate/districts/drawn_land.hpp"

#include <fmt/format.h>

#include <glm/vec3.hpp>

#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "generate/districts/land_use.hpp"

namespace cardo {
namespace {

/// Paint programs' reds and greens differ by this much, of 255, from the pure ones.
constexpr double kColourTolerance = 100;

int district_coloured(const glm::dvec3& colour, const std::vector<District>& list) {
  std::pair<double, int> nearest{kColourTolerance, Districts::kByRank};
  for (int i = 0; i < count_of(list); ++i) {
    const std::optional<std::uint32_t>& own = list[i].colour;
    if (own)
      nearest = std::min(nearest, {distance(colour, glm::dvec3(*own >> 16U, (*own >> 8U) & 255U, *own & 255U)), i});
  }
  return nearest.second;
}

void label_by_colour(const Picture& picture, Districts& districts, Context& context) {
  Grid<std::uint8_t>& labels = districts.labels;
  int matched = 0;
  int strange = 0;
  glm::ivec3 example(0);
  for (glm::ivec2 at(0); at.y < labels.rows(); ++at.y) {
    for (at.x = 0; at.x < labels.columns(); ++at.x) {
      const glm::ivec2 pixel((Vec2(at) + 0.5) / Vec2(labels.columns(), labels.rows()) *
                             Vec2(picture.columns(), picture.rows()));
      const auto [red, green, blue, alpha] = picture.colour(pixel.x, picture.rows() - 1 - pixel.y);
      if (2 * alpha < Picture::kFull) continue;
      const glm::ivec3 colour = glm::ivec3(red, green, blue) / 257;
      labels[at] = district_coloured(colour, districts.list);
      const bool paper =
          std::min({colour.r, colour.g, colour.b}) > 220 || std::max({colour.r, colour.g, colour.b}) < 35;
      if (labels[at] != Districts::kByRank) ++matched;
      if (labels[at] != Districts::kByRank || paper) continue;
      if (++strange % 16 == 1) example = colour;
    }
  }
  if (20 * strange > matched + strange) {
    context.warn(fmt::format("districts.map has colours that no district has, such as #{:02x}{:02x}{:02x}", example.r,
                             example.g, example.b));
  } else if (matched == 0) {
    context.warn("districts.map has none of the districts' colours");
  }
}

std::optional<Zone> drawn_zone(const Districts& districts, Vec2 place) {
  const Box& bounds = districts.rank.bounds();
  const glm::ivec2 at((place - bounds.low) / bounds.size() * Vec2(districts.labels.columns(), districts.labels.rows()));
  const std::uint8_t label = districts.labels.clamped(at.x, at.y);
  return label == Districts::kByRank ? std::nullopt : std::optional(districts.list[label].zone);
}

bool is_drawn_town(const Districts& districts, Vec2 place) {
  return drawn_zone(districts, place).value_or(Zone::Countryside) != Zone::Countryside;
}

}  // namespace

void label_drawn_land(const City& city, const Inputs& inputs, Districts& districts, Context& context) {
  if (const std::filesystem::path& map = city.recipe.districts.map; !map.empty())
    label_by_colour(inputs.picture(map), districts, context);
  for (int i = 0; i < count_of(districts.list); ++i) {
    const Ring& polygon = districts.list[i].polygon;
    if (polygon.empty()) continue;
    if (!bounds_of(polygon).meets(city.bounds()))
      context.warn(fmt::format(R"(the polygon of the district "{}" is off the map)", districts.list[i].name));
    for (glm::ivec2 at(0); at.y < districts.labels.rows(); ++at.y) {
      for (at.x = 0; at.x < districts.labels.columns(); ++at.x) {
        if (contains(polygon, snap(label_position(districts, at)))) districts.labels[at] = i;
      }
    }
  }
}

void claim_drawn_land(const Terrain& terrain, bool only, Districts& districts) {
  constexpr double kOutpostSpacing = 60;
  const auto is_label = [](std::uint8_t label) { return label != Districts::kByRank; };
  if (!only && !districts.height_map && std::ranges::none_of(districts.labels.values(), is_label)) return;
  std::optional<Field> paint;
  if (districts.height_map) paint = districts.height_map->distance_to_paint(districts.rank.spacing().x / 2, 100);
  const auto is_claimed = [&](Vec2 place, double margin) {
    return drawn_zone(districts, place) ? is_drawn_town(districts, place) : paint && paint->at(place) < margin;
  };
  Field rank = districts.rank;
  rank.fill([&](Vec2 place) {
    const double natural = districts.rank.at(place);
    if (is_claimed(place, 40)) return std::min(natural, 0.6 + 0.2 * natural / (1 + natural));
    return only || drawn_zone(districts, place) ? std::max(natural, 1.4) : natural;
  });
  districts.rank = std::move(rank);
  for (const Vec2 place : grid_inside({ring_of(terrain.bounds().grown(-40))}, kOutpostSpacing)) {
    const auto is_near = [&](glm::ivec2 step) { return is_claimed(place + Vec2(step) * 25.0, 0); };
    if (std::ranges::all_of(kFourSteps, is_near) && terrain.shore.at(place) > 30) districts.outposts.push_back(place);
  }
  sort_by(districts.outposts, [&](Vec2 place) { return -distance(place, districts.sites.centre); });
}

std::optional<Vec2> heart_of_drawn_land(const Terrain& terrain, const Districts& districts) {
  std::vector<Vec2> places = grid_inside({ring_of(terrain.bounds())}, 20);
  std::erase_if(places, [&](Vec2 place) { return !is_drawn_town(districts, place) || terrain.shore.at(place) < 30; });
  if (places.empty()) return std::nullopt;
  const Vec2 middle = middle_of(places);
  return *std::ranges::min_element(places, {}, [&](Vec2 place) { return distance(place, middle); });
}

}  // namespace cardo
