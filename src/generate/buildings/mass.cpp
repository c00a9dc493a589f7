#include "base/lists.hpp"
#include "base/small_vector.hpp"
#include "generate/buildings/brief.hpp"

namespace cardo {
namespace {

void mark_gables(Mass& mass, const Brief& brief, Vec2 ridge, bool convex) {
  const Ring& ring = mass.outline.rings[0];
  std::vector<std::uint8_t>& tags = mass.outline.tags[0];
  const auto edge = [&](int i) { return metres(cyclic(ring, i + 1)) - metres(ring[i]); };
  SmallVector<Vec2, 16> headings;
  for (int i = 0; i < count_of(ring); ++i) headings.push_back(unit(edge(i)));
  for (int i = 0; i < count_of(ring); ++i) {
    const Outlook outlook = outlook_of(tags[i]);
    const double size = dot(edge(i), headings[i]);
    const bool closes_range = cross(cyclic(headings, i - 1), headings[i]) > 0.7 &&
                              cross(headings[i], cyclic(headings, i + 1)) > 0.7 &&
                              size < std::max(brief.depth, brief.wing_width) + 0.5 &&
                              (size < brief.wing_width + 0.5 || outlook != Outlook::Front);
    const bool end_wall = convex ? std::abs(dot(headings[i], ridge)) < 0.8 : closes_range || outlook == Outlook::Party;
    const bool open_gable = mass.roof == Roof::Gabled && (outlook != Outlook::Street || !brief.attached);
    if (end_wall && (outlook == Outlook::Party || open_gable)) tags[i] |= kGable;
  }
}

double rise_of(Roof roof, double pitch, double run) {
  switch (roof) {
    case Roof::Flat:
      return 0;
    case Roof::Mansard:
      return std::min(4.2, 2.6 + 0.25 * run);
    case Roof::Shed:
      return std::min(3.0, 0.6 * pitch * run + 0.4);
    case Roof::Sawtooth:
      return 2.6;
    case Roof::Spire:
      return std::min(22.0, 4 * run);
    default:
      return std::clamp(pitch * run, 0.5, 3 + 5 * pitch);
  }
}

}  // namespace

Mass mass_of(const Site& site, const Brief& brief, Polygon outline, int floors, std::optional<Roof> roof) {
  Mass mass{.outline = site.with_outlooks(std::move(outline)), .floors = floors, .roof = roof.value_or(brief.roof)};
  if (mass.roof == Roof::Flat) return mass;
  const Ring& ring = mass.outline.rings[0];
  Box extent;
  for (const Point corner : ring) extent.include(site.local(metres(corner)));
  const Vec2 size = extent.size();
  // A concave plan has a court or a notch, which is far larger than a wall that bends.
  const bool convex =
      mass.outline.rings.size() == 1 && (is_convex(ring) || area_of(ring) > 0.97 * area_of(convex_hull(ring)));
  const bool across = brief.gable_front || (!brief.attached && size.x < size.y);
  if (mass.roof == Roof::Gabled || mass.roof == Roof::Hipped || mass.roof == Roof::Mansard)
    mark_gables(mass, brief, across ? left_of(site.front.heading) : site.front.heading, convex);
  double run = (across ? size.x : size.y) / 2;
  if (!convex) run = std::max(brief.depth, brief.wing_width) / 2;
  if (mass.roof == Roof::Spire) run = std::min(size.x, size.y) / 2;
  mass.rise = round_to_mm(rise_of(mass.roof, brief.pitch, run));
  return mass;
}

}  // namespace cardo
