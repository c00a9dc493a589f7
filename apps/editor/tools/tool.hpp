#pragma once

#include "document/edit_targets.hpp"
#include "session/text.hpp"
#include "session/workspace.hpp"
#include "view/sketch.hpp"

namespace cardo::app {

/// Where the mouse is.
struct Pointer {
  Vec2 pixel{0};
  Ray ray;
  std::optional<Vec2> ground;
  bool adds = false;  ///< Shift or Ctrl is down.
};

/// Turns the left mouse button into edits. It is called only while there is a city.
class Tool {
 public:
  Tool(Workspace& workspace, Edit edit) : options(std::move(edit)), workspace_(&workspace) {}
  Tool(const Tool&) = delete;
  Tool& operator=(const Tool&) = delete;
  virtual ~Tool() = default;

  // A press is followed by a click, or by drags and a drop, or by a cancel.
  virtual void press(const Pointer& /*pointer*/) {}
  virtual void click(const Pointer& /*pointer*/) {}
  virtual void drag(const Pointer& /*pointer*/) {}
  virtual void drop(const Pointer& /*pointer*/) {}
  /// Takes back what is unfinished.
  virtual void cancel() {}
  /// After a double click, or Enter. False if it had nothing to finish.
  virtual bool finish() { return false; }
  /// After Delete or Backspace.
  virtual void erase(const std::optional<Pointer>& /*pointer*/) { workspace().remove_selection(); }
  virtual void draw(Sketch& sketch, const std::optional<Pointer>& pointer) const = 0;

  /// Nothing unless its edit has one.
  std::optional<double> brush_radius() const;
  void set_brush_radius(double radius);

  /// The edit that it makes, with the values in the options bar but no target.
  Edit options;

 protected:
  /// How near, in pixels, the pointer must be to take a handle.
  static constexpr double kReach = 12;

  template <typename Operation>
  bool makes() const {
    return std::holds_alternative<Operation>(options);
  }

  Workspace& workspace() const { return *workspace_; }
  Session& session() const { return workspace_->session; }
  const Snapshot& snapshot() const { return *session().snapshot(); }
  const City& city() const { return snapshot().city(); }

  std::optional<Vec2> pixel_at(glm::dvec3 at) const { return Projector(workspace_->viewpoint).pixel_of(at); }
  /// The place of the node under the pointer.
  std::optional<Vec2> node_under(const Pointer& pointer) const;
  std::optional<Item> street_under(const Pointer& pointer) const;
  /// The ground that a box on the screen covers.
  Ring ground_in(Vec2 from, Vec2 to) const;
  /// Where a point at the pointer goes, after those that are drawn.
  std::optional<Vec2> snapped_place(const Pointer& pointer, const Polyline& drawn = {}) const;
  /// Marks the nodes around the pointer.
  void draw_nodes(Sketch& sketch, const Pointer& pointer, const QColor& colour) const;
  double metres_in_reach(Vec2 place) const;

 private:
  Workspace* workspace_;
};

}  // namespace cardo::app
