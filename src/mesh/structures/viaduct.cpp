#include "mesh/structures/viaduct.hpp"

#include "base/lists.hpp"
#include "detail/streets/markings.hpp"
#include "detail/streets/road_level.hpp"
#include "geometry/partition/convex_parts.hpp"
#include "mesh/ground/cover_paint.hpp"
#include "mesh/structures/bridge.hpp"

namespace cardo {
namespace {

/// A stem that spreads under the girder. It has no top, since that would be hidden.
void add_pier(const Pier& pier, double depth, const StructureSite& site) {
  const CityDetail& detail = *site.detail;
  const double foot = std::min(detail.ground.height_at(pier.at.at), detail.city.terrain->height.at(pier.at.at)) - 1.5;
  const double top = pier.level - depth + 0.2;
  if (top < foot + 1.8) return;
  const double neck = std::max(foot, top - 1.6);
  const auto ring = [&](double half, double height) {
    std::vector<Vec3> corners;
    for (const Vec2 corner : rectangle(pier.at, -Pier::kHalfThickness, Pier::kHalfThickness, -half, half))
      corners.emplace_back(corner, height);
    return corners;
  };
  const std::array rings{ring(0.72 * pier.half_width, foot), ring(0.72 * pier.half_width, neck),
                         ring(pier.half_width + 0.7, top)};
  for (int level = 1; level < 3; ++level) {
    for (int i = 0; i < 4; ++i)
      site.mesh->face(concrete(), {rings.at(level - 1)[i], cyclic(rings.at(level - 1), i + 1),
                                   cyclic(rings.at(level), i + 1), rings.at(level)[i]});
  }
  if (pier.aside == 0) return;
  // It is no deeper than the deck, and so takes none of the room under that.
  const double middle = pier.level - depth / 2 - 0.1;
  mesh_beam(concrete(), {pier.at.offset(0, pier.aside > 0 ? 1.6 : -1.6), middle},
            {pier.at.offset(0, -pier.aside), middle}, depth - 0.3, *site.mesh);
}

/// Its pavements are a kerb's height up, but those of a real one lie flush.
void add_street_top(const Street& street, std::span<const Cut> cuts, MeshBuilder& mesh) {
  const double kerb = street.section.carriageway / 2;
  const double right = -street.section.mirrored(false).width / 2;
  const double left = street.section.mirrored(true).width / 2;
  const double up = street.imported ? 0 : Ground::kKerb;
  const auto strip = [&](double from, double to, double height, const Paint& paint) {
    for (std::size_t i = 1; i < cuts.size(); ++i)
      mesh_deck(paint,
                {cuts[i - 1].place({from, height}), cuts[i].place({from, height}), cuts[i].place({to, height}),
                 cuts[i - 1].place({to, height})},
                true, mesh);
  };
  strip(right, -kerb, up, pavement_paint());
  strip(-kerb, kerb, 0, street.kind == StreetClass::Path ? pavement_paint() : asphalt_paint());
  strip(kerb, left, up, pavement_paint());
  if (up == 0) return;
  extrude(cuts, {{-kerb, up}, {-kerb, 0}}, kerb_paint(), mesh);
  extrude(cuts, {{kerb, 0}, {kerb, up}}, kerb_paint(), mesh);
}

/// Where no other deck or junction joins it.
void add_parapets(const Roadbed& bed, std::span<const Cut> cuts, const std::vector<Roadbed>& near,
                  const StructureSite& site) {
  const Street* const street = bed.street();
  const double up = street != nullptr && !street->imported ? Ground::kKerb : 0;
  for (const int side : {-1, 1}) {
    const Vec2 edge(side * (street != nullptr ? street->section.mirrored(side > 0).width : bed.width()) / 2, up);
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      const Vec3 from = cuts[side < 0 ? i - 1 : i].place(edge);
      const Vec3 to = cuts[side < 0 ? i : i - 1].place(edge);
      if (!is_shared(bed, Vec2(from + to) / 2.0, from.z, near, 0.2)) mesh_parapet(from, to, *site.mesh, !site.is_far);
    }
  }
}

}  // namespace

void mesh_viaduct(const Roadbed& bed, const StructureSite& site) {
  MeshBuilder& mesh = *site.mesh;
  const Street* const street = bed.street();
  std::vector<Cut> cuts = cuts_of(bed, site.detail->index);
  for (Cut& cut : cuts) cut.at.z += street != nullptr ? deck_lift(*street) : 0;
  const std::vector<Roadbed> near = site.detail->index.roadbeds_near(bounds_of(bed.points()).grown(bed.width()));
  const bool is_kerbed = street != nullptr && !is_motorway(*street);
  if (is_kerbed) add_street_top(*street, cuts, mesh);
  for (std::size_t i = 1; !is_kerbed && i < cuts.size(); ++i)
    mesh_roadbed_top(bed, cuts[i - 1], cuts[i], near, street != nullptr ? asphalt_paint() : concrete(), mesh);
  if (street == nullptr || is_kerbed) add_parapets(bed, cuts, near, site);

  const double half = bed.width() / 2;
  const double depth = bed.is_imported() ? kDeckDepth : kGirderDepth;
  // A box girder under a thin slab. A real deck may bend too tightly for that.
  for (std::size_t i = 1; bed.is_imported() && i < cuts.size(); ++i)
    mesh_deck(concrete(),
              {cuts[i - 1].place({-half, -depth}), cuts[i].place({-half, -depth}), cuts[i].place({half, -depth}),
               cuts[i - 1].place({half, -depth})},
              false, mesh);
  if (!bed.is_imported()) {
    const double slab = is_kerbed || street == nullptr ? kDeckDepth - 0.5 : 0.4;
    extrude(cuts,
            {{half - 0.01, -0.01},
             {half - 0.01, -slab},
             {0.62 * half, -slab - 0.2},
             {0.52 * half, -depth},
             {-0.52 * half, -depth},
             {-0.62 * half, -slab - 0.2},
             {0.01 - half, -slab},
             {0.01 - half, -0.01}},
            concrete(), mesh);
  }
  for (const Pier& pier : site.detail->obstacles.piers_of(bed)) add_pier(pier, depth, site);
}

void mesh_paint_off_the_ground(int street, const StructureSite& site) {
  const CityDetail& detail = *site.detail;
  const Street& own = detail.city.network.streets[street];
  if (site.is_far || own.kind == StreetClass::Path) return;
  // A deck twists in a bend, and a slip road may be a little below the motorway that it overlaps.
  const double lift = (own.ramp ? 0.045 : 0.028) + (own.storey == Storey::Raised ? deck_lift(own) : 0);
  const auto add = [&](const Ring& convex) {
    const auto lifted = [&](int i) {
      return Vec3(metres(convex[i]), Roadbed(own).nearest_to(metres(convex[i])).level + lift);
    };
    for (int i = 2; i < count_of(convex); ++i) site.mesh->face(marking_paint(), {lifted(0), lifted(i - 1), lifted(i)});
  };
  const Region paint = markings_of(street, detail.junctions);
  if (is_motorway(own)) {
    std::ranges::for_each(paint, add);
    return;
  }
  // A long line is cut at each of the street's points, to follow its heights.
  const std::vector<Cut> cuts = cuts_of(metres(own.points), own.heights);
  const Vec2 half(own.section.width / 2, 0);
  for (std::size_t i = 1; i < cuts.size() && !paint.empty(); ++i) {
    const Ring step =
        snap({cuts[i - 1].place(-half), cuts[i].place(-half), cuts[i].place(half), cuts[i - 1].place(half)});
    for (const Polygon& part : step.size() == 4 ? nest_rings(intersection(paint, {step})) : std::vector<Polygon>())
      std::ranges::for_each(is_valid(part) ? convex_pieces(part) : Region(), add);
  }
}

}  // namespace cardo
