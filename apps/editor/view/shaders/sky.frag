in vec4 ray;
out vec4 colour;

void main() {
  vec3 direction = normalize(ray.xyz);
  vec3 light = mix(clear_sky(direction), 0.29 * haze_colour, smoothstep(0.0, 0.55, -direction.z));
  if (direction.z > 0.01) {
    vec2 overhead = 1.3 * direction.xy / (direction.z + 0.12);
    float clouds = noise(overhead) + 0.5 * noise(2.1 * overhead) + 0.25 * noise(4.7 * overhead) + 0.12 * noise(11.0 * overhead);
    light += 0.12 * sun_colour.g * pow(max(0.0, dot(direction, sun)), 4.0) * min(1.0, 8.0 * direction.z);
    light = mix(light, vec3(1.22 * haze_colour.g), 0.85 * smoothstep(0.08, 0.45, clouds) * smoothstep(0.01, 0.14, direction.z));
  }
  colour = vec4(developed(light), 1.0);
}
