#include "mesh/buildings/roof_fittings.hpp"

#include "base/lists.hpp"

namespace cardo {
namespace {

/// Whether a circle is on the mass and clear of those above it.
bool has_room(const RoofBrief& brief, Vec2 at, double radius) {
  const auto is_clear_of = [&](const Mass& mass) {
    const auto near = [&](const Ring& ring) { return distance_to_boundary(ring, at) < radius; };
    const bool own = &mass == brief.mass;
    return (!own && mass.top() <= brief.mass->top()) ||
           (contains(mass.outline.rings, snap(at)) == own && std::ranges::none_of(mass.outline.rings, near));
  };
  return std::ranges::all_of(brief.building->masses, is_clear_of);
}

/// The longest of the roof's highest edges.
std::pair<Vec2, Vec2> ridge_of(const RoofForm& form) {
  std::pair<Vec2, Vec2> ridge;
  double best = -1;
  for (const Facet& facet : form.facets) {
    for (int i = 0; i < count_of(facet.corners); ++i) {
      const Vec3& from = facet.corners[i];
      const Vec3& to = cyclic(facet.corners, i + 1);
      const double merit = 10 * std::min(from.z, to.z) + 0.3 * distance(Vec2(from), Vec2(to));
      if (merit > best) ridge = {Vec2(from), Vec2(to)};
      best = std::max(best, merit);
    }
  }
  return ridge;
}

void add_chimneys(const RoofBrief& brief, const Slopes& slopes, MeshBuilder& mesh) {
  const auto [from, to] = ridge_of(*slopes.form);
  const double size = distance(from, to);
  const int count = std::min(round_to_int(brief.scope->number(Attribute::Chimneys, 0, 8)), 1 + floor_to_int(size / 4));
  const Random random = brief.random().with("chimneys");
  const bool mansard = brief.mass->roof == Roof::Mansard;
  const double half = mansard ? 1.3 : 0.5;
  for (int i = 0; i < count; ++i) {
    const double share = count == 1 ? random.unit("along") : i / (count - 1.0);
    const Pose ridge{from, unit(to - from)};
    const Pose at{ridge.offset(mix(0.9, size - 0.9, share), random.range(i, -1.2, 1.2)), ridge.heading};
    if (!has_room(brief, at.offset(0, half), 0.5) || !has_room(brief, at.offset(0, -half), 0.5)) continue;
    const double roof = slopes.level + slopes.form->height_at(at.at);
    mesh.prism(mansard ? brief.paint(Attribute::Trim) : Paint{Surface::Brick, Colour(0.8F)},
               rectangle(at, -0.3, 0.3, -half, half), std::max(slopes.level, roof - 1.2), roof + 1.45);
  }
}

void add_dormer(const RoofBrief& brief, const Slopes& slopes, const Pose& at, double overhang, MeshBuilder& mesh) {
  constexpr double kHalf = 0.62;
  const bool mansard = brief.mass->roof == Roof::Mansard;
  const RoofForm& form = *slopes.form;
  const double near = mansard ? 0.2 : 0.9;
  const double sill = form.height_for(near + overhang);
  const double head = sill + (mansard ? 1.6 : 1.3);
  const double crest = head + (mansard ? 0.1 : 0.35);
  const double far = form.run_for(crest) - overhang;
  const auto on_slope = [&](double side) { return std::abs(form.height_at(at.offset(side, far)) - crest) < 0.05; };
  if (far > 5 || !on_slope(-kHalf - 0.2) || !on_slope(kHalf + 0.2) || !has_room(brief, at.offset(0, far), 0.15)) return;
  const auto corner = [&](double side, double run, double height) {
    return Vec3(at.offset(side, run), slopes.level + height);
  };
  mesh_opening({{{-kHalf, slopes.level + sill}, {kHalf, slopes.level + head}},
                -near,
                opening_kind(Pane::Casement),
                brief.random().integer(key_of(snap(at.at)), 0, kOpeningVariants - 1)},
               at, mesh);
  const Paint cheek = brief.paint(mansard ? Attribute::Trim : Attribute::Wall);
  mesh.face(cheek, {corner(-kHalf, near, sill), corner(-kHalf, near, head), corner(-kHalf, far, crest)});
  mesh.face(cheek, {corner(kHalf, near, sill), corner(kHalf, far, crest), corner(kHalf, near, head)});
  mesh.face(brief.roofing, {corner(-kHalf, near, head), corner(kHalf, near, head), corner(kHalf, far, crest),
                            corner(-kHalf, far, crest)});
}

void add_attic_window(const Slopes& slopes, int edge, MeshBuilder& mesh) {
  const std::vector<Vec3>& rim = slopes.form->rims[edge];
  const Vec3 apex = std::ranges::max(rim, {}, [](const Vec3& point) { return point.z; });
  const Pose at{Vec2(apex), unit(Vec2(rim.back() - rim[0]))};
  const auto has_wall = [&](double side) { return slopes.form->height_at(at.offset(side, 0.05)) > 2.2; };
  if (!has_wall(-0.7) || !has_wall(0.7)) return;
  mesh_opening({{{-0.45, slopes.level + 0.5}, {0.45, slopes.level + 1.7}}, 0.02, opening_kind(Pane::Casement)}, at,
               mesh);
}

void add_lights(const RoofBrief& brief, const Slopes& slopes, MeshBuilder& mesh) {
  const bool mansard = brief.mass->roof == Roof::Mansard;
  const bool dormers = brief.scope->holds(Attribute::Dormers);
  const bool lived_in = brief.building->use <= Use::Mixed || brief.building->use == Use::Farm;
  for (int i = 0; i < count_of(slopes.edges); ++i) {
    const RoofEdge& edge = slopes.edges[i];
    if (edge.outlook == Outlook::Party) continue;
    if (edge.gable && lived_in) add_attic_window(slopes, i, mesh);
    if (edge.gable || !dormers || (edge.outlook == Outlook::Open && (!mansard || brief.lod > 0))) continue;
    const double size = distance(edge.from, edge.to);
    const int count =
        mansard ? round_to_int(size / std::max(2.0, brief.building->bay_width)) : floor_to_int(size / 4.5);
    for (int k = 0; k < count; ++k)
      add_dormer(brief, slopes, {mix(edge.from, edge.to, (k + 0.5) / count), unit(edge.to - edge.from)}, edge.overhang,
                 mesh);
  }
}

bool has_mast(const RoofBrief& brief) {
  return brief.mass->top() == brief.building->floors() && brief.scope->holds(Attribute::Mast);
}

void add_stack(const RoofBrief& brief, MeshBuilder& mesh) {
  const Ring& ring = brief.mass->outline.rings[0];
  const Vec2 at = mix(centroid_of(ring), metres(brief.random().pick("stack", ring)), 0.7);
  if (has_room(brief, at, 1.3))
    mesh.prism({Surface::Brick, Colour(0.7F)}, circle(at, 0.95, 8), brief.wall_top(),
               brief.wall_top() + brief.random().range("tall", 12, 20));
}

}  // namespace

void mesh_roof_fittings(const RoofBrief& brief, const Slopes& slopes, MeshBuilder& mesh) {
  const Roof roof = brief.mass->roof;
  if (brief.mass->part > Part::Shaft || roof == Roof::Spire) return;
  if (has_mast(brief)) add_stack(brief, mesh);
  if (brief.lod == 2 || roof == Roof::Shed || roof == Roof::Sawtooth) return;
  add_chimneys(brief, slopes, mesh);
  add_lights(brief, slopes, mesh);
}

void mesh_deck_fittings(const RoofBrief& brief, MeshBuilder& mesh) {
  if (brief.lod == 2 && !has_mast(brief)) return;
  const Ring& ring = brief.mass->outline.rings[0];
  const OrientedBox box = smallest_box(ring);
  const Pose middle{box.centre, box.axis};
  const double deck = brief.wall_top();
  std::vector<Vec2> taken;
  if (has_mast(brief) && has_room(brief, box.centre, 1)) {
    const double height =
        brief.random().range("mast", 0.8, 1.4) * std::clamp(0.12 * brief.building->height(), 7.0, 18.0);
    mesh.prism({Surface::Matt, rgb(0xcfd1d3)}, circle(box.centre, 0.018 * height, 4), deck, deck + height);
    taken.push_back(box.centre);
  }
  if (brief.lod == 2) return;
  const int count = brief.scope->holds(Attribute::Plant) ? std::min(6, floor_to_int(area_of(ring) / 70)) : 0;
  for (int i = 0; i < count; ++i) {
    const Random draw = brief.random().with(i);
    const bool stair = i == 0;
    const Vec2 half =
        stair ? Vec2(draw.range("x", 1.5, 2.3), 1.4) : Vec2(draw.range("x", 0.6, 1.5), draw.range("y", 0.5, 1));
    const Pose at{
        middle.offset(draw.range("along", -0.38, 0.38) * box.length, draw.range("across", -0.28, 0.28) * box.width),
        box.axis};
    const auto crowds = [&](Vec2 other) { return distance(other, at.at) < 4.8; };
    if (std::ranges::any_of(taken, crowds) || !has_room(brief, at.at, length(half) + 0.6)) continue;
    taken.push_back(at.at);
    const Paint metal{Surface::Matt, rgb(0xaeb1b3) * static_cast<float>(draw.range("light", 0.6, 1.1))};
    mesh.prism(stair ? brief.paint(Attribute::Wall) : metal, rectangle(at, -half.x, half.x, -half.y, half.y), deck,
               deck + (stair ? 2.5 : draw.range("z", 0.8, 1.5)));
  }
}

}  // namespace cardo
