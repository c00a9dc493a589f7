#include "mesh/buildings/roof_form.hpp"

#include "base/lists.hpp"
#include "base/setting.hpp"
#include "geometry/partition/convex_parts.hpp"
#include "geometry/partition/skeleton.hpp"

namespace cardo {
namespace {

/// The part of a convex face between two runs. Until it is lifted, a corner's z is its run.
std::vector<Vec3> between(std::vector<Vec3> face, double low, double high) {
  for (const auto& [limit, side] : {std::pair(low, 1.0), std::pair(high, -1.0)}) {
    std::vector<Vec3> kept;
    for (int i = 0; i < count_of(face); ++i) {
      const double here = side * (face[i].z - limit);
      const double there = side * (cyclic(face, i + 1).z - limit);
      if (here >= 0) kept.push_back(face[i]);
      if (here * there < 0) kept.push_back(glm::mix(face[i], cyclic(face, i + 1), here / (here - there)));
    }
    face = std::move(kept);
  }
  return face;
}

/// Cuts a face at the profile's bends, and lifts it.
void add_face(RoofForm& form, const std::vector<Vec3>& face, bool sawtooth) {
  for (int i = 1; i < count_of(form.profile); ++i) {
    Facet facet{between(face, form.profile[i - 1].x, form.profile[i].x), sawtooth && i % 2 == 0};
    for (Vec3& corner : facet.corners) corner.z = form.height_for(corner.z);
    if (facet.corners.size() > 2) form.facets.push_back(std::move(facet));
  }
}

/// The same for a line.
void add_rim(RoofForm& form, const std::vector<Vec3>& line) {
  std::vector<Vec3>& rim = form.rims.emplace_back(1, line[0]);
  for (int i = 1; i < count_of(line); ++i) {
    const Vec3& from = line[i - 1];
    const Vec3& to = line[i];
    for (int k = 0; k < count_of(form.profile); ++k) {
      const double bend = form.profile[from.z < to.z ? k : count_of(form.profile) - 1 - k].x;
      if (bend > std::min(from.z, to.z) + 0.002 && bend < std::max(from.z, to.z) - 0.002)
        rim.push_back(glm::mix(from, to, (bend - from.z) / (to.z - from.z)));
    }
    rim.push_back(to);
  }
  for (Vec3& point : rim) point.z = form.height_for(point.z);
}

Vec3 with_run(const SkeletonNode& node) { return {metres(node.at), node.run}; }

void add_skeleton_face(RoofForm& form, const SkeletonFace& face) {
  for (const Ring& piece : convex_pieces({ring_of(face)})) {
    std::vector<Vec3> corners;
    for (const Point corner : piece) {
      const auto gap = [&](const SkeletonNode& node) { return distance(metres(node.at), metres(corner)); };
      corners.emplace_back(metres(corner), std::ranges::min_element(face, {}, gap)->run);
    }
    add_face(form, corners, false);
  }
}

}  // namespace

double RoofForm::height_at(Vec2 place) const {
  for (const Facet& facet : facets) {
    const std::vector<Vec3>& corners = facet.corners;
    for (int i = 2; i < count_of(corners); ++i) {
      const Vec2 a = Vec2(corners[0]) - place;
      const Vec2 b = Vec2(corners[i - 1]) - place;
      const Vec2 c = Vec2(corners[i]) - place;
      const Vec3 weights(cross(b, c), cross(c, a), cross(a, b));
      const double total = weights.x + weights.y + weights.z;
      if (total > 1e-6 && std::min({weights.x, weights.y, weights.z}) >= -1e-9)
        return dot(weights, Vec3(corners[0].z, corners[i - 1].z, corners[i].z)) / total;
    }
  }
  return 0;
}

double RoofForm::height_for(double run) const {
  int i = 1;
  while (i + 1 < count_of(profile) && profile[i].x < run) ++i;
  return mix(profile[i - 1].y, profile[i].y, (run - profile[i - 1].x) / (profile[i].x - profile[i - 1].x));
}

double RoofForm::run_for(double height) const {
  for (int i = 1; i < count_of(profile); ++i) {
    if (profile[i].y >= height)
      return mix(profile[i - 1].x, profile[i].x, (height - profile[i - 1].y) / (profile[i].y - profile[i - 1].y));
  }
  return kInfinity;
}

RoofForm skeleton_roof(const Polygon& outline, const std::vector<bool>& gables, Roof roof, double rise) {
  constexpr double kMansardRun = 1.1;
  const std::vector<SkeletonFace> faces = straight_skeleton(outline, gables);
  double longest = 0;
  for (const SkeletonFace& face : faces)
    longest = std::max(longest, std::ranges::max(face, {}, &SkeletonNode::run).run);
  if (longest < 0.1) return {};
  RoofForm form{.profile = {{0, 0}, {longest, rise}}};
  if (roof == Roof::Mansard && longest > 1.5 * kMansardRun)
    form.profile.insert(form.profile.begin() + 1, {kMansardRun, 0.74 * rise});
  for (int edge = 0; edge < count_of(faces); ++edge) {
    const SkeletonFace& face = faces[edge];
    std::vector<Vec3> rim{with_run(face[0])};
    if (gables[edge]) {
      for (int i = count_of(face) - 1; i > 1; --i) rim.push_back(with_run(face[i]));
    } else {
      add_skeleton_face(form, face);
    }
    rim.push_back(with_run(face[1]));
    add_rim(form, rim);
  }
  return form;
}

RoofForm turned_roof(Polygon outline, Vec2 downhill, Roof roof, double rise) {
  // The skeleton's ridge runs the long way, so the outline is stretched along the ridge and the roof shrunk back.
  const Pose ridge{metres(outline[0][0]), left_of(downhill)};
  Box box;
  for (const Vec2 corner : metres(outline[0])) box.include(Vec2(dot(corner, ridge.heading), dot(corner, downhill)));
  const double stretch = std::clamp(1.5 * box.size().y / box.size().x, 1.0, 20.0);
  const auto scaled = [&](Vec2 at, double factor) {
    return at + ridge.heading * ((factor - 1) * dot(at - ridge.at, ridge.heading));
  };
  std::vector<bool> gables;
  for (Ring& ring : outline) {
    for (Point& corner : ring) corner = snap(scaled(metres(corner), stretch));
    gables.resize(gables.size() + ring.size());
  }
  RoofForm form = is_valid(outline) ? skeleton_roof(outline, gables, roof, rise) : RoofForm();
  const auto shrink = [&](std::vector<Vec3>& line) {
    for (Vec3& point : line) point = {scaled(point, 1 / stretch), point.z};
  };
  for (Facet& facet : form.facets) shrink(facet.corners);
  for (std::vector<Vec3>& rim : form.rims) shrink(rim);
  return form;
}

RoofForm sloped_roof(const Polygon& outline, Vec2 uphill, Roof roof, double rise) {
  constexpr double kTooth = 6.5;
  const auto with_run = [&](Point corner) { return Vec3(metres(corner), dot(metres(corner), uphill)); };
  const auto [low, high] = std::ranges::minmax(outline[0], {}, [&](Point corner) { return with_run(corner).z; });
  const Interval runs{with_run(low).z, with_run(high).z};
  const int teeth = roof == Roof::Sawtooth ? std::max(1, round_to_int((runs.high - runs.low) / kTooth)) : 0;
  RoofForm form;
  form.profile.reserve(2 + 2 * teeth);
  form.profile.emplace_back(runs.low, 0);
  for (int i = 0; i < teeth; ++i) {
    form.profile.emplace_back(mix(runs.low, runs.high, (i + 0.86) / teeth), rise);
    form.profile.emplace_back(mix(runs.low, runs.high, (i + 1.0) / teeth), 0);
  }
  if (roof == Roof::Gabled) form.profile.emplace_back(mix(runs.low, runs.high, 0.5), rise);
  if (teeth == 0) form.profile.emplace_back(runs.high, roof == Roof::Gabled ? 0 : rise);
  form.profile.back().x = runs.high;
  for (const Ring& piece : convex_pieces(outline)) {
    std::vector<Vec3> corners(piece.size());
    std::ranges::transform(piece, corners.begin(), with_run);
    add_face(form, corners, teeth > 0);
  }
  for (const Ring& ring : outline) {
    for (int i = 0; i < count_of(ring); ++i) add_rim(form, {with_run(ring[i]), with_run(cyclic(ring, i + 1))});
  }
  return form;
}

}  // namespace cardo
