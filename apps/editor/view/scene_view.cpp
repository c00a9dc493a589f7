#include "view/scene_view.hpp"

#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QTimer>

#include "session/text.hpp"
#include "view/tiles/view_looks.hpp"

namespace cardo::app {
namespace {

TrafficHome home_of(const SharedSnapshot& snapshot) {
  return {[snapshot](Vec2 /*centre*/, double /*radius*/, const Traffic::Cities& /*held*/, Context& /*context*/) {
            return Traffic::Cities{gameplay_of(snapshot)};
          },
          looks_in_view(*snapshot)};
}

}  // namespace

void request_opengl() {
  QSurfaceFormat format;
  format.setRenderableType(QSurfaceFormat::OpenGL);
  format.setVersion(3, 3);
  format.setProfile(QSurfaceFormat::CoreProfile);
  QSurfaceFormat::setDefaultFormat(format);
}

QString opengl_problem() {
  const QString advice = "Update the graphics driver, or make cities with the command line, cardo, which needs none.";
  QOpenGLContext context;
  QOffscreenSurface surface;
  surface.create();
  if (!context.create() || !context.makeCurrent(&surface) || context.isOpenGLES() ||
      context.format().version() < qMakePair(3, 3))
    return "The editor needs OpenGL 3.3, which this computer's graphics driver does not offer. " + advice;
  return {};
}

SceneView::SceneView(Session& session, const Viewpoint& viewpoint, QWidget* parent)
    : QOpenGLWidget(parent),
      session_(&session),
      viewpoint_(&viewpoint),
      tiles_([this] { catch_up(); }),
      overlay_([this] { catch_up(); }),
      traffic_(viewpoint, [this] { return home_of(session_->status().snapshot); }, [this] { catch_up(); }) {
  QSurfaceFormat wanted = QSurfaceFormat::defaultFormat();
  wanted.setSamples(4);
  setFormat(wanted);
  connections_ += session.city_changed.listen([this](const SharedSnapshot& before, const Staleness& staleness) {
    tiles_.show(session_->status().snapshot, staleness);
    before ? traffic_.home_changed() : traffic_.start_afresh();
    catch_up();
  });
  connections_ += session.previewed.listen([this](const SharedSnapshot& excerpt, const Staleness& staleness) {
    tiles_.preview(excerpt, staleness);
    catch_up();
  });
  connect(this, &QOpenGLWidget::frameSwapped, this, [this] {
    if (!std::exchange(is_drawing_, false)) return;
    frame_milliseconds_ = since_frame_.elapsed();
    traffic_.drawn(frame_milliseconds_);
  });
  connections_ += traffic_.failed.listen(
      [this](const QString& reason) { session_->failed("The traffic cannot be played.", sentence(reason)); });
  tiles_.worker().on_failure = [this](const QString& reason) {
    tiles_.begin(0);
    session_->failed("The city cannot be shown. Save it, and start the editor again.", sentence(reason));
  };
}

SceneView::~SceneView() { release(); }

void SceneView::release() {
  disconnect(context_watch_);
  makeCurrent();
  renderer_.reset();
  doneCurrent();
}

void SceneView::set_overlays(int overlays) {
  overlays_ = overlays;
  refresh();
}

void SceneView::set_underlay(std::shared_ptr<const Underlay> underlay) {
  underlay_ = std::move(underlay);
  refresh();
}

void SceneView::set_layers(int layers) {
  tiles_.set_layers(layers);
  refresh();
}

void SceneView::choose() {
  const SharedSnapshot& snapshot = session_->status().snapshot;
  if (!snapshot) return;
  sun_ = SunView::around(*viewpoint_, snapshot->city());
  choice_ = tiles_.choose(*viewpoint_, sun_.matrix);
  overlay_.follow(snapshot, *viewpoint_, overlays_, underlay_);
}

void SceneView::refresh() {
  // The next tiles are meshed while this frame is drawn.
  choose();
  is_behind_ = true;
  update();
}

void SceneView::catch_up() {
  constexpr int kSlowFrame = 50;
  choose();
  is_behind_ = true;
  // Without a graphics card, a frame for each batch of tiles would take longer than meshing them all.
  const bool can_wait = frame_milliseconds_ > kSlowFrame && since_frame_.elapsed() < 6 * frame_milliseconds_;
  if (!can_wait || !tiles_.is_busy()) update();
}

void SceneView::initializeGL() {
  context_watch_ = connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, [this] { release(); });
  try {
    renderer_ = std::make_unique<Renderer>();
    tiles_.begin(renderer_->most_layers());
    traffic_.begin(renderer_->most_layers());
    overlay_.forget();
  } catch (const std::runtime_error& error) {
    QTimer::singleShot(
        0, this, [this, reason = sentence(error.what())] { session_->failed("The city cannot be shown.", reason); });
  }
}

void SceneView::paintGL() {
  is_behind_ = false;
  if (!renderer_) return;
  is_drawing_ = true;
  since_frame_.start();
  choose();
  for (const Delivery& delivery : tiles_.take_deliveries()) renderer_->take(delivery);
  for (const TrafficStream::Frame& frame : traffic_.take_frames()) renderer_->take(*frame);
  if (const std::optional<OverlayStream::Sheet> sheet = overlay_.take())
    renderer_->set_overlay(sheet->picture, sheet->box);
  counts_ = renderer_->draw(*viewpoint_, sun_, choice_, defaultFramebufferObject(), size() * devicePixelRatioF());
  drawn();
}

}  // namespace cardo::app
