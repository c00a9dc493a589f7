#include "view/flight_view.hpp"

#include <QKeyEvent>
#include <QOpenGLContext>
#include <algorithm>
#include <utility>

#include "view/navigator.hpp"

namespace cardo::app {

FlightView::FlightView(Recipe recipe, Inputs inputs)
    : stream_(std::move(recipe), std::move(inputs), [this] { catch_up(); }),
      traffic_(viewpoint_, [this] { return stream_.home(); }, [this] { catch_up(); }) {
  QSurfaceFormat wanted = QSurfaceFormat::defaultFormat();
  wanted.setSamples(4);
  setFormat(wanted);
  setFocusPolicy(Qt::StrongFocus);
  ticks_.setInterval(16);
  connect(&ticks_, &QTimer::timeout, this, [this] { step(); });
  connect(this, &QOpenGLWidget::frameSwapped, this, [this] {
    if (!std::exchange(is_drawing_, false)) return;
    frame_milliseconds_ = since_frame_.elapsed();
    traffic_.drawn(frame_milliseconds_);
  });
  stream_.worker().on_failure = [this](const QString& reason) { failed(reason); };
  follow_camera();
}

FlightView::~FlightView() { release(); }

void FlightView::release() {
  disconnect(context_watch_);
  makeCurrent();
  renderer_.reset();
  doneCurrent();
}

void FlightView::go_to(Vec2 place) {
  viewpoint_.focus = {place, viewpoint_.focus.z};
  follow_camera();
  update();
}

void FlightView::follow_camera() {
  constexpr double kClearance = 40;
  const Vec2 place = stream_.world().bounds().nearest(Vec2(viewpoint_.focus));
  double level = viewpoint_.focus.z;
  // Easing hides the steps from one tile to the next.
  if (const FlightStream::Tile* tile = stream_.tile_at(place))
    level = mix(level, mix(tile->ground.low, tile->ground.high, 0.5), 0.15);
  viewpoint_.focus = {place, level};
  if (const FlightStream::Tile* tile = stream_.tile_at(Vec2(viewpoint_.eye())))
    viewpoint_.focus.z += std::max(0.0, tile->ground.high + kClearance - viewpoint_.eye().z);
  stream_.follow(place, radius());
  changed();
}

void FlightView::catch_up() {
  follow_camera();
  // Without a graphics card, a frame for each tile would take longer than meshing them all.
  const bool can_wait = frame_milliseconds_ > 50 && since_frame_.elapsed() < 6 * frame_milliseconds_;
  if (!can_wait || !stream_.is_busy()) update();
}

void FlightView::initializeGL() {
  context_watch_ = connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, [this] { release(); });
  try {
    renderer_ = std::make_unique<Renderer>();
    stream_.begin(renderer_->most_layers());
    traffic_.begin(renderer_->most_layers());
  } catch (const std::runtime_error& error) {
    failed(error.what());
  }
}

void FlightView::paintGL() {
  if (!renderer_) return;
  is_drawing_ = true;
  since_frame_.start();
  for (const Delivery& delivery : stream_.take_deliveries()) renderer_->take(delivery);
  for (const TrafficStream::Frame& frame : traffic_.take_frames()) renderer_->take(*frame);

  // The graphics card has only floats, so it measures from somewhere near.
  const Vec2 origin = round(Vec2(viewpoint_.focus) / 8000.0) * 8000.0;
  viewpoint_.size = {width(), height()};
  Viewpoint near = viewpoint_;
  near.focus -= glm::dvec3(origin, 0);
  const SunView sun = SunView::over(near, stream_.world().recipe());
  TileTree::Choice choice;
  for (const auto& [key, tile] : stream_.tiles()) {
    if (key.box().gap_to(Box::around(Vec2(viewpoint_.focus), 0)) > radius()) continue;
    const Box box{tile.box.low - origin, tile.box.high - origin};
    if (is_in_view(near.matrix(), box, tile.heights)) choice.seen.push_back(key);
    if (is_in_view(sun.matrix, box, tile.heights)) choice.casting.push_back(key);
  }
  std::ranges::sort(choice.seen, {}, [&](TileKey key) { return distance(key.box().centre(), Vec2(viewpoint_.eye())); });
  renderer_->set_origin(origin);
  renderer_->draw(near, sun, choice, defaultFramebufferObject(), size() * devicePixelRatioF());
}

void FlightView::step() {
  const double seconds = std::min(static_cast<double>(since_step_.restart()) / 1000, 0.5);
  if (held_.empty()) ticks_.stop();
  const Vec2 wish = wish_of(held_);
  if (wish == Vec2(0)) return;
  const double speed = viewpoint_.range * (held_.contains(Qt::Key_Shift) ? 1.8 : 0.6);
  go_to(Vec2(viewpoint_.focus) + turned(unit(wish), viewpoint_.heading()) * speed * seconds);
}

void FlightView::keyPressEvent(QKeyEvent* event) {
  if (event->isAutoRepeat()) return;
  if (ticks_.isActive()) step();
  held_.insert(event->key());
  since_step_.start();
  ticks_.start();
  if (event->key() == Qt::Key_Home) go_to({0, 0});
  if (event->key() == Qt::Key_Escape) event->ignore();
}

void FlightView::keyReleaseEvent(QKeyEvent* event) {
  if (event->isAutoRepeat() || !ticks_.isActive()) return;
  step();
  held_.erase(event->key());
}

void FlightView::focusOutEvent(QFocusEvent* /*event*/) { held_.clear(); }

void FlightView::mousePressEvent(QMouseEvent* event) { pointer_ = event->position(); }

void FlightView::mouseMoveEvent(QMouseEvent* event) {
  const QPointF by = event->position() - std::exchange(pointer_, event->position());
  viewpoint_.turn({by.x(), by.y()});
  go_to(Vec2(viewpoint_.focus));
}

void FlightView::wheelEvent(QWheelEvent* event) {
  viewpoint_.range = std::clamp(viewpoint_.range * std::pow(0.82, event->angleDelta().y() / 120.0), 100.0, 1500.0);
  go_to(Vec2(viewpoint_.focus));
}

}  // namespace cardo::app
