uniform vec3 eye;
uniform float haze;  // Per metre.
uniform float exposure;
uniform mat4 to_shadow;
uniform float shadow_texel;  // Metres.
uniform sampler2DShadow shadow_map;
uniform sampler2D overlay;
uniform vec4 overlay_box;  // Its north-west corner, and 1 over its size; all 0 for none.
uniform sampler2DArray small_relief, middle_relief, large_relief, small_glow, middle_glow, large_glow;
uniform bool is_dark;
uniform int lamp_count;
uniform vec4 lamp_places[64];  // With their ranges.
uniform vec3 lamp_colours[64];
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

vec3 from_stacks(sampler2DArray small, sampler2DArray middle, sampler2DArray large) {
  vec3 at = vec3(uv, source.y);
  if (source.x == kSmallStack) return texture(small, at).rgb;
  return source.x == kMiddleStack ? texture(middle, at).rgb : texture(large, at).rgb;
}

// The normal as a normal map leans it, with the texture's axes found from the screen's.
vec3 leaning(vec3 facing, vec2 lean) {
  vec3 across = cross(dFdy(place), facing);
  vec3 down = cross(facing, dFdx(place));
  vec3 right = across * dFdx(uv.x) + down * dFdy(uv.x);
  vec3 up = -(across * dFdx(uv.y) + down * dFdy(uv.y));
  float sign = dot(dFdx(place), across) < 0.0 ? -1.0 : 1.0;
  return normalize(facing + sign * (right * lean.x / max(length(right), 1e-20) + up * lean.y / max(length(up), 1e-20)));
}

// These cast no shadows.
vec3 lamplight(vec3 facing) {
  vec3 sum = vec3(0);
  for (int i = 0; i < lamp_count; ++i) {
    vec3 way = lamp_places[i].xyz - place;
    float squared = dot(way, way);
    float reach = min(1.0, squared / (lamp_places[i].w * lamp_places[i].w));
    way *= inversesqrt(squared);
    sum += lamp_colours[i] * max(0.0, dot(way, facing)) * mix(0.08, 1.0, smoothstep(-0.05, 0.4, way.z)) *
           (1.0 - reach * reach) / (squared + 2.0);
  }
  return sum;
}

void main() {
  vec4 own = surface();
  vec3 facing = normalize(normal);
  float shine = own.a;
  vec3 relief = source.x <= kLargeStack ? from_stacks(small_relief, middle_relief, large_relief) : vec3(0.5, 0.5, 1.0);
  vec3 glow = is_dark && source.x <= kLargeStack ? from_stacks(small_glow, middle_glow, large_glow) : vec3(0);
  vec3 plain = facing;
  facing = leaning(facing, 2.0 * relief.xy - 1.0);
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

  vec3 sunlight = sun_colour * sunshine(plain);
  vec3 ambient = skylight * mix(vec3(0.5, 0.39, 0.24), vec3(0.95, 0.92, 0.88), 0.5 + 0.5 * facing.z) * relief.z;
  float metal = max(0.0, 2.0 * shine - 1.0);
  vec3 light = 1.5 * glow + own.rgb * (1.0 - metal) * (ambient + lamplight(facing) + sunlight * max(0.0, dot(facing, sun)));

  vec3 mirrored = reflect(view, facing);
  float gloss = smoothstep(0.15, 0.48, shine);
  float fresnel = mix(source.x == kWaves ? 0.12 : 0.06, 0.8, pow(1.0 - abs(dot(view, facing)), 5.0));
  vec3 around = mix(clear_sky(mirrored), 0.32 * haze_colour, smoothstep(0.0, 0.5, -mirrored.z));
  light += gloss * mix(vec3(fresnel), own.rgb, metal) * (around + 4.0 * sunlight * pow(max(0.0, dot(mirrored, sun)), 300.0));
  colour = vec4(developed(mix(light * exposure, haze_colour, 1.0 - exp(-haze * range))), 1.0);

  vec2 on_overlay = (place.xy - overlay_box.xy) * overlay_box.zw;
  if (all(greaterThan(on_overlay, vec2(0))) && all(lessThan(on_overlay, vec2(1)))) {
    vec4 paint = textureLod(overlay, on_overlay, 0.0) * mix(0.35, 1.0, smoothstep(0.1, 0.5, abs(facing.z)));
    colour.rgb = colour.rgb * (1.0 - paint.a) + paint.rgb;
  }
}
