#pragma once

#include <optional>
#include <vector>
#include "session/workspace.hpp"
#include "view/sketch.hpp"

namespace cardo::app {

/// Something of the selection that can be dragged.
struct Handle {
  enum class Kind : std::uint8_t { Move, Height, Turn, Scale, Corner, Wall };

  Kind kind = Kind::Move;
  Vec2 pixel{0};
  int corner = 0;  ///< Of its outline. A wall starts there.
};

/// The handles of the first of the selection, and what a drag of one does to all of it.
class Gizmo {
 public:
  explicit Gizmo(Workspace& workspace) : workspace_(&workspace) {}

  std::optional<Handle> handle_at(Vec2 pixel) const;
  void draw(Sketch& sketch, const std::optional<Handle>& hot) const;

  void grab(const Handle& handle, Vec2 pixel);
  /// Returns words for how far it has come.
  QString drag_to(Vec2 pixel, bool snaps);
  void abandon() const { workspace_->session.abandon(gesture_); }

 private:
  std::vector<Handle> handles() const;
  /// The corners of a building that is no model, or the points of a path or area, with their height.
  std::vector<glm::dvec3> corners() const;
  QString reshape(Vec2 by, const Snapping& snapping);

  Workspace* workspace_;
  Handle held_;
  Vec2 start_{0};
  Gesture gesture_ = 0;
  Movables things_;
  Stance stance_;
  std::vector<glm::dvec3> corners_;
  Edit setting_;  ///< Aimed at what is held, and with nothing set.
};

}  // namespace cardo::app
