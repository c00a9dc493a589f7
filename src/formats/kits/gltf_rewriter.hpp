#pragma once

#include "formats/kits/gltf_data.hpp"
#include "formats/kits/plain_model.hpp"

namespace cardo {

/// The default scene of a glTF 2 document as a GLB with one buffer: its nodes, triangles and base colours, and nothing
/// else. Throws `InputError`, or the JSON library's error for a member of the wrong type.
PlainModel rewrite_gltf(const GltfJson& document, GltfData& data);

}  // namespace cardo
