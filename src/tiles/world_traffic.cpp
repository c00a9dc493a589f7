#include "tiles/world_traffic.hpp"

#include "generate/province.hpp"

namespace cardo {

Traffic::Cities provinces_round(Vec2 centre, double radius, Traffic::Cities held, const World& world, TileCache& cache,
                                Context& context) {
  constexpr double kKeptBeyond = 400;
  const double spacing = world.recipe().world.town_spacing;
  const auto gap_to = [&](Vec2 middle) { return Box::around(middle, spacing / 2).gap_to({centre, centre}); };
  const auto middle_of_city = [](const std::shared_ptr<const Gameplay>& city) {
    return city->detail().city.terrain->origin();
  };
  std::erase_if(held, [&](const auto& city) { return gap_to(middle_of_city(city)) > radius + kKeptBeyond; });
  const glm::ivec2 first = province_at(world.bounds().nearest(centre - radius), world.recipe());
  const glm::ivec2 last = province_at(world.bounds().nearest(centre + radius), world.recipe());
  for (int row = first.y; row <= last.y; ++row) {
    for (int column = first.x; column <= last.x; ++column) {
      const Vec2 middle = Vec2(column, row) * spacing;
      if (gap_to(middle) > radius || std::ranges::count(held, middle, middle_of_city) > 0) continue;
      const glm::ivec2 tile(floor(world.bounds().grown(-1).nearest(middle) / world.tile_size()));
      for (const TilePart& part : cache.parts_of(tile, context)) {
        if (part.snapshot->city().terrain->origin() == middle) held.push_back(gameplay_of(part.snapshot));
      }
    }
  }
  return held;
}

}  // namespace cardo
