#pragma once

#include <filesystem>

#include "base/context.hpp"
#include "mesh/build_scene.hpp"
#include "model/plan/city.hpp"
#include "model/plan/inputs.hpp"

// Refusing an output that is too large before the work of making it. A limit on triangles is judged by the
// estimate alone. A GLB that is in doubt passes, and is refused only when its bytes reach the limit.
namespace cardo {

/// An output that has a limit on its size.
struct LimitedOutput {
  std::filesystem::path path;
  SceneOptions options;
  bool counts_bytes = false;  ///< Those of a GLB; otherwise triangles.
  bool is_cut = false;        ///< Whether its triangles are counted after `cut_as_if_packed`.
};

/// Meshes a sample of the city. Throws `InputError`.
void check_size(const LimitedOutput& output, const City& city, const Inputs& inputs, Context& context);

/// Before a large city is planned: meshes a small one of the same settings, and scales that to the large one's town and
/// country. It passes any recipe that says where things go. Throws `InputError`.
void check_size(const LimitedOutput& output, const Recipe& recipe, const Inputs& inputs, Context& context);

}  // namespace cardo
