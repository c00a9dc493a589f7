#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "geometry/point.hpp"

namespace cardo {

/// How many outlines of each layer wind around a place.
using Winding = std::array<std::int8_t, 16>;

/// A constrained Delaunay triangulation of a box, on the millimetre grid.
///
/// Triangle t is the half-edges 3t, 3t + 1 and 3t + 2, counter-clockwise. Constraints may cross and overlap: they
/// are cut at the nearest grid point and bent through points within two millimetres, so closed outlines stay closed.
class Triangulation {
 public:
  static constexpr int kNone = -1;

  explicit Triangulation(const Box& box);

  /// Returns the vertex at `point`, which must be in the box or on its sides.
  int add_point(Point point);

  /// Makes the line between two vertices part of the mesh. The winding on its left exceeds that on its right by `step`.
  void add_constraint(int from, int to, const Winding& step);

  /// The winding in each triangle, if the constraints are closed outlines.
  std::vector<Winding> windings() const;

  const std::vector<Point>& points() const { return points_; }
  int triangle_count() const { return static_cast<int>(halves_.size()) / 3; }
  int start_of(int half) const { return halves_[half].start; }
  int end_of(int half) const { return halves_[next(half)].start; }
  /// The same edge in the neighbouring triangle; `kNone` on the box's sides.
  int twin_of(int half) const { return halves_[half].twin; }

  static int next(int half) { return half + 1 - 3 * static_cast<int>(static_cast<unsigned>(half) % 3 / 2); }
  static int previous(int half) { return half - 1 + 3 * static_cast<int>(static_cast<unsigned>(half + 2) % 3 / 2); }

 private:
  /// The step of an edge that is not constrained, which is zero.
  static constexpr int kLoose = 0;

  struct Half {
    int start = kNone;
    int twin = kNone;
    int step = kLoose;  ///< Index into `steps_`.
  };
  struct Constraint {
    int from, to;
    Winding step;
  };
  struct Place {
    int first;       ///< The first half-edge of a triangle.
    unsigned sides;  ///< A bit for each of its sides that the place is on.
  };
  /// The outer half-edges of the triangles around a vertex: one leaves it, and the other comes back. Neither has a
  /// twin.
  struct Fan {
    int first = kNone;
    int last = kNone;
  };
  /// A side of the cavity around a new vertex.
  struct Rim {
    Half side;
    int end;
    int place;  ///< The first half-edge of the triangle that it will get.
  };

  Point start_point(int half) const { return points_[start_of(half)]; }
  Point end_point(int half) const { return points_[end_of(half)]; }
  int apex_of(int half) const { return start_of(previous(half)); }
  bool share_a_side(int first, int second) const {
    const Point a = points_[first];
    const Point b = points_[second];
    return (a.x == b.x && (a.x == points_[0].x || a.x == points_[2].x)) ||
           (a.y == b.y && (a.y == points_[0].y || a.y == points_[2].y));
  }

  void put(int half, Half value);
  void link(int half, int twin);
  Place locate(Point point);
  void split_edge(int half, int vertex);
  /// Joins a new vertex to two or three sides of its triangle, or to what lies beyond them where Delaunay's rule asks.
  Fan fan_out(int vertex, int first_side, int side_count);
  void flip(int half);
  bool can_flip(int half) const;
  void restore_delaunay();

  template <typename Test>
  int find_around(int vertex, Test test) const;
  int find_edge(int from, int to) const;
  bool lies_along(int vertex, const Constraint& line) const;
  void insert(const Constraint& line);
  void defer_via(int vertex, const Constraint& line);
  void resolve_crossing(const Constraint& line, int half);
  void flip_away(const Constraint& line, std::vector<std::array<int, 2>>& crossed);
  void constrain(int half, const Winding& step, int times);
  Constraint release(int half);

  std::vector<Point> points_;
  std::vector<int> leaving_;  ///< For each vertex, a half-edge that starts there.
  std::vector<Half> halves_;
  std::vector<Winding> steps_;
  std::vector<Constraint> pending_;
  std::vector<std::array<int, 2>> crossed_;  ///< The edges that the constraint in hand crosses.
  std::vector<int> suspects_;                ///< Half-edges that may not be Delaunay.
  std::vector<Rim> rim_;                     ///< The sides that wait their turn.
  int last_found_ = 0;
  std::uint32_t walk_state_ = 1;
};

}  // namespace cardo
