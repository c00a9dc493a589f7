#include "edit/operations/cells.hpp"

#include "edit/job.hpp"
#include "generate/settings/street_settings.hpp"
#include "generate/streets/local_streets/cell_filling.hpp"

namespace cardo {
namespace {

/// Null for an edit that fills no cell.
const EditPlaces* cell_places_of(const Edit& edit) {
  if (const auto* set = std::get_if<SetCell>(&edit)) return &set->places;
  if (const auto* reroll = std::get_if<RerollCell>(&edit)) return &reroll->places;
  const auto* paint = std::get_if<PaintPattern>(&edit);
  return paint != nullptr ? &paint->places : nullptr;
}

void add_patterns(const PaintPattern& edit, StreetStyle& style) {
  const Brush brush = brush_of(edit.places, edit.radius);
  style.method = "growth";
  const Polyline& line = brush.line.points();
  for (const Vec2 at : length_of(line) > 0 ? resample(line, brush.radius) : Polyline{line[0]}) {
    style.growth.patterns.push_back({.type = std::string(name_of(edit.pattern)),
                                     .angle = edit.angle.value_or(0),
                                     .centre = Coordinates{at.x, at.y},
                                     .weight = 100,
                                     .radius = 1.2 * brush.radius});
  }
}

void copy_given_keys(SetCell edit, StreetStyle& style) {
  const std::vector<Setting> from = style_settings(edit.style);
  const std::vector<Setting> to = style_settings(style);
  for (std::size_t i = 0; i < from.size(); ++i) {
    if (std::ranges::count(edit.given, from[i].key) > 0) copy_value(from[i], to[i]);
  }
}

}  // namespace

bool applies_to(const Edit& edit, const Cell& cell) {
  const EditPlaces* places = cell_places_of(edit);
  if (places == nullptr) return false;
  if (const auto* paint = std::get_if<PaintPattern>(&edit)) {
    const Brush brush = brush_of(*places, paint->radius);
    const auto is_under = [&](Vec2 at) { return brush.distance_to(at) < 0; };
    if (brush.box().meets(bounds_of(cell.outline[0])) && std::ranges::any_of(grid_inside(cell.outline, 20), is_under))
      return true;
  }
  return std::ranges::any_of(places_of(*places), [&](Vec2 at) { return contains(cell.outline, snap(at)); });
}

void apply_to_style(const Edit& edit, int draw, StreetStyle& style) {
  if (std::holds_alternative<RerollCell>(edit)) style.seed = static_cast<std::int64_t>(Random("reroll").bits(draw));
  if (const auto* paint = std::get_if<PaintPattern>(&edit)) add_patterns(*paint, style);
  if (const auto* set = std::get_if<SetCell>(&edit)) copy_given_keys(*set, style);
}

StreetStyle style_of(const Cell& cell, const City& city) {
  StreetStyle style = city.recipe.streets.style;
  for (const StreetArea& area : city.recipe.streets.areas) {
    if (takes(area, cell, city.districts)) style = area.style;
  }
  const std::vector<Edit>& edits = city.recipe.edits;
  for (int i = 0; i < count_of(edits); ++i) {
    if (!edits[i].is_off && std::ranges::count(city.skipped, i, &SkippedEdit::index) == 0 && applies_to(edits[i], cell))
      apply_to_style(edits[i], edits[i].draw.value_or(i), style);
  }
  return style;
}

}  // namespace cardo
