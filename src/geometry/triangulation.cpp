// Points go in by Lawson's flips (1977), and constraints by Sloan's (1993).
#include "geometry/triangulation.hpp"

#include <stdexcept>

#include "base/lists.hpp"
#include "geometry/polygon.hpp"

namespace cardo {
namespace {

constexpr double kBendMm = 2;

Vec2 from_to(Point a, Point b) { return {static_cast<double>(b.x) - a.x, static_cast<double>(b.y) - a.y}; }
double squared_distance(Point a, Point b) { return dot(from_to(a, b), from_to(a, b)); }

/// True only when d is inside the circle through a, b and c by more than rounding, so flipping always ends.
bool surely_in_circle(Point a, Point b, Point c, Point d) {
  const double first = squared_distance(d, a) * static_cast<double>(orientation(d, b, c));
  const double second = squared_distance(d, b) * static_cast<double>(orientation(d, c, a));
  const double third = squared_distance(d, c) * static_cast<double>(orientation(d, a, b));
  return first + second + third > 1e-14 * (std::abs(first) + std::abs(second) + std::abs(third));
}

inline Winding plus(Winding sum, const Winding& step, int times) {
#pragma omp simd
  for (std::size_t i = 0; i < std::tuple_size_v<Winding>; ++i)
    sum[i] = static_cast<std::int8_t>(sum[i] + times * step[i]);
  return sum;
}

}  // namespace

Triangulation::Triangulation(const Box& box)
    : points_(ring_of(box)),
      leaving_{0, 1, 4, 5},
      halves_{{0, kNone}, {1, kNone}, {2, 3}, {0, 2}, {2, kNone}, {3, kNone}} {
  // Enough for most small tiles.
  constexpr std::size_t kPoints = 512;
  points_.reserve(kPoints);
  leaving_.reserve(kPoints);
  halves_.reserve(6 * kPoints);
  steps_.reserve(3 * kPoints);
  suspects_.reserve(kPoints / 8);
}

int Triangulation::new_triangle() {
  for (int i = 0; i < 3; ++i) halves_.emplace_back();
  return count_of(halves_) - 3;
}

inline void Triangulation::put(int half, Half value) {
  halves_[half] = value;
  leaving_[value.start] = half;
  if (value.twin != kNone) halves_[value.twin].twin = half;
}

int Triangulation::locate(Point point) {
  // Trying the sides in a varying order keeps the walk from circling where constraints spoil the Delaunay property.
  int triangle = last_found_;
  for (bool moved = true; moved;) {
    moved = false;
    walk_state_ = walk_state_ * 1664525U + 1013904223U;
    int half = 3 * triangle + static_cast<int>((walk_state_ >> 16U) % 3);
    for (int side = 0; side < 3 && !moved; ++side, half = next(half)) {
      if (orientation(start_point(half), end_point(half), point) >= 0) continue;
      if (twin_of(half) == kNone) throw std::logic_error("a point lies outside the triangulation");
      triangle = twin_of(half) / 3;
      moved = true;
    }
  }
  return last_found_ = triangle;
}

int Triangulation::add_point(Point point) {
  const int triangle = locate(point);
  int on_edge = kNone;
  for (int half = 3 * triangle; half < 3 * triangle + 3; ++half) {
    if (start_point(half) == point) return start_of(half);
    if (orientation(start_point(half), end_point(half), point) == 0) on_edge = half;
  }
  const int vertex = count_of(points_);
  points_.push_back(point);
  leaving_.push_back(kNone);
  if (on_edge == kNone) {
    split_triangle(triangle, vertex);
  } else {
    split_edge(on_edge, vertex);
  }
  restore_delaunay(true);
  return vertex;
}

void Triangulation::split_triangle(int triangle, int vertex) {
  const std::array old{halves_[3 * triangle], halves_[3 * triangle + 1], halves_[3 * triangle + 2]};
  const std::array first{3 * triangle, new_triangle(), new_triangle()};
  for (int i = 0; i < 3; ++i) {
    put(first[i], old[i]);
    put(first[i] + 1, {cyclic(old, i + 1).start, cyclic(first, i + 1) + 2});
    put(first[i] + 2, {vertex, cyclic(first, i - 1) + 1});
    suspects_.push_back(first[i]);
  }
}

void Triangulation::split_edge(int half, int vertex) {
  // The half-edge keeps its first part; its second part, returned here, is in a new triangle.
  const auto split_side = [&](int side) {
    const Half moved = halves_[next(side)];
    const int added = new_triangle();
    put(added, {vertex, kNone, halves_[side].step});
    put(added + 1, moved);
    put(added + 2, {apex_of(side)});
    put(next(side), {vertex, added + 2});
    suspects_.insert(suspects_.end(), {added + 1, previous(side)});
    if (halves_[side].step != kNone) {
      halves_[added].step = count_of(steps_);
      const Winding step = steps_[halves_[side].step];
      steps_.push_back(step);
    }
    return added;
  };
  const int twin = twin_of(half);
  const int second = split_side(half);
  if (twin == kNone) return;
  const int twin_second = split_side(twin);
  put(half, {start_of(half), twin_second, halves_[half].step});
  put(twin, {start_of(twin), second, halves_[twin].step});
}

bool Triangulation::can_flip(int half) const {
  const Point near = points_[apex_of(half)];
  const Point far = points_[apex_of(twin_of(half))];
  return orientation(near, far, start_point(half)) < 0 && orientation(near, far, end_point(half)) > 0;
}

void Triangulation::flip(int half) {
  const int twin = twin_of(half);
  const Half after = halves_[next(half)];
  const Half before = halves_[previous(half)];
  const Half twin_after = halves_[next(twin)];
  const Half twin_before = halves_[previous(twin)];
  put(half, {twin_before.start, twin});
  put(twin, {before.start, half});
  put(next(half), before);
  put(previous(half), twin_after);
  put(next(twin), twin_before);
  put(previous(twin), after);
}

void Triangulation::restore_delaunay(bool around_new_vertex) {
  while (!suspects_.empty()) {
    const int half = suspects_.back();
    suspects_.pop_back();
    const int twin = twin_of(half);
    if (twin == kNone || halves_[half].step != kNone ||
        !surely_in_circle(start_point(half), end_point(half), points_[apex_of(half)], points_[apex_of(twin)])) {
      continue;
    }
    flip(half);
    // A new vertex is the apex of each suspect, so the flip has left two sides facing it.
    if (!around_new_vertex) suspects_.push_back(next(half));
    suspects_.push_back(previous(half));
    suspects_.push_back(next(twin));
    if (!around_new_vertex) suspects_.push_back(previous(twin));
  }
}

/// The first half-edge leaving `vertex` that passes the test, or `kNone`.
template <typename Test>
int Triangulation::find_around(int vertex, Test test) const {
  const int first = leaving_[vertex];
  for (int half = first; half != kNone;) {
    if (test(half)) return half;
    half = twin_of(previous(half));
    if (half == first) return kNone;
  }
  for (int half = first; twin_of(half) != kNone;) {
    half = next(twin_of(half));
    if (test(half)) return half;
  }
  return kNone;
}

int Triangulation::find_edge(int from, int to) const {
  return find_around(from, [&](int half) { return end_of(half) == to; });
}

bool Triangulation::lies_along(int vertex, const Constraint& line) const {
  const Point a = points_[line.from];
  const Point b = points_[line.to];
  const Point point = points_[vertex];
  const double size = squared_distance(a, b);
  return square(static_cast<double>(orientation(a, b, point))) <= square(kBendMm) * size &&
         squared_distance(a, point) < size && squared_distance(b, point) < size;
}

void Triangulation::add_constraint(int from, int to, const Winding& step) {
  // Each cut shortens the pieces, so this ends; the limit turns a flaw in that reasoning into an error.
  constexpr int kMostPieces = 1'000'000;
  if (from != to) insert({from, to, step});
  for (int pieces = 0; !pending_.empty(); ++pieces) {
    if (pieces == kMostPieces) throw std::logic_error("crossing outlines could not be resolved");
    const Constraint line = pending_.back();
    pending_.pop_back();
    if (line.from != line.to) insert(line);
  }
}

void Triangulation::defer_via(int vertex, const Constraint& line) {
  pending_.push_back({vertex, line.to, line.step});
  pending_.push_back({line.from, vertex, line.step});
}

void Triangulation::insert(const Constraint& line) {
  // No edge on the box's sides is ever flipped, and `windings` enters through one at the first corner.
  if (line.from != 0 && line.to != 0 && share_a_side(line.from, line.to)) return;
  if (const int half = find_edge(line.from, line.to); half != kNone) {
    constrain(half, line.step);
    return;
  }
  // Only on the box's sides can an edge have just the other half.
  if (const int half = line.from == 0 || line.to == 0 ? find_edge(line.to, line.from) : kNone; half != kNone) {
    constrain(half, plus({}, line.step, -1));
    return;
  }
  const auto side = [&](int vertex) { return orientation(points_[line.from], points_[line.to], points_[vertex]); };
  const int first =
      find_around(line.from, [&](int half) { return side(end_of(half)) <= 0 && side(apex_of(half)) >= 0; });
  // Each crossed half-edge runs from the line's right to its left.
  crossed_.clear();
  for (int half = next(first);;) {
    for (const int vertex : {start_of(half), end_of(half)}) {
      if (!lies_along(vertex, line)) continue;
      defer_via(vertex, line);
      return;
    }
    if (halves_[half].step != kNone) {
      resolve_crossing(line, half);
      return;
    }
    crossed_.push_back({start_of(half), end_of(half)});
    const int twin = twin_of(half);
    if (apex_of(twin) == line.to) break;
    half = side(apex_of(twin)) > 0 ? next(twin) : previous(twin);
  }
  flip_away(line, crossed_);
}

void Triangulation::resolve_crossing(const Constraint& line, int half) {
  const Constraint other = release(half);
  for (const int end : {line.from, line.to}) {
    if (!lies_along(end, other)) continue;
    pending_.push_back(line);
    defer_via(end, other);
    return;
  }
  const Point a = points_[line.from];
  const Point b = points_[line.to];
  const auto at_a = static_cast<double>(orientation(points_[other.from], points_[other.to], a));
  const auto at_b = static_cast<double>(orientation(points_[other.from], points_[other.to], b));
  const Vec2 at = Vec2(a.x, a.y) + from_to(a, b) * (at_a / (at_a - at_b));
  last_found_ = half / 3;
  const int vertex = add_point({round_to_int(at.x), round_to_int(at.y)});
  defer_via(vertex, line);
  defer_via(vertex, other);
}

void Triangulation::flip_away(const Constraint& line, std::vector<std::array<int, 2>>& crossed) {
  const auto side = [&](int vertex) { return orientation(points_[line.from], points_[line.to], points_[vertex]); };
  for (std::size_t i = 0; i < crossed.size(); ++i) {
    const int half = find_edge(crossed[i][0], crossed[i][1]);
    if (can_flip(half)) {
      const int twin = twin_of(half);
      flip(half);
      suspects_.insert(suspects_.end(), {half, next(half), previous(half), next(twin), previous(twin)});
    }
    const std::int64_t start = side(start_of(half));
    const std::int64_t end = side(end_of(half));
    if ((start < 0 && end > 0) || (start > 0 && end < 0)) crossed.push_back({start_of(half), end_of(half)});
  }
  constrain(find_edge(line.from, line.to), line.step);
  restore_delaunay(false);
}

void Triangulation::constrain(int half, const Winding& step) {
  for (const int side : {half, twin_of(half)}) {
    if (side == kNone) continue;
    int& index = halves_[side].step;
    if (index == kNone) {
      index = count_of(steps_);
      steps_.emplace_back();
    }
    steps_[index] = plus(steps_[index], step, side == half ? 1 : -1);
  }
}

Triangulation::Constraint Triangulation::release(int half) {
  const Constraint line{start_of(half), end_of(half), steps_[halves_[half].step]};
  halves_[half].step = kNone;
  halves_[twin_of(half)].step = kNone;
  return line;
}

std::vector<Winding> Triangulation::windings() const {
  std::vector<Winding> windings(triangle_count());
  std::vector<char> known(triangle_count());
  std::vector<int> frontier;
  frontier.reserve(triangle_count());
  const auto enter = [&](int half, const Winding& outside) {
    if (half == kNone || known[half / 3] != 0) return;
    known[half / 3] = 1;
    windings[half / 3] = halves_[half].step == kNone ? outside : plus(outside, steps_[halves_[half].step], 1);
    frontier.push_back(half / 3);
  };
  enter(find_around(0, [&](int half) { return twin_of(half) == kNone; }), {});
  while (!frontier.empty()) {
    const int triangle = frontier.back();
    frontier.pop_back();
    for (int half = 3 * triangle; half < 3 * triangle + 3; ++half) enter(twin_of(half), windings[triangle]);
  }
  return windings;
}

}  // namespace cardo
