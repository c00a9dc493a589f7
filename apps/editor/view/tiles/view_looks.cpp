#include "view/tiles/view_looks.hpp"

namespace cardo::app {

Looks looks_in_view(const Snapshot& snapshot) {
  Recipe recipe{.scene = snapshot.city().recipe.scene, .props = snapshot.city().recipe.props};
  std::erase_if(recipe.props.models, [](const ModelChoice& choice) { return !choice.is_complete(); });
  return looks_of(recipe, snapshot.inputs());
}

bool have_same_materials(const Looks& one, const Looks& other) {
  return one.conditions == other.conditions && one.fonts == other.fonts && one.models == other.models &&
         (one.models.empty() || one.library == other.library);
}

}  // namespace cardo::app
