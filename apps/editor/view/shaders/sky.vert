uniform mat4 to_direction;
out vec4 ray;

void main() {
  gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 1.0, 1.0);
  ray = to_direction * vec4(gl_Position.xy, 0.0, 1.0);
}
