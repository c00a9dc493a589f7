#include "view/renderer.hpp"

#include <QFile>

#include <bit>
#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>

#include "base/lists.hpp"
#include "model/derived/daylight.hpp"
#include "render/lamps.hpp"

namespace cardo::app {
namespace {

QVector3D vector_of(glm::vec3 vector) { return {vector.x, vector.y, vector.z}; }
QMatrix4x4 matrix_of(const glm::dmat4& matrix) { return QMatrix4x4(value_ptr(glm::mat4(transpose(matrix)))); }

QByteArray source_of(const QStringList& files, bool cutout) {
  QByteArray source = cutout ? "#version 330 core\n#define CUTOUT\n" : "#version 330 core\n";
  for (const QString& name : files) {
    QFile file(":/shaders/" + name);
    if (file.open(QFile::ReadOnly)) source += file.readAll();
  }
  return source;
}

void compile(QOpenGLShaderProgram& program, const QString& vertex, const QStringList& fragment, bool cutout) {
  if (!program.addShaderFromSourceCode(QOpenGLShader::Vertex, source_of({vertex}, cutout)) ||
      !program.addShaderFromSourceCode(QOpenGLShader::Fragment, source_of(fragment, cutout)) || !program.link())
    throw std::runtime_error("the graphics driver refused a shader: " + program.log().toStdString());
  program.bind();
  int unit = 0;
  for (const char* name :
       {"small_stack", "middle_stack", "large_stack", "small_relief", "middle_relief", "large_relief", "small_glow",
        "middle_glow", "large_glow", "own_texture", "shadow_map", "overlay"})
    program.setUniformValue(name, unit++);
}

void set_sky(QOpenGLShaderProgram& program, const Sky& sky) {
  program.setUniformValue("sun", vector_of(sky.sun()));
  program.setUniformValue("sun_colour", vector_of(sky.sunlight()));
  program.setUniformValue("haze_colour", vector_of(sky.haze()));
  program.setUniformValue("zenith", vector_of(sky.zenith()));
  program.setUniformValue("skylight", vector_of(sky.skylight()));
}

void set_lamps(QOpenGLShaderProgram& program, const std::vector<Light>& lights, double lamplight) {
  std::vector<QVector4D> places;
  std::vector<QVector3D> colours;
  for (const Light& light : lights) {
    places.emplace_back(vector_of(light.position), light.range);
    colours.push_back(vector_of(light.colour * static_cast<float>(lamplight * light.candelas / Lamps::kWhiteLux)));
  }
  program.setUniformValue("is_dark", lamplight > 0 ? 1 : 0);
  program.setUniformValue("lamp_count", count_of(lights));
  program.setUniformValueArray("lamp_places", places.data(), count_of(places));
  program.setUniformValueArray("lamp_colours", colours.data(), count_of(colours));
}

double stepped(double radius) { return std::pow(1.3, std::ceil(std::log(radius) / std::log(1.3))); }

SunView sun_view(const glm::dvec3& centre, double radius, const Recipe& recipe) {
  const Sky sky(sun_direction(recipe));
  const glm::dvec3 sun = sky.sun();
  const double depth = 2 * radius + 1500;
  // Seen from a low sun, the ground is foreshortened.
  const double top = radius * std::min(1.0, sun.z + 0.3);
  return {sky, lamplight(recipe),
          glm::ortho(-radius, radius, -top, top, -depth, depth) *
              glm::lookAt(centre, centre - sun, sun.z > 0.999 ? glm::dvec3(0, 1, 0) : glm::dvec3(0, 0, 1)),
          radius};
}

}  // namespace

SunView SunView::around(const Viewpoint& viewpoint, const City& city) {
  const bool walks = viewpoint.mode == CameraMode::Walk;
  const double radius =
      stepped(std::min(walks ? 170 : 60 + 1.15 * viewpoint.range, 0.62 * length(city.bounds().size())));
  const double ahead = viewpoint.mode == CameraMode::Map ? 0 : (walks ? 0.5 : 0.15) * radius;
  const Box room =
      city.bounds().grown(-std::min({0.6 * radius, city.bounds().size().x / 2, city.bounds().size().y / 2}));
  const Vec2 middle =
      round(room.nearest(Vec2(viewpoint.focus) + viewpoint.heading() * ahead) * 4.0 / radius) * radius / 4.0;
  return sun_view({middle, city.terrain->height.at(middle)}, radius, city.recipe);
}

SunView SunView::over(const Viewpoint& viewpoint, const Recipe& recipe) {
  const double radius = stepped(60 + 1.15 * viewpoint.range);
  const glm::dvec3 ahead = viewpoint.focus + glm::dvec3(viewpoint.heading() * 0.15 * radius, 0);
  return sun_view(round(ahead * 4.0 / radius) * radius / 4.0, radius, recipe);
}

Renderer::Renderer() {
  if (!gl_.initializeOpenGLFunctions()) throw std::runtime_error("the graphics driver does not offer OpenGL 3.3");
  for (const int cutout : {0, 1}) {
    compile(lit_.at(cutout), "tile.vert", {"common.glsl", "surface.glsl", "tile.frag"}, cutout == 1);
    compile(shadow_.at(cutout), "tile.vert", {"surface.glsl", "shadow.frag"}, cutout == 1);
  }
  compile(sky_, "sky.vert", {"common.glsl", "sky.frag"}, false);
  tiles_ = std::make_unique<GpuTiles>(gl_);
  gl_.glGenVertexArrays(1, &no_vertices_);
  gl_.glGenTextures(1, &overlay_);
  shadows_ = std::make_unique<ShadowMap>(gl_);
}

Renderer::~Renderer() {
  gl_.glDeleteVertexArrays(1, &no_vertices_);
  gl_.glDeleteTextures(1, &overlay_);
}

int Renderer::most_layers() {
  GLint most = 0;
  gl_.glGetIntegerv(GL_MAX_ARRAY_TEXTURE_LAYERS, &most);
  return static_cast<int>(std::bit_floor(static_cast<unsigned>(std::min(most, 1024))));
}

void Renderer::take(const Delivery& delivery) {
  tiles_->take(delivery);
  if (delivery.batch) shadowed_.reset();
}

void Renderer::take(const TrafficFrame& frame) {
  if (frame.is_afresh) traffic_.reset();
  if (!traffic_ && !frame.models.empty()) traffic_ = std::make_unique<Moving>(gl_);
  if (traffic_) traffic_->models.take(frame);
}

void Renderer::set_overlay(const QImage& picture, const Box& box) {
  const glm::vec4 place(box.low.x, box.high.y, 1 / box.size().x, -1 / box.size().y);
  overlay_box_ = picture.isNull() ? QVector4D() : QVector4D(place.x, place.y, place.z, place.w);
  if (picture.isNull()) return;
  const QImage bytes = picture.convertToFormat(QImage::Format_RGBA8888_Premultiplied);
  gl_.glActiveTexture(GL_TEXTURE0 + kOverlayUnit);
  gl_.glBindTexture(GL_TEXTURE_2D, overlay_);
  gl_.glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, bytes.width(), bytes.height(), 0, GL_RGBA, GL_UNSIGNED_BYTE,
                   bytes.constBits());
  gl_.glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
}

void Renderer::draw_shadows(const SunView& sun, const std::vector<TileKey>& casting, DrawCounts& counts) {
  const auto cast = [&](const auto& draw_with) {
    for (const int cutout : {0, 1}) {
      shadow_.at(cutout).bind();
      shadow_.at(cutout).setUniformValue("to_clip", matrix_of(sun.matrix));
      draw_with(cutout == 1, shadow_.at(cutout));
    }
  };
  gl_.glDisable(GL_CULL_FACE);
  gl_.glEnable(GL_POLYGON_OFFSET_FILL);
  gl_.glPolygonOffset(1.2F, 2);
  if (shadowed_ != std::pair(sun.matrix, casting)) {
    shadowed_ = {sun.matrix, casting};
    shadows_->begin(nullptr);
    cast([&](bool cutout, QOpenGLShaderProgram& program) { tiles_->draw(casting, cutout, program, origin_, counts); });
  }
  if (traffic_) {
    traffic_->shadows.begin(shadows_.get());
    cast([&](bool cutout, QOpenGLShaderProgram& program) { traffic_->models.draw(cutout, program, origin_, counts); });
  }
  gl_.glDisable(GL_POLYGON_OFFSET_FILL);
}

void Renderer::draw_sky(const Viewpoint& viewpoint, const SunView& sun) {
  const auto heading = [&](Vec2 pixel) { return viewpoint.ray_through(pixel).heading; };
  const auto on_plane = [&](Vec2 pixel) { return heading(pixel) / dot(heading(pixel), viewpoint.forward()); };
  const Vec2 half = viewpoint.size / 2.0;
  sky_.bind();
  set_sky(sky_, sun.sky);
  sky_.setUniformValue("to_direction", matrix_of({glm::dvec4(on_plane({2 * half.x, half.y}) - viewpoint.forward(), 0),
                                                  glm::dvec4(on_plane({half.x, 0}) - viewpoint.forward(), 0),
                                                  glm::dvec4(0), glm::dvec4(viewpoint.forward(), 0)}));
  gl_.glBindVertexArray(no_vertices_);
  gl_.glDrawArrays(GL_TRIANGLES, 0, 3);
}

DrawCounts Renderer::draw(const Viewpoint& viewpoint, const SunView& sun, const TileTree::Choice& choice,
                          GLuint framebuffer, QSize pixels) {
  DrawCounts counts{1, 1};
  gl_.glEnable(GL_DEPTH_TEST);
  gl_.glDepthFunc(GL_LEQUAL);
  gl_.glDisable(GL_BLEND);
  draw_shadows(sun, choice.casting, counts);

  gl_.glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  gl_.glViewport(0, 0, pixels.width(), pixels.height());
  gl_.glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  (traffic_ ? traffic_->shadows : *shadows_).bind();
  gl_.glActiveTexture(GL_TEXTURE0 + kOverlayUnit);
  gl_.glBindTexture(GL_TEXTURE_2D, overlay_);
  const bool walks = viewpoint.mode == CameraMode::Walk;
  // As many as the shader has room for.
  const std::vector<Light> lamps =
      sun.lamplight > 0 ? tiles_->lights_near(choice.seen, viewpoint.focus, origin_, 64) : std::vector<Light>();
  const double haze = walks ? 1.2e-4 : 0.05 / (viewpoint.range + 400);
  for (const int cutout : {0, 1}) {
    QOpenGLShaderProgram& program = lit_.at(cutout);
    program.bind();
    program.setUniformValue("to_clip", matrix_of(viewpoint.matrix()));
    program.setUniformValue("to_shadow", matrix_of(sun.matrix));
    program.setUniformValue("shadow_texel", static_cast<float>(2 * sun.radius / shadows_->side()));
    set_sky(program, sun.sky);
    set_lamps(program, lamps, sun.lamplight);
    program.setUniformValue("eye", vector_of(viewpoint.eye()));
    program.setUniformValue("haze", static_cast<float>(viewpoint.mode == CameraMode::Map ? 0 : haze));
    program.setUniformValue("exposure", walks ? 1.3F : 1.1F);
    program.setUniformValue("overlay_box", overlay_box_);
    if (cutout == 0) gl_.glEnable(GL_CULL_FACE);
    tiles_->draw(choice.seen, cutout == 1, program, origin_, counts);
    if (traffic_) traffic_->models.draw(cutout == 1, program, origin_, counts);
    gl_.glDisable(GL_CULL_FACE);
  }
  draw_sky(viewpoint, sun);
  gl_.glBindVertexArray(0);
  gl_.glActiveTexture(GL_TEXTURE0);
  return counts;
}

}  // namespace cardo::app
