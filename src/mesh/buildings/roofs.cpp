#include "mesh/buildings/roofs.hpp"

#include "base/lists.hpp"
#include "geometry/clip.hpp"
#include "geometry/partition/convex_parts.hpp"
#include "mesh/buildings/roof_fittings.hpp"

namespace cardo {
namespace {

constexpr double kFascia = 0.16;

/// Where a corner goes when the edges before and after it move outwards by their own distances.
Vec2 moved_corner(const Polyline& ring, int i, double before, double after) {
  const Vec2 in = unit(ring[i] - cyclic(ring, i - 1));
  const Vec2 out = unit(cyclic(ring, i + 1) - ring[i]);
  const double turn = cross(in, out);
  if (std::abs(turn) > 0.35) return ring[i] + (in * after - out * before) / turn;
  if (dot(in, out) < 0) return ring[i];
  return ring[i] - left_of(in + out) * ((std::abs(before) < std::abs(after) ? before : after) / (1 + dot(in, out)));
}

class PitchedRoof {
 public:
  PitchedRoof(const RoofBrief& brief, MeshBuilder& mesh) : brief_(&brief), mass_(brief.mass), mesh_(&mesh) {
    const bool plain = brief.lod == 2 || mass_->roof == Roof::Sawtooth;
    eaves_ = plain ? 0 : brief.scope->number(Attribute::Eaves, 0, mass_->roof == Roof::Spire ? 0.25 : 1.5);
    if (!shape(true) && !shape(false)) {
      eaves_ = 0;
      shape(false);
    }
  }

  /// False if the outline can have no such roof.
  bool build() {
    if (form_.facets.empty()) return false;
    for (Facet facet : form_.facets) {
      for (Vec3& corner : facet.corners) corner.z += level_;
      mesh_->face(facet.glazed ? Paint{Surface::Gloss, rgb(0x4a5a66)} : brief_->roofing, facet.corners);
    }
    for (int i = 0; i < count_of(edges_); ++i) add_edge(edges_[i], form_.rims[i]);
    mesh_roof_fittings(*brief_, {&form_, level_, edges_}, *mesh_);
    return true;
  }

 private:
  bool is_aimed() const { return mass_->downhill != Vec2(0); }
  bool is_sloped() const {
    return mass_->roof == Roof::Shed || mass_->roof == Roof::Sawtooth || (mass_->roof == Roof::Gabled && is_aimed());
  }

  double overhang_of(std::uint8_t tag, bool gabled) const {
    if (outlook_of(tag) == Outlook::Party) return 0;
    // Where a turret stands against the wall, the two must not share a plane.
    const double least = std::ranges::count(brief_->building->masses, Part::Turret, &Mass::part) > 0 ? 0.03 : 0;
    return is_sloped() || (gabled && (tag & kGable) != 0) ? least : std::max(least, eaves_);
  }

  bool shape(bool gabled) {
    Polygon outline;
    std::vector<bool> gables;
    edges_.clear();
    for (int r = 0; r < count_of(mass_->outline.rings); ++r) {
      const Polyline ring = metres(mass_->outline.rings[r]);
      const std::vector<std::uint8_t>& tags = mass_->outline.tags[r];
      Ring& moved = outline.emplace_back();
      for (int i = 0; i < count_of(ring); ++i) {
        const double overhang = overhang_of(tags[i], gabled);
        moved.push_back(snap(moved_corner(ring, i, overhang_of(cyclic(tags, i - 1), gabled), overhang)));
        gables.push_back(gabled && (tags[i] & kGable) != 0);
        edges_.push_back({ring[i], cyclic(ring, i + 1), outlook_of(tags[i]), gables.back() || is_sloped(), overhang});
      }
    }
    if (!is_valid(outline)) return false;
    const double fascia = eaves_ > 0.1 ? std::min(kFascia, mass_->rise / 3) : 0;
    level_ = brief_->wall_top() + fascia;
    const double rise = mass_->rise - fascia;
    if (is_sloped()) {
      form_ = sloped_roof(outline, uphill(), mass_->roof, rise);
    } else {
      form_ = is_aimed() && gabled ? turned_roof(outline, mass_->downhill, mass_->roof, rise)
                                   : skeleton_roof(outline, gables, mass_->roof, rise);
    }
    return !form_.facets.empty();
  }

  Vec2 uphill() const {
    if (is_aimed()) return -mass_->downhill;
    const auto merit = [](const RoofEdge& edge) {
      return distance(edge.from, edge.to) + (edge.outlook == Outlook::Front ? 1000 : 0);
    };
    const RoofEdge front = std::ranges::max(edges_, {}, merit);
    return -left_of(unit(front.to - front.from));
  }

  void add_edge(const RoofEdge& edge, std::vector<Vec3> rim) {
    const double top = brief_->wall_top();
    for (Vec3& point : rim) point.z += level_;
    const Paint paint = brief_->paint(edge.overhang > 0.1 ? Attribute::Trim : Attribute::Wall);
    // The soffit leans, so that it cannot lie on a garage's roof.
    const double root = top - 0.13 * edge.overhang;
    // From afar, one face does for both it and the fascia.
    if (brief_->lod > 0 && edge.overhang > 0.1 && !edge.gable) {
      add_soffit(edge, root, rim[0], rim.back(), paint);
      return;
    }
    for (int i = 1; i < count_of(rim); ++i)
      mesh_->face(paint, {{Vec2(rim[i - 1]), top}, {Vec2(rim[i]), top}, rim[i], rim[i - 1]});
    if (edge.overhang > 0) add_soffit(edge, root, {Vec2(rim[0]), top}, {Vec2(rim.back()), top}, paint);
    if (edge.gable && edge.outlook != Outlook::Party && eaves_ > 0.1 && has_verge(edge)) add_verge(edge, rim);
  }

  /// The eaves of a very short wall may run against it, which would fold the face.
  void add_soffit(const RoofEdge& edge, double root, Vec3 first, Vec3 last, const Paint& paint) {
    if (dot(Vec2(last - first), edge.to - edge.from) < 0) std::swap(first, last);
    mesh_->face(paint, {{edge.from, root}, {edge.to, root}, last, first});
  }

  /// On a roof that is one plane, a verge at an inner corner would lie on the roof or on another verge.
  bool has_verge(const RoofEdge& edge) const {
    if (!is_sloped()) return true;
    const auto beside = [&](const RoofEdge& own) {
      return snap(
          rectangle({own.from, unit(own.to - own.from)}, 0.003, distance(own.from, own.to) - 0.003, -eaves_, -0.003));
    };
    Region taken = mass_->outline.rings;
    for (const RoofEdge* earlier = edges_.data(); earlier != &edge; ++earlier) taken.push_back(beside(*earlier));
    return intersection({beside(edge)}, taken).empty();
  }

  /// The roof's overhang at a gable.
  void add_verge(const RoofEdge& edge, const std::vector<Vec3>& rim) {
    const Vec3 out(-left_of(unit(edge.to - edge.from)) * (0.6 * eaves_), 0);
    const Vec3 down(0, 0, -kFascia);
    const Paint trim = brief_->paint(Attribute::Trim);
    for (int i = 1; i < count_of(rim); ++i) {
      const Vec3& from = rim[i - 1];
      const Vec3& to = rim[i];
      mesh_->face(brief_->roofing, {from + out, to + out, to, from});
      const Vec3 lip = brief_->lod == 0 ? out + down : out;
      if (brief_->lod == 0) mesh_->face(trim, {from + lip, to + lip, to + out, from + out});
      mesh_->face(trim, {from + 1.2 * down, to + 1.2 * down, to + lip, from + lip});
    }
    if (brief_->lod > 0) return;
    mesh_->face(trim, {rim[0] + 1.2 * down, rim[0] + out + down, rim[0] + out, rim[0]});
    mesh_->face(trim, {rim.back(), rim.back() + out, rim.back() + out + down, rim.back() + 1.2 * down});
  }

  const RoofBrief* brief_;
  const Mass* mass_;
  MeshBuilder* mesh_;
  double eaves_ = 0;
  double level_ = 0;  ///< Of the form's lowest edge.
  std::vector<RoofEdge> edges_;
  RoofForm form_;
};

/// The stretches of an edge, as shares of it, that no higher mass stands on or beside.
std::vector<Interval> open_stretches(const RoofBrief& brief, Vec2 from, Vec2 to) {
  const std::vector<double> breaks = breaks_along(*brief.building, from, to);
  std::vector<Interval> open;
  for (int k = 1; k < count_of(breaks); ++k) {
    const auto is_covered = [&](double side) {
      const Vec2 beside = mix(from, to, (breaks[k - 1] + breaks[k]) / 2) + left_of(unit(to - from)) * side;
      return top_at(*brief.building, beside, brief.mass) > brief.mass->top();
    };
    if (is_covered(0.04) || is_covered(-0.04)) continue;
    if (open.empty() || open.back().high != breaks[k - 1]) open.push_back({breaks[k - 1]});
    open.back().high = breaks[k];
  }
  return open;
}

/// Its inner face leans out to the top of the wall, which saves a ring of faces.
void add_parapet(const RoofBrief& brief, const Polyline& ring, double height, MeshBuilder& mesh) {
  constexpr double kThickness = 0.4;
  const double deck = brief.wall_top();
  for (int i = 0; i < count_of(ring); ++i) {
    const int next = (i + 1) % count_of(ring);
    const Vec2 inward = left_of(unit(ring[next] - ring[i]));
    for (const Interval stretch : open_stretches(brief, ring[i], ring[next])) {
      const Vec2 from = mix(ring[i], ring[next], stretch.low);
      const Vec2 to = mix(ring[i], ring[next], stretch.high);
      const Vec2 start =
          stretch.low == 0 ? moved_corner(ring, i, -kThickness, -kThickness) : from + inward * kThickness;
      const Vec2 end =
          stretch.high == 1 ? moved_corner(ring, next, -kThickness, -kThickness) : to + inward * kThickness;
      mesh.wall(brief.paint(Attribute::Wall), from, to, deck, deck + height);
      mesh.face(brief.paint(Attribute::Trim), {{from, deck + height},
                                               {to, deck + height},
                                               {end, deck},
                                               {dot(end - start, to - from) > 0 ? start : end, deck}});
    }
  }
}

}  // namespace

void mesh_roof(const RoofBrief& brief, MeshBuilder& mesh) {
  const Mass& mass = *brief.mass;
  if (mass.roof != Roof::Flat && PitchedRoof(brief, mesh).build()) return;
  for (const Ring& piece : convex_pieces(mass.outline.rings))
    mesh.level_face(brief.paint(Attribute::Deck), metres(piece), brief.wall_top());
  const bool is_shed = brief.building->imported && brief.wall_top() < brief.building->base + 4.5;
  if (mass.part == Part::Garage || is_shed) return;
  if (const double height = brief.scope->number(Attribute::Parapet, 0, 3); brief.lod < 2 && height > 0.05) {
    for (const Ring& ring : mass.outline.rings) add_parapet(brief, metres(ring), height, mesh);
  }
  mesh_deck_fittings(brief, mesh);
}

}  // namespace cardo
