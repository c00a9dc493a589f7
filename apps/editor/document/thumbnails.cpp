#include "document/thumbnails.hpp"

#include "detail/placed.hpp"
#include "document/edit_targets.hpp"
#include "document/file_roles.hpp"
#include "edit/editor.hpp"
#include "formats/input_files.hpp"
#include "mesh/build_scene.hpp"
#include "render/render.hpp"

namespace cardo::app {

Image thumbnail_of_edit(const Edit& edit, std::shared_ptr<const Library> library, int pixels, Context& context) {
  const auto* prop = std::get_if<AddProp>(&edit);
  Recipe recipe = flat_land();
  const double side = prop != nullptr ? 100 : 220;
  recipe.size = {side, side};
  recipe.edits = {RemoveProp{{Coordinates()}, side}};
  if (prop != nullptr && prop->type == "boat")
    recipe.edits.emplace_back(DrawLake{point_list_of(circle({0, 0}, 25, 12))});
  recipe.edits.push_back(placed_at({Vec2(0)}, edit));
  Inputs inputs;
  inputs.library = std::move(library);
  City city = build_city(recipe, read_inputs(recipe, std::move(inputs)), context);
  if (!city.skipped.empty()) throw InputError(city.skipped[0].reason);

  const bool is_building = !city.buildings.empty();
  const Bulk bulk = is_building
                        ? Bulk{bounds_of(city.buildings[0].footprint[0]).size() / 2.0, city.buildings[0].height()}
                        : bulk_of(city.placements->props.at(0), *city.library);
  const double ground = is_building ? city.buildings[0].base : level_of(city.placements->props[0], CityDetail(city));
  const glm::dvec3 target(0, 0, ground + bulk.height / 2);
  // A building faces south, and a prop north.
  const glm::dvec3 eye =
      target + glm::dvec3(1.9, prop != nullptr ? 2.6 : -2.6, 1.5) * length(glm::dvec3(bulk.half, bulk.height / 2));
  RenderSettings& settings = city.recipe.render;
  settings.width = settings.height = pixels;
  settings.samples = 4;
  settings.camera = {eye.x, eye.y, eye.z};
  settings.target = {target.x, target.y, target.z};
  settings.fov = 34;
  settings.sun_azimuth = prop != nullptr ? 70 : 160;
  return render(city, build_scene(city, context), View::Aerial, context);
}

}  // namespace cardo::app
