// The values of `Source`.
const int kSmallStack = 0, kMiddleStack = 1, kLargeStack = 2, kOwnTexture = 4, kWaves = 5;
uniform sampler2DArray small_stack, middle_stack, large_stack;
uniform sampler2D own_texture;
in vec2 uv;
centroid in vec4 tint;
flat in ivec2 source;

// `source` is the same all over a triangle, so these branches do not upset the derivatives.
vec4 surface() {
  vec3 at = vec3(uv, source.y);
  if (source.x == kSmallStack) return tint * texture(small_stack, at);
  if (source.x == kMiddleStack) return tint * texture(middle_stack, at);
  if (source.x == kLargeStack) return tint * texture(large_stack, at);
  return source.x == kOwnTexture ? tint * texture(own_texture, uv) : tint;
}
