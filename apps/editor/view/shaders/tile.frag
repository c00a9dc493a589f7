uniform vec3 eye;
uniform float haze;  // Per metre.
uniform float exposure;
uniform mat4 to_shadow;
uniform float shadow_texel;  // Metres.
uniform sampler2DShadow shadow_map;
uniform sampler2D overlay;
uniform vec4 overlay_box;  // Its north-west corner, and 1 over its size; all 0 for none.
in vec3 place;
in vec3 normal;
out vec4 colour;

float sunshine(vec3 facing) {
  vec3 at = (to_shadow * vec4(place + (1.3 * facing + 0.7 * sun) * shadow_texel, 1.0)).xyz;
  float fade = smoothstep(0.88, 1.0, max(abs(at.x), abs(at.y)));
  at = 0.5 * at + 0.5;
  vec2 step = vec2(0.6, 0.25) / vec2(textureSize(shadow_map, 0));
  float lit = texture(shadow_map, at + vec3(step, 0)) + texture(shadow_map, at - vec3(step, 0)) +
              texture(shadow_map, at + vec3(-step.y, step.x, 0)) + texture(shadow_map, at - vec3(-step.y, step.x, 0));
  return mix(lit / 4.0, 1.0, fade);
}

void main() {
  vec4 own = surface();
  vec3 facing = normalize(normal);
  float shine = own.a;
#ifdef CUTOUT
  if (own.a < 0.45) discard;
  shine = 0.0;
#endif
  vec3 view = place - eye;
  float range = length(view);
  view /= range;
  if (source.x == kWaves) {
    vec2 waves = vec2(noise(place.xy * vec2(0.5, 1.1)), noise(place.yx * vec2(0.9, 0.6) + 7.0));
    facing = normalize(vec3(0.14 * waves / (1.0 + range / 250.0), 1.0));
  }

  vec3 sunlight = mix(vec3(1.7, 1.05, 0.55), vec3(1.75, 1.58, 1.3), smoothstep(0.05, 0.55, sun.z)) * sunshine(facing);
  vec3 ambient = mix(vec3(0.2, 0.19, 0.16), vec3(0.38, 0.45, 0.58), 0.5 + 0.5 * facing.z);
  float metal = max(0.0, 2.0 * shine - 1.0);
  vec3 light = own.rgb * (1.0 - metal) * (ambient + sunlight * max(0.0, dot(facing, sun)));

  vec3 mirrored = reflect(view, facing);
  float gloss = smoothstep(0.15, 0.48, shine);
  float fresnel = mix(source.x == kWaves ? 0.12 : 0.06, 0.8, pow(1.0 - abs(dot(view, facing)), 5.0));
  vec3 around = mix(clear_sky(mirrored), vec3(0.25, 0.27, 0.28), smoothstep(0.0, 0.5, -mirrored.z));
  light += gloss * mix(vec3(fresnel), own.rgb, metal) * (around + 4.0 * sunlight * pow(max(0.0, dot(mirrored, sun)), 300.0));
  colour = vec4(developed(mix(light * exposure, kHaze, 1.0 - exp(-haze * range))), 1.0);

  vec2 on_overlay = (place.xy - overlay_box.xy) * overlay_box.zw;
  if (all(greaterThan(on_overlay, vec2(0))) && all(lessThan(on_overlay, vec2(1)))) {
    vec4 paint = textureLod(overlay, on_overlay, 0.0) * mix(0.35, 1.0, smoothstep(0.1, 0.5, abs(facing.z)));
    colour.rgb = colour.rgb * (1.0 - paint.a) + paint.rgb;
  }
}
