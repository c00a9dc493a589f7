#include "generate/terrain/hills/hills.hpp"

#include <array>

#include "base/method.hpp"
#include "generate/terrain/hills/hill_method.hpp"
#include "model/plan/coordinates.hpp"

namespace cardo {
namespace {

Grid<float> no_hills(const Places& places, const TerrainSettings& /*settings*/, Random /*random*/,
                     Context& /*context*/) {
  return {places.x.columns(), places.x.rows()};
}

constexpr std::array<Method<HillMethod>, 5> kMethods{{{"perlin", perlin_hills},
                                                      {"diamond-square", diamond_square_hills},
                                                      {"ridged", ridged_hills},
                                                      {"worley", worley_hills},
                                                      {"flat", no_hills}}};

Places places_of(const Field& field, const TerrainSettings& settings, Random random, Context& context) {
  Places places{{field.columns(), field.rows()}, {field.columns(), field.rows()}, field.spacing().x};
  context.parallel_for(field.rows(), [&](std::size_t row) {
    for (glm::ivec2 cell(0, row); cell.x < field.columns(); ++cell.x) {
      const Vec2 at = field.position(cell.x, cell.y) + place_of(settings.offset);
      places.x[cell] = static_cast<float>(at.x);
      places.y[cell] = static_cast<float>(at.y);
    }
  });
  if (settings.warp == 0) return places;
  const auto reach = static_cast<float>(0.45 * settings.warp * settings.scale);
  const auto pushed = [&](const Grid<float>& from, Key key) {
    return places.map_rows(context, [&](int row, std::span<float> values) {
      places.sample({random.bits32(key), 0.8 * settings.scale, 3, 0.4}, row, values);
      for (int column = 0; column < from.columns(); ++column)
        values[column] = from(column, row) + reach * values[column];
    });
  };
  return {pushed(places.x, "x"), pushed(places.y, "y"), places.spacing, true};
}

}  // namespace

std::vector<std::string_view> terrain_methods() { return method_names(kMethods); }

void make_hills(Field& field, const TerrainSettings& settings, Random random, Context& context) {
  const Places places = places_of(field, settings, random.with("warp"), context);
  field.samples() = find_method(kMethods, settings.method)(places, settings, random, context);
  if (settings.worley_mix == 0) return;
  const Grid<float> cells = worley_hills(places, settings, random.with("mix"), context);
  const std::span<float> hills = field.samples().values();
  for (std::size_t i = 0; i < hills.size(); ++i) {
    hills[i] = static_cast<float>(mix(hills[i], cells.values()[i], settings.worley_mix));
  }
}

}  // namespace cardo
