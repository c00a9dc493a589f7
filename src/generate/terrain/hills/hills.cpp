#include "generate/terrain/hills/hills.hpp"

#include <array>

#include "base/method.hpp"
#include "generate/terrain/hills/hill_method.hpp"
#include "model/plan/coordinates.hpp"

namespace cardo {
namespace {

Grid<float> no_hills(const Places& places, const TerrainSettings& /*settings*/, Random /*random*/,
                     Context& /*context*/) {
  return {places.columns(), places.rows()};
}

constexpr std::array<Method<HillMethod>, 5> kMethods{{{"perlin", perlin_hills},
                                                      {"diamond-square", diamond_square_hills},
                                                      {"ridged", ridged_hills},
                                                      {"worley", worley_hills},
                                                      {"flat", no_hills}}};

Places places_of(const Field& field, const TerrainSettings& settings, Random random, Context& context) {
  Places places{{field.columns(), 1}, {1, field.rows()}, field.spacing().x};
  for (int i = 0; i < field.columns(); ++i)
    places.x(i, 0) = static_cast<float>(field.position(i, 0).x + settings.offset.x);
  for (int i = 0; i < field.rows(); ++i)
    places.y(0, i) = static_cast<float>(field.position(0, i).y + settings.offset.y);
  if (settings.warp == 0) return places;
  const auto reach = static_cast<float>(0.45 * settings.warp * settings.scale);
  const auto pushed = [&](const Grid<float>& from, Key key) {
    return places.map_rows(context, [&](int row, std::span<float> values) {
      places.sample({random.bits32(key), 0.8 * settings.scale, 3, 0.4}, row, values);
      for (int column = 0; column < places.columns(); ++column)
        values[column] = from.clamped(column, row) + reach * values[column];
    });
  };
  return {pushed(places.x, "x"), pushed(places.y, "y"), places.spacing, true};
}

}  // namespace

std::vector<std::string_view> terrain_methods() { return method_names(kMethods); }

Field make_hills(const Field& grid, const TerrainSettings& settings, Random random, Context& context) {
  const Places places = places_of(grid, settings, random.with("warp"), context);
  Field field(grid.bounds(), find_method(kMethods, settings.method)(places, settings, random, context));
  if (settings.worley_mix == 0) return field;
  const Grid<float> cells = worley_hills(places, settings, random.with("mix"), context);
  const std::span<float> hills = field.samples().values();
  for (std::size_t i = 0; i < hills.size(); ++i) {
    hills[i] = static_cast<float>(mix(hills[i], cells.values()[i], settings.worley_mix));
  }
  return field;
}

}  // namespace cardo
