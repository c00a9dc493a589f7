// The light and sky are those of the ray-traced pictures.
uniform vec3 sun, sun_colour, haze_colour, zenith, skylight;

vec3 clear_sky(vec3 direction) {
  float low = 1.0 - clamp(direction.z, 0.0, 1.0);
  low *= low;
  low *= low;
  return mix(zenith, haze_colour, low * (0.6 + 0.4 * low));
}

float hash(vec2 cell) {
  uvec2 bits = uvec2(ivec2(cell)) * uvec2(1597334673u, 3812015801u);
  return float((bits.x ^ bits.y) * 1597334673u >> 8u) / 16777216.0;
}

float noise(vec2 at) {
  vec2 cell = floor(at);
  vec2 share = smoothstep(0.0, 1.0, at - cell);
  return mix(mix(hash(cell), hash(cell + vec2(1, 0)), share.x),
             mix(hash(cell + vec2(0, 1)), hash(cell + 1.0), share.x), share.y) - 0.5;
}

vec3 developed(vec3 light) {
  vec3 toe = light * (light + 0.015) / (light + 0.05);
  return pow(toe * inversesqrt(sqrt(1.0 + toe * toe * toe * toe)), vec3(1.0 / 2.2));
}
