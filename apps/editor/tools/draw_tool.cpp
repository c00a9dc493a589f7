#include "edit/job.hpp"
#include "edit/repair/street_insertion.hpp"
#include "tools/catalogue.hpp"

namespace cardo::app {
namespace {

/// Takes the places that are clicked as a line or an outline.
class DrawTool : public Tool {
 public:
  enum class Aim : std::uint8_t { Line, Outline, Measure };

  DrawTool(Workspace& workspace, Edit edit, Aim aim) : Tool(workspace, std::move(edit)), aim_(aim) {
    refusal_ = session().refused.listen([this](const QString& /*reason*/) {
      if (points_.empty()) points_ = std::exchange(sent_, {});
    });
  }

  void press(const Pointer& pointer) override {
    if (std::exchange(is_measured_, false)) points_.clear();
    const Polyline next = with_next(pointer);
    has_closed_ = next.size() > 3 && next.back() == next[0];
    if (!has_closed_ || aim_ != Aim::Outline) points_ = next;
    if (has_closed_) finish();
  }

  /// The points of an edit that is refused come back, so that they can be mended.
  bool finish() override {
    if (points_.size() < 2) return has_closed_;
    is_measured_ = aim_ == Aim::Measure;
    if (is_measured_) return true;
    sent_ = std::exchange(points_, {});
    session().apply(drawn_through(sent_, aim_ == Aim::Outline, options), 0, [this, line = sent_] {
      sent_.clear();
      if (makes<AddMarker>()) workspace().select({{Kind::Marker, count_of(city().placements->markers) - 1}});
      if (makes<DrawBuilding>()) workspace().select_at(Kind::Building, {centroid_of(snap(line))});
    });
    return true;
  }

  void erase(const std::optional<Pointer>& /*pointer*/) override {
    if (!points_.empty()) points_.pop_back();
  }

  void cancel() override { points_ = sent_ = {}; }

  void draw(Sketch& sketch, const std::optional<Pointer>& pointer) const override {
    if (pointer && makes<DrawStreet>()) draw_nodes(sketch, *pointer, kNewColour);
    const Polyline line = pointer && !is_measured_ ? with_next(*pointer) : points_;
    sketch.line(sent_, kHoverColour, Qt::DashLine);
    if (aim_ == Aim::Outline && line.size() > 2) {
      sketch.area(outline_of(line), kNewColour);
    } else {
      sketch.line(is_curved() && line.size() > 2 ? curve_through(line) : line, kNewColour);
    }
    for (const Vec2 at : line) sketch.dot(at, kNewColour, 5);
    const std::optional<Vec2> pixel = line.size() > 1 ? sketch.pixel_at(line.back()) : std::nullopt;
    if (!pixel) return;
    const bool has_area = line.size() > 2 && (aim_ == Aim::Outline || line.back() == line[0]);
    sketch.label(*pixel - Vec2(0, 34),
                 qt(measures_of(line, snapshot())) +
                     (has_area ? QString(", round %1 m²").arg(std::abs(area_of(snap(line))), 0, 'f', 0) : ""));
  }

 private:
  bool is_curved() const {
    return std::visit(
        [](const auto& edit) {
          if constexpr (requires { edit.shape; }) return edit.shape == StreetShape::Curved;
          return false;
        },
        options);
  }

  Polyline outline_of(const Polyline& corners) const {
    try {
      return is_curved() ? metres(outline_through(point_list_of(corners), StreetShape::Curved)[0]) : corners;
    } catch (const Refusal&) {
      return corners;
    }
  }

  Polyline with_next(const Pointer& pointer) const {
    Polyline points = points_;
    const std::optional<Vec2> next = snapped_place(pointer, points);
    if (next && (points.empty() || distance(points.back(), *next) > metres_in_reach(*next) / 3))
      points.push_back(*next);
    return points;
  }

  Aim aim_;
  Polyline points_;
  Polyline sent_;  ///< While their edit is being made.
  bool has_closed_ = false;
  bool is_measured_ = false;
  Connection refusal_;
};

}  // namespace

std::unique_ptr<Tool> draw_tool(Workspace& workspace, Edit edit) {
  return std::make_unique<DrawTool>(workspace, std::move(edit), DrawTool::Aim::Line);
}

std::unique_ptr<Tool> outline_tool(Workspace& workspace, Edit edit) {
  return std::make_unique<DrawTool>(workspace, std::move(edit), DrawTool::Aim::Outline);
}

std::unique_ptr<Tool> measure_tool(Workspace& workspace, Edit edit) {
  return std::make_unique<DrawTool>(workspace, std::move(edit), DrawTool::Aim::Measure);
}

}  // namespace cardo::app
