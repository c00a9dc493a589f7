#include "window/viewport.hpp"

#include <QMouseEvent>
#include <QToolTip>

namespace cardo::app {

Viewport::Viewport(Workspace& workspace)
    : workspace_(&workspace),
      navigator_(workspace),
      scene_(new SceneView(workspace.session, workspace.viewpoint, this)),
      hud_(new Hud(workspace, *scene_, navigator_, this)) {
  setMinimumSize(320, 240);
  setMouseTracking(true);
  setFocusPolicy(Qt::StrongFocus);
  setContextMenuPolicy(Qt::PreventContextMenu);
  scene_->setAttribute(Qt::WA_TransparentForMouseEvents);
  hud_->draw_tool = [this](Sketch& sketch) {
    if (has_tool()) tool_->draw(sketch, hold_ == Hold::Turning || hold_ == Hold::Panning ? std::nullopt : pointer());
  };
  connections_ += navigator_.moved.listen([this] {
    scene_->refresh();
    hud_->update();
  });
  connections_ += navigator_.mode_changed.listen([this] {
    setCursor(navigator_.is_walking() ? Qt::BlankCursor : Qt::ArrowCursor);
    if (navigator_.is_walking()) {
      let_go();
      pixel_.reset();
      setFocus();
      grabMouse();
    } else {
      releaseMouse();
    }
    hud_->update();
  });
  connections_ += workspace.aids.changed.listen([this] { scene_->set_underlay(workspace_->aids.underlay()); });
  connections_ += workspace.session.refused.listen([this](const QString& reason) {
    hud_->show_refusal(reason, pixel_.value_or(workspace_->viewpoint.size / 2.0));
    if (!pixel_) QToolTip::showText(QCursor::pos(), reason);
  });
  connections_ +=
      workspace.session.city_changed.listen([this](const SharedSnapshot& before, const Staleness& /*staleness*/) {
        if (!before) set_tool(tool_);
      });
}

void Viewport::set_tool(Tool* tool) {
  if (has_tool()) {
    const std::vector<Item> selection = workspace_->selection();
    tool_->cancel();
    workspace_->select(selection);
  }
  hold_ = Hold::Nothing;
  tool_ = tool;
  hud_->update();
}

void Viewport::set_overlays(int overlays) {
  scene_->set_overlays(overlays);
  hud_->set_marks_faults((overlays & kFaultsOverlay) != 0);
}

bool Viewport::has_tool() const {
  return tool_ != nullptr && workspace_->session.snapshot() != nullptr && navigator_.mode() != CameraMode::Walk;
}

std::optional<Pointer> Viewport::pointer() const {
  if (!pixel_) return std::nullopt;
  const Ray ray = workspace_->viewpoint.ray_through(*pixel_);
  return Pointer{*pixel_, ray, ground_under(*workspace_->session.snapshot(), ray), adds_};
}

Vec2 Viewport::place_pointed_at() const {
  return pointer().value_or(Pointer()).ground.value_or(Vec2(workspace_->viewpoint.focus));
}

void Viewport::track(const QMouseEvent& event) {
  pixel_ = pixel_of(event.position());
  adds_ = event.modifiers().testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier);
  hud_->update();
}

void Viewport::let_go() {
  if (tool_ != nullptr && (hold_ == Hold::Pressed || hold_ == Hold::Dragging)) tool_->cancel();
  hold_ = Hold::Nothing;
}

bool Viewport::event(QEvent* event) {
  if (event->type() == QEvent::ShortcutOverride && navigator_.is_walking()) {
    // A walker's keys are not the tools' shortcuts.
    const auto& key = static_cast<const QKeyEvent&>(*event);
    event->setAccepted(key.key() >= Qt::Key_A && key.key() <= Qt::Key_Z &&
                       !key.modifiers().testFlag(Qt::ControlModifier));
    return true;
  }
  if (event->type() == QEvent::Leave && hold_ == Hold::Nothing && !navigator_.is_walking()) {
    pixel_.reset();
    hud_->update();
  }
  if (event->type() == QEvent::FocusOut) {
    navigator_.release_keys();
    if (navigator_.is_walking()) navigator_.set_paused(true);
  }
  return QWidget::event(event);
}

void Viewport::resizeEvent(QResizeEvent* /*event*/) {
  workspace_->viewpoint.size = {width(), height()};
  scene_->setGeometry(rect());
  hud_->setGeometry(rect());
}

void Viewport::mousePressEvent(QMouseEvent* event) {
  if (navigator_.mode() == CameraMode::Walk) {
    navigator_.set_paused(navigator_.is_walking());
    return;
  }
  if (hold_ != Hold::Nothing && event->button() != held_button_) return;
  track(*event);
  held_button_ = event->button();
  pressed_at_ = pixel_of(event->position());
  if (event->button() != Qt::LeftButton || event->modifiers().testFlag(Qt::AltModifier)) {
    const bool pans = event->button() == Qt::MiddleButton || adds_ || navigator_.mode() == CameraMode::Map;
    hold_ = pans ? Hold::Panning : Hold::Turning;
  } else if (has_tool()) {
    hold_ = Hold::Pressed;
    workspace_->pointed_out.clear();
    hud_->show_refusal({}, {});
    tool_->press(pointer().value_or(Pointer()));
  }
}

void Viewport::look(Vec2 from, Vec2 to) {
  navigator_.turn((to - from) * 0.6);
  const Vec2 size = workspace_->viewpoint.size;
  if (distance(to, size / 2.0) < std::min(size.x, size.y) / 3) return;
  // The move that this causes only finds the pointer again.
  pixel_.reset();
  QCursor::setPos(mapToGlobal(rect().center()));
}

void Viewport::mouseMoveEvent(QMouseEvent* event) {
  constexpr double kLeastDrag = 4;
  const std::optional<Vec2> from = pixel_;
  const Vec2 to = pixel_of(event->position());
  track(*event);
  if (!from) return;
  if (navigator_.is_walking()) look(*from, to);
  if (hold_ == Hold::Turning) navigator_.turn(to - *from);
  if (hold_ == Hold::Panning) navigator_.pan(*from, to);
  if (hold_ == Hold::Pressed && distance(to, pressed_at_) >= kLeastDrag) hold_ = Hold::Dragging;
  if (hold_ == Hold::Dragging) tool_->drag(pointer().value_or(Pointer()));
}

void Viewport::mouseReleaseEvent(QMouseEvent* event) {
  if (event->button() != held_button_ || hold_ == Hold::Nothing) return;
  track(*event);
  const Hold hold = std::exchange(hold_, Hold::Nothing);
  if (hold == Hold::Pressed) tool_->click(pointer().value_or(Pointer()));
  if (hold == Hold::Dragging) tool_->drop(pointer().value_or(Pointer()));
  workspace_->session.end_drag();
}

void Viewport::mouseDoubleClickEvent(QMouseEvent* event) {
  if (event->button() != Qt::LeftButton || !has_tool() || !tool_->finish()) mousePressEvent(event);
}

void Viewport::wheelEvent(QWheelEvent* event) {
  navigator_.zoom(std::pow(0.82, event->angleDelta().y() / 120.0), pixel_of(event->position()));
}

void Viewport::keyPressEvent(QKeyEvent* event) {
  const int key = event->key();
  if (navigator_.takes(key)) {
    if (!event->isAutoRepeat()) navigator_.hold(key, true);
  } else if (navigator_.mode() == CameraMode::Walk) {
    if (key == Qt::Key_Space && !event->isAutoRepeat()) navigator_.set_paused(navigator_.is_walking());
    if (key == Qt::Key_Escape) navigator_.set_mode(CameraMode::Orbit);
  } else if (has_tool()) {
    if (key == Qt::Key_Escape) {
      hold_ = Hold::Nothing;
      tool_->cancel();
    }
    if (key == Qt::Key_Return || key == Qt::Key_Enter) tool_->finish();
    if (key == Qt::Key_Delete || key == Qt::Key_Backspace) tool_->erase(pointer());
  }
  hud_->update();
}

void Viewport::keyReleaseEvent(QKeyEvent* event) {
  if (!event->isAutoRepeat()) navigator_.hold(event->key(), false);
}

}  // namespace cardo::app
