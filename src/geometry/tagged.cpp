#include "geometry/tagged.hpp"
#include "geometry/carving.hpp"

#include "base/assert.hpp"
#include "base/lists.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

constexpr double kOnEdge = 0.03;

std::uint8_t tag_at(const TaggedPolygon& whole, Vec2 at) {
  std::uint8_t tag = 0;
  for (int r = 0; r < count_of(whole.rings); ++r) {
    const Ring& ring = whole.rings[r];
    for (int i = 0; i < count_of(ring); ++i) {
      if (whole.tags[r][i] <= tag) continue;
      const Vec2 from = metres(ring[i]);
      const Vec2 to = metres(cyclic(ring, i + 1));
      if (Box::between(from, to).grown(kOnEdge).contains(at) && distance_to_segment(at, from, to) < kOnEdge)
        tag = whole.tags[r][i];
    }
  }
  return tag;
}

/// Rounding can make an outline touch itself, which a slight shrinking cures.
std::vector<Polygon> untangled(std::vector<Polygon> polygons) {
  std::vector<Polygon> mended;
  for (Polygon& polygon : polygons) {
    if (is_valid(polygon)) {
      mended.push_back(std::move(polygon));
    } else {
      append(mended, nest_rings(offset(difference(polygon, {}), -0.002)));
    }
  }
  return mended;
}

/// A place on the edge that starts at a corner.
struct Mark {
  int edge = -1;
  Point at;
};

/// The boundary from one mark to the other, closed by an untagged edge.
TaggedPolygon between(const TaggedPolygon& polygon, Mark from, Mark to) {
  const Ring& ring = polygon.rings[0];
  TaggedPolygon part{{{from.at}}, {{polygon.tags[0][from.edge]}}};
  const auto add = [&](Point corner, std::uint8_t tag) {
    if (corner != part.rings[0].back()) {
      part.rings[0].push_back(corner);
      part.tags[0].push_back(tag);
    }
    part.tags[0].back() = tag;
  };
  for (int i = from.edge; i != to.edge;) {
    i = (i + 1) % count_of(ring);
    add(ring[i], polygon.tags[0][i]);
  }
  add(to.at, 0);
  return part;
}

}  // namespace

std::vector<TaggedPolygon> parts_of(const TaggedPolygon& whole, const Region& region, double least_width,
                                    double least_area) {
  CARDO_ASSERT(whole.tags.size() == whole.rings.size());
  std::vector<TaggedPolygon> parts;
  for (Polygon& polygon : untangled(nest_rings(without_slivers(region, least_width / 2)))) {
    if (area_of(polygon) < least_area || !is_valid(polygon)) continue;
    TaggedPolygon& part = parts.emplace_back(TaggedPolygon{std::move(polygon), {}});
    for (const Ring& ring : part.rings) {
      std::vector<std::uint8_t>& tags = part.tags.emplace_back();
      for (int i = 0; i < count_of(ring); ++i)
        tags.push_back(tag_at(whole, mix(metres(ring[i]), metres(cyclic(ring, i + 1)), 0.5)));
    }
  }
  return parts;
}

std::optional<Halves> cut_across(const TaggedPolygon& polygon, const Pose& cut) {
  CARDO_ASSERT(is_well_formed(polygon) && polygon.rings.size() == 1);
  const Ring& ring = polygon.rings[0];
  const auto mark = [&](int edge, Vec2 at) {
    for (const Point corner : {ring[edge], cyclic(ring, edge + 1)}) {
      if (distance(metres(corner), at) < kOnEdge) return Mark{edge, corner};
    }
    return Mark{edge, snap(at)};
  };
  Mark start;
  Mark end;
  double nearest_start = 2 * kOnEdge;
  double nearest_end = kInfinity;
  for (int i = 0; i < count_of(ring); ++i) {
    const Vec2 from = metres(ring[i]);
    const Vec2 to = metres(cyclic(ring, i + 1));
    if (const double gap = distance_to_segment(cut.at, from, to); gap < nearest_start) {
      nearest_start = gap;
      start = mark(i, nearest_on_segment(cut.at, from, to));
    }
    const std::optional<double> share = crossing_share(from, to, cut.offset(0.3, 0), cut.offset(1000, 0));
    if (!share || distance(mix(from, to, *share), cut.at) >= nearest_end) continue;
    nearest_end = distance(mix(from, to, *share), cut.at);
    end = mark(i, mix(from, to, *share));
  }
  if (start.edge < 0 || end.edge < 0 || start.edge == end.edge) return std::nullopt;
  Halves halves{between(polygon, end, start), between(polygon, start, end)};
  if (!is_valid(halves.before.rings) || !is_valid(halves.after.rings)) return std::nullopt;
  return halves;
}

}  // namespace cardo
