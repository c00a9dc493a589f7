layout(location = 0) in vec3 position;
layout(location = 1) in vec2 vertex_uv;
layout(location = 2) in vec3 vertex_normal;
layout(location = 3) in vec4 vertex_tint;
layout(location = 4) in vec2 source_and_layer;
// These three are an `Instance`, in glTF's axes.
layout(location = 5) in vec3 copy_position;
layout(location = 6) in vec4 copy_rotation;
layout(location = 7) in float copy_scale;
uniform bool is_copy;
uniform mat4 to_clip;
uniform vec2 shift;
out vec3 place;
out vec3 normal;
out vec2 uv;
centroid out vec4 tint;
flat out ivec2 source;

vec3 to_plan_axes(vec3 gltf) { return vec3(gltf.x, -gltf.z, gltf.y); }

vec3 rotated(vec3 vector) {
  vec3 axis = to_plan_axes(copy_rotation.xyz);
  return vector + 2.0 * cross(axis, cross(axis, vector) + copy_rotation.w * vector);
}

void main() {
  place = position;
  normal = vertex_normal;
  if (is_copy) {
    place = to_plan_axes(copy_position) + rotated(copy_scale * place);
    normal = rotated(normal);
  }
  place.xy += shift;
  uv = vertex_uv;
  tint = vertex_tint;
  source = ivec2(source_and_layer + 0.5);
  gl_Position = to_clip * vec4(place, 1.0);
}
