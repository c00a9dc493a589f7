#include "mesh/ground/thinning.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <numeric>
#include <utility>

#include "base/lists.hpp"
#include "base/random.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

/// Slides vertices into their neighbours, one by one. Each triangle and edge adds up how far it has moved.
class Thinner {
 public:
  Thinner(HalfEdges& mesh, ThinningBrief brief)
      : mesh_(&mesh),
        brief_(std::move(brief)),
        leaving_(brief_.points->size(), kGone),
        height_errors_(mesh.triangle_count()),
        side_errors_(mesh.starts.size()) {
    for (int half = 0; half < count_of(mesh.starts); ++half) {
      leaving_[mesh.starts[half]] = half;
      if (mesh.twins[half] == Triangulation::kNone) brief_.freedom[mesh.starts[half]] = 0;
    }
  }

  std::vector<int> run() && {
    constexpr int kPasses = 4;
    std::vector<std::uint64_t> order;
    for (int vertex = 0; vertex < count_of(leaving_); ++vertex) {
      if (brief_.freedom[vertex] == 0 || leaving_[vertex] == kGone) continue;
      order.push_back((turn_of((*brief_.points)[vertex]) << kVertexBits) | static_cast<unsigned>(vertex));
    }
    std::ranges::sort(order);
    is_settled_.assign(leaving_.size(), 0);
    for (int pass = 0; pass < kPasses; ++pass) {
      for (const std::uint64_t entry : order) {
        const auto vertex = static_cast<int>(entry % (1U << kVertexBits));
        if (std::exchange(is_settled_[vertex], 1) == 0) try_to_remove(vertex);
      }
    }
    return close_gaps();
  }

 private:
  static constexpr int kGone = -1;
  static constexpr int kMostSpokes = 14;

  static constexpr unsigned kVertexBits = 26;

  /// It depends on the place alone, so that the order of features does not show. Squares of 33 m go one by one, which
  /// suits the processor's cache. Within each the order is scattered, so that edges grow evenly.
  static std::uint64_t turn_of(Point point) {
    const auto square = [](std::int32_t millimetres) { return (static_cast<std::uint32_t>(millimetres) >> 15U) % 64; };
    return (std::uint64_t{64 * square(point.y) + square(point.x)} << 26U) | (Random(0).bits(key_of(point)) >> 38U);
  }

  /// An edge that leaves the vertex in hand, with the triangle on its left.
  struct Spoke {
    int half;
    int end;
    Vec3 reach;  ///< From the vertex to its end.
  };

  /// Counter-clockwise, for an index under twice their count.
  const Spoke& spoke(int i) const { return spokes_[i < count_ ? i : i - count_]; }

  bool find_spokes(int vertex) {
    count_ = 0;
    int half = leaving_[vertex];
    do {
      if (count_ == kMostSpokes) return false;
      const int end = mesh_->end_of(half);
      spokes_[count_++] = {half, end, (*brief_.tops)[end] - (*brief_.tops)[vertex]};
      half = mesh_->twins[Triangulation::previous(half)];
    } while (half != leaving_[vertex]);
    return true;
  }

  /// How near to equilateral the worst triangle is once the vertex has slid along a spoke; 0 if it may not.
  double shape_after(int target) const {
    // In metres. A thinner triangle could turn over when its corners are rounded to floats.
    constexpr double kThinnest = 0.004;
    const Vec2 hub(spoke(target).reach);
    double worst = 1;
    for (int i = target + 1; i < target + count_ - 1; ++i) {
      const Vec2 first = Vec2(spoke(i).reach) - hub;
      const Vec2 second = Vec2(spoke(i + 1).reach) - hub;
      const double area = cross(first, second);
      const double longest = std::max({dot(first, first), dot(second, second), dot(second - first, second - first)});
      if (area <= 0 || area * area < kThinnest * kThinnest * longest) return 0;
      if (i > target + 1 && dot(first, first) > square(brief_.leeway.longest_edge)) return 0;
      worst = std::min(worst, area / longest);
    }
    return worst;
  }

  /// The surfaces before and after are furthest apart at the vertex, or where a new edge crosses a spoke.
  double height_change(int target) const {
    const Vec3 hub = spoke(target).reach;
    double change = 0;
    for (int i = target + 1; i < target + count_ - 1; ++i) {
      const Vec3 first = spoke(i).reach;
      const Vec3 second = spoke(i + 1).reach;
      const Vec3 shares(cross(Vec2(first), Vec2(second)), cross(Vec2(second), Vec2(hub)),
                        cross(Vec2(hub), Vec2(first)));
      if (shares.y >= -1e-9 && shares.z >= -1e-9)
        change = std::max(change, std::abs(dot(shares, {hub.z, first.z, second.z})) / (shares.x + shares.y + shares.z));
      const int from = shares.z > 0 ? target + 1 : i + 1;
      const int to = shares.z > 0 ? i : target + count_;
      for (int k = from; k < to && i > target + 1; ++k) {
        const Vec3 old = spoke(k).reach;
        const double turn = cross(Vec2(old), Vec2(first - hub));
        if (std::abs(turn) < 1e-9) continue;
        const double along_new = saturate(cross(Vec2(hub), Vec2(old)) / turn);
        change = std::max(change, std::abs(mix(hub.z, first.z, along_new) - old.z * saturate(shares.z / turn)));
      }
    }
    return change;
  }

  /// Whether two spokes end on one edge of the mesh's side, whose kind of ground must not change.
  bool is_on_a_side(int first, int second) const {
    return (first + 1) % count_ == second &&
           mesh_->twins[Triangulation::next(spoke(first).half)] == Triangulation::kNone;
  }

  void try_to_remove(int vertex) {
    if (!find_spokes(vertex)) return;
    std::array<int, kMostSpokes> targets{};
    int borders = 0;
    double height_error = 0;
    for (int i = 0; i < count_; ++i) {
      const int triangle = spoke(i).half / 3;
      if (brief_.kinds[triangle] != brief_.kinds[spoke(i + count_ - 1).half / 3]) targets[borders++] = i;
      height_error = std::max<double>(height_error, height_errors_[triangle]);
    }
    if (borders > 2) return;
    double side_error = 0;
    if (borders == 2) {
      const Spoke& back = spoke(targets[0]);
      const Spoke& ahead = spoke(targets[1]);
      if (is_on_a_side(targets[0], targets[1]) || is_on_a_side(targets[1], targets[0])) return;
      side_error = distance_to_segment(Vec2(0), Vec2(back.reach), Vec2(ahead.reach)) +
                   std::max(side_errors_[back.half], side_errors_[ahead.half]);
      if (side_error > brief_.freedom[vertex] * brief_.leeway.sideways) return;
    } else {
      std::iota(targets.begin(), targets.end(), 0);
    }
    int best = kGone;
    double best_shape = 0;
    for (const int target : std::span(targets).first(borders == 2 ? 2 : count_)) {
      if (const double shape = shape_after(target); shape > best_shape) {
        best = target;
        best_shape = shape;
      }
    }
    if (best == kGone) return;
    height_error += height_change(best);
    if (height_error > brief_.freedom[vertex] * brief_.leeway.height) return;
    if (borders == 2) {
      const int kept = spoke(targets[0] + targets[1] - best).half;
      side_errors_[kept] = side_errors_[mesh_->twins[kept]] = static_cast<float>(side_error);
    }
    slide(best, static_cast<float>(height_error));
    leaving_[vertex] = kGone;
  }

  /// Takes out the triangle of a half-edge that has shrunk to a point, and joins what lay beyond its other two.
  void fold_away(int half) {
    const int first = mesh_->twins[Triangulation::next(half)];
    const int second = mesh_->twins[Triangulation::previous(half)];
    const float error = std::max(side_errors_[Triangulation::next(half)], side_errors_[Triangulation::previous(half)]);
    for (const auto& [own, other] : {std::pair(first, second), std::pair(second, first)}) {
      if (own == Triangulation::kNone) continue;
      mesh_->twins[own] = other;
      side_errors_[own] = error;
    }
    brief_.kinds[half / 3] = kFolded;
  }

  void slide(int target, float height_error) {
    const Spoke& along = spoke(target);
    const int back = mesh_->twins[along.half];
    fold_away(along.half);
    fold_away(back);
    for (int i = target + 1; i < target + count_ - 1; ++i) {
      const int half = spoke(i).half;
      mesh_->starts[half] = along.end;
      height_errors_[half / 3] = height_error;
      for (const int side : {half, Triangulation::next(half), Triangulation::previous(half)}) {
        leaving_[mesh_->starts[side]] = side;
        is_settled_[mesh_->starts[side]] = 0;
      }
    }
  }

  std::vector<int> close_gaps() {
    std::vector<int> kept;
    std::vector<int> places(mesh_->triangle_count());
    for (int triangle = 0; triangle < mesh_->triangle_count(); ++triangle) {
      places[triangle] = count_of(kept);
      if (brief_.kinds[triangle] != kFolded) kept.push_back(triangle);
    }
    for (int half = 0; half < 3 * count_of(kept); ++half) {
      const int old = 3 * kept[half / 3] + half % 3;
      const int twin = mesh_->twins[old];
      mesh_->starts[half] = mesh_->starts[old];
      mesh_->twins[half] = twin == Triangulation::kNone ? twin : 3 * places[twin / 3] + twin % 3;
    }
    mesh_->starts.resize(3 * kept.size());
    mesh_->twins.resize(3 * kept.size());
    return kept;
  }

  /// The kind of a triangle that has been taken out.
  static constexpr int kFolded = std::numeric_limits<int>::min();

  HalfEdges* mesh_;
  ThinningBrief brief_;
  std::vector<int> leaving_;          ///< For each vertex, a half-edge that starts there.
  std::vector<char> is_settled_;      ///< Whether it has been tried since its neighbours last changed.
  std::vector<float> height_errors_;  ///< For each triangle.
  std::vector<float> side_errors_;    ///< For each half-edge.
  std::array<Spoke, kMostSpokes> spokes_{};
  int count_ = 0;
};

}  // namespace

HalfEdges::HalfEdges(const Triangulation& mesh)
    : starts(3 * static_cast<std::size_t>(mesh.triangle_count())), twins(starts.size()) {
  for (int half = 0; half < count_of(starts); ++half) {
    starts[half] = mesh.start_of(half);
    twins[half] = mesh.twin_of(half);
  }
}

std::vector<int> thin(HalfEdges& mesh, ThinningBrief brief) { return Thinner(mesh, std::move(brief)).run(); }

}  // namespace cardo
