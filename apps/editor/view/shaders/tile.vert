layout(location = 0) in vec3 position;
layout(location = 1) in vec2 vertex_uv;
layout(location = 2) in vec3 vertex_normal;
layout(location = 3) in vec4 vertex_tint;
layout(location = 4) in vec2 source_and_layer;
uniform mat4 to_clip;
uniform vec2 shift;
out vec3 place;
out vec3 normal;
out vec2 uv;
centroid out vec4 tint;
flat out ivec2 source;

void main() {
  place = position + vec3(shift, 0.0);
  normal = vertex_normal;
  uv = vertex_uv;
  tint = vertex_tint;
  source = ivec2(source_and_layer + 0.5);
  gl_Position = to_clip * vec4(place, 1.0);
}
