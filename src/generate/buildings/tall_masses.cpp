#include "base/lists.hpp"
#include "generate/buildings/brief.hpp"
#include "geometry/carving.hpp"
#include "geometry/clip.hpp"

namespace cardo {
namespace {

/// Masses on top of one another.
class Pile {
 public:
  Pile(const Site& site, const Brief& brief) : site_(&site), brief_(&brief) {}

  int floors_left() const { return brief_->floors - (masses_.empty() ? 0 : masses_.back().top()); }

  /// The tier that reaches the last floor gets the brief's roof.
  void add(Polygon plan, int floors, std::optional<Roof> crown = {}) {
    floors = std::min(floors, floors_left());
    if (floors <= 0 || !is_valid(plan)) return;
    Mass mass = mass_of(*site_, *brief_, std::move(plan), floors,
                        floors < floors_left() ? Roof::Flat : crown.value_or(brief_->roof));
    mass.first_floor = brief_->floors - floors_left();
    if (!masses_.empty()) mass.part = crown ? Part::Crown : Part::Shaft;
    masses_.push_back(std::move(mass));
  }

  /// Takes a shaft to the top in so many steps, and ends it in a crown if there is room.
  void finish(Convex shaft, int setbacks, double step) {
    for (int i = 0; i < setbacks && floors_left() > 4 && has_core(shaft, step, 150); ++i) {
      add(polygon_of(shaft), round_to_int(floors_left() * site_->random.range(i, 0.42, 0.62)));
      shaft = inset(shaft, step);
    }
    const Roof roof = brief_->floors > 18 && brief_->turret_floors == 0 && brief_->shape == MassShape::Setbacks
                          ? brief_->turret_roof
                          : Roof::Flat;
    const Convex crown = inset(shaft, roof == Roof::Flat ? 3 : 2);
    const bool crowned = brief_->roof == Roof::Flat && floors_left() > 3 && is_habitable(crown);
    add(polygon_of(shaft), floors_left() - (crowned ? 1 : 0));
    if (crowned) add(polygon_of(crown), 1, roof);
  }

  std::vector<Mass> masses() && { return std::move(masses_); }

 private:
  const Site* site_;
  const Brief* brief_;
  std::vector<Mass> masses_;
};

/// A large rectangle along the front that keeps a margin inside the body.
Convex shaft_in(const Site& site, const Convex& body, Interval width, double margin) {
  const Site within{.front = site.front, .plot = body};
  const Box extent = site.extent_of(body);
  const double near = std::max(0.0, extent.low.y) + margin;
  Convex best;
  for (int step = 0; step < 8; ++step) {
    const double far = mix(extent.high.y - margin - 0.01, near, 0.08 * step);
    const std::optional<Interval> room = within.room(near, far, margin);
    if (!room || std::min(room->high - room->low, far - near) < width.low) continue;
    const double size = std::min(width.high, room->high - room->low);
    const double low = mix(room->low, room->high - size, site.random.unit("shaft"));
    if (size * (far - near) > area_of(best)) best = rectangle(site.front, low, low + size, near, far);
  }
  return best;
}

Convex chamfered(const Convex& shape, double cut) {
  Convex result = shape;
  for (int i = 0; i < count_of(shape); ++i) {
    const Vec2 inward = unit(unit(cyclic(shape, i + 1) - shape[i]) + unit(cyclic(shape, i - 1) - shape[i]));
    result = keep_beyond(result, inward, dot(shape[i], inward) + cut);
  }
  return result;
}

/// Plans from the top down, each the one above merged with one more shape, after Greuter and others, "Real-time
/// procedural generation of 'pseudo infinite' cities" (2003).
std::vector<Polygon> merged_plans(const Site& site, const Convex& room, int count) {
  const Box extent = site.extent_of(room);
  std::vector<Polygon> plans;
  for (int i = 0; i < count; ++i) {
    const Random draw = site.random.with("shape", i);
    // The first is in the middle. The others reach from side to side one way, so that they cross it.
    Vec2 share(draw.range("x", 0.6, 0.8), draw.range("y", 0.6, 0.8));
    if (i > 0) share = i % 2 == site.random.integer("cross", 0, 1) ? Vec2(1, share.y - 0.2) : Vec2(share.x - 0.2, 1);
    const Vec2 low = extent.low + extent.size() * (1.0 - share) * (i == 0 ? 0.5 : 0.5 * draw.integer("place", 0, 2));
    const Vec2 high = low + extent.size() * share;
    Convex shape = rectangle(site.front, low.x, high.x, low.y, high.y);
    if (i == 0 && extent.size().x > 14 && draw.chance("octagon", 0.45))
      shape = chamfered(shape, 0.18 * std::min(high.x - low.x, high.y - low.y));
    Region merged = polygon_of(shape);
    if (i > 0) {
      merged.push_back(plans.back()[0]);
      merged = without_slivers(united(merged), 0.2);
    }
    if (merged.size() == 1 && is_valid(merged)) plans.push_back(std::move(merged));
    if (plans.empty()) break;
  }
  return plans;
}

}  // namespace

std::vector<Mass> masses_on_footprint(const Site& site, const Brief& brief) {
  const double step = area_of(site.footprint) < 200 ? 0.45 : 1.5;
  const std::vector<Polygon> shafts = nest_rings(without_slivers(offset(site.footprint, -step), 1.7));
  const auto shaft = std::ranges::max_element(shafts, {}, [](const Polygon& plan) { return area_of(plan); });
  Pile pile(site, brief);
  if (brief.shape > MassShape::Courtyard && brief.floors >= 3 && shaft != shafts.end() && is_valid(*shaft)) {
    pile.add(site.footprint, std::min(site.random.integer("podium", 2, 5), brief.floors / 3));
    pile.add(*shaft, brief.floors);
  } else {
    pile.add(site.footprint, brief.floors);
  }
  return std::move(pile).masses();
}

std::vector<Mass> tall_masses(const Site& site, const Brief& brief) {
  const Convex body = envelope_of(site, brief, brief.depth);
  if (body.empty()) return {};
  const Random& random = site.random;
  const bool small = area_of(body) < 200;
  const Convex shaft =
      shaft_in(site, body, {std::max(4.0, 0.8 * brief.width.low - 1), brief.attached ? brief.width.high : kInfinity},
               small ? 0.45 : 1.5);
  Pile pile(site, brief);
  if (shaft.empty() && brief.attached) return {};
  if (shaft.empty() || brief.floors < 3) {
    pile.add(polygon_of(body), brief.floors);
  } else if (brief.shape == MassShape::Podium) {
    pile.add(polygon_of(body), std::min(random.integer("podium", 2, 5), brief.floors / 3));
    pile.finish(!small && random.chance("chamfer", 0.3) ? chamfered(shaft, 2.3) : shaft,
                brief.floors < 18 ? 0 : random.integer("setbacks", 0, 1), 2);
  } else if (brief.shape == MassShape::Setbacks) {
    pile.add(polygon_of(body), std::min(random.integer("base", 5, 11), brief.floors / 2));
    pile.finish(shaft, 3, 1.8);
  } else {
    pile.add(polygon_of(body), small ? brief.floors / 3 : std::min(random.integer("podium", 2, 5), brief.floors / 3));
    std::vector<Polygon> plans = merged_plans(site, shaft, small ? 2 : 3);
    for (; !plans.empty(); plans.pop_back())
      pile.add(std::move(plans.back()), plans.size() == 1 ? pile.floors_left() : pile.floors_left() * 3 / 5);
  }
  return std::move(pile).masses();
}

}  // namespace cardo
