// Points go in by the cavities of Bowyer and Watson (1981), and constraints by Sloan's flips (1993).
#include "geometry/partition/triangulation.hpp"

#include <stdexcept>
#include <utility>

#include "base/assert.hpp"
#include "base/lists.hpp"
#include "geometry/polygon.hpp"

namespace cardo {
namespace {

constexpr double kBendMm = 2;

Vec2 from_to(Point a, Point b) { return {static_cast<double>(b.x) - a.x, static_cast<double>(b.y) - a.y}; }
double squared_distance(Point a, Point b) { return dot(from_to(a, b), from_to(a, b)); }

/// The way from one point to another.
struct Leg {
  Leg(Point from, Point to) : x(std::int64_t{to.x} - from.x), y(std::int64_t{to.y} - from.y) {}

  double squared_length() const { return static_cast<double>(x * x + y * y); }
  std::int64_t cross(Leg other) const { return x * other.y - y * other.x; }

  std::int64_t x, y;
};

/// True only when the legs start inside the circle through their ends by more than rounding, so flipping always ends.
inline bool surely_in_circle(Leg a, Leg b, Leg c) {
  const double first = a.squared_length() * static_cast<double>(b.cross(c));
  const double second = b.squared_length() * static_cast<double>(c.cross(a));
  const double third = c.squared_length() * static_cast<double>(a.cross(b));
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
  CARDO_ASSERT(points_[0].x < points_[2].x && points_[0].y < points_[2].y);
  // Enough for most small tiles.
  constexpr std::size_t kPoints = 512;
  points_.reserve(kPoints);
  leaving_.reserve(kPoints);
  halves_.reserve(6 * kPoints);
  steps_.reserve(3 * kPoints);
  steps_.emplace_back();
  suspects_.reserve(kPoints / 8);
  rim_.reserve(kPoints / 8);
  pending_.reserve(kPoints / 8);
}

inline void Triangulation::put(int half, Half value) {
  halves_[half] = value;
  leaving_[value.start] = half;
  if (value.twin != kNone) halves_[value.twin].twin = half;
}

Triangulation::Place Triangulation::locate(Point point) {
  // Choosing by chance between two sides keeps the walk from circling where constraints spoil the Delaunay property.
  constexpr std::array<std::array<std::uint8_t, 8>, 2> kSideOf{{{0, 0, 1, 0, 2, 0, 1, 0}, {0, 0, 1, 1, 2, 2, 2, 0}}};
  std::uint32_t chance = walk_state_;
  for (unsigned triangle = last_found_;;) {
    const int first = static_cast<int>(3 * triangle);
    const Leg a(point, start_point(first));
    const Leg b(point, start_point(first + 1));
    const Leg c(point, start_point(first + 2));
    const auto sides_that = [&](auto test) {
      return (test(a.cross(b), 0) ? 1U : 0U) + (test(b.cross(c), 0) ? 2U : 0U) + (test(c.cross(a), 0) ? 4U : 0U);
    };
    const unsigned beyond = sides_that(std::less());
    if (beyond == 0) {
      walk_state_ = chance;
      last_found_ = static_cast<int>(triangle);
      return {first, sides_that(std::equal_to())};
    }
    chance = chance * 1664525U + 1013904223U;
    const int twin = twin_of(first + kSideOf[chance >> 31U][beyond]);
    if (twin == kNone) throw std::logic_error("a point lies outside the triangulation");
    triangle = static_cast<unsigned>(twin) / 3;
  }
}

int Triangulation::add_point(Point point) {
  const auto [first, sides] = locate(point);
  // Two sides meet at the corner where the later one starts.
  if ((sides & (sides - 1)) != 0) return start_of(first + (sides == 0b101 ? 0 : static_cast<int>(sides) / 3));
  const int vertex = count_of(points_);
  points_.push_back(point);
  leaving_.push_back(kNone);
  if (sides != 0) {
    split_edge(first + static_cast<int>(sides) / 2, vertex);
    return vertex;
  }
  const Fan fan = fan_out(vertex, first, 3);
  link(fan.first, fan.last);
  return vertex;
}

void Triangulation::split_edge(int half, int vertex) {
  // Both parts of a half-edge keep its step.
  const auto split_side = [&](int side) {
    const int step = halves_[side].step;
    const Fan fan = fan_out(vertex, next(side), 2);
    if (step == kLoose) return fan;
    halves_[fan.last].step = step;
    halves_[fan.first].step = count_of(steps_);
    const Winding copy = steps_[step];
    steps_.push_back(copy);
    return fan;
  };
  const int twin = twin_of(half);
  const Fan own = split_side(half);
  if (twin == kNone) return;
  const Fan other = split_side(twin);
  link(own.first, other.last);
  link(own.last, other.first);
}

Triangulation::Fan Triangulation::fan_out(int vertex, int first_side, int side_count) {
  // A triangle joins the cavity only if it lies wholly in the angle of the side that it is entered by, so no side that
  // is left behind is met again. Each one that joins adds a side, and gives its place for that side's new triangle.
  int end = start_of(side_count == 3 ? first_side : previous(first_side));
  for (int i = side_count - 1; i > 0; --i) {
    const int side = i == 1 ? next(first_side) : previous(first_side);
    rim_.push_back({halves_[side], end, count_of(halves_)});
    end = start_of(side);
    for (int k = 0; k < 3; ++k) halves_.emplace_back();
  }
  const Point middle = points_[vertex];
  Fan fan;
  for (Rim rim{halves_[first_side], end, first_side / 3 * 3};; rim_.pop_back()) {
    const Leg start(middle, points_[rim.side.start]);
    while (rim.side.twin != kNone && rim.side.step == kLoose) {
      const Half far = halves_[previous(rim.side.twin)];
      if (!surely_in_circle({middle, points_[rim.end]}, start, {middle, points_[far.start]})) break;
      rim_.push_back({far, rim.end, rim.side.twin / 3 * 3});
      rim.side = halves_[next(rim.side.twin)];
      rim.end = far.start;
    }
    CARDO_ASSERT(orientation(points_[rim.side.start], points_[rim.end], middle) > 0);
    put(rim.place, rim.side);
    halves_[rim.place + 1] = {rim.end};
    put(rim.place + 2, {vertex, fan.last});
    if (fan.first == kNone) fan.first = rim.place + 2;
    fan.last = rim.place + 1;
    if (rim_.empty()) break;
    rim = rim_.back();
  }
  leaving_[start_of(fan.last)] = fan.last;
  return fan;
}

void Triangulation::link(int half, int twin) {
  CARDO_ASSERT(start_of(half) == end_of(twin) && end_of(half) == start_of(twin));
  halves_[half].twin = twin;
  halves_[twin].twin = half;
}

bool Triangulation::can_flip(int half) const {
  const Point near = points_[apex_of(half)];
  const Point far = points_[apex_of(twin_of(half))];
  return orientation(near, far, start_point(half)) < 0 && orientation(near, far, end_point(half)) > 0;
}

void Triangulation::flip(int half) {
  CARDO_ASSERT(twin_of(half) != kNone && halves_[half].step == kLoose && can_flip(half));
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

void Triangulation::restore_delaunay() {
  while (!suspects_.empty()) {
    const int half = suspects_.back();
    suspects_.pop_back();
    const int twin = twin_of(half);
    if (twin == kNone || halves_[half].step != kLoose) continue;
    const Point far = points_[apex_of(twin)];
    if (!surely_in_circle({far, start_point(half)}, {far, end_point(half)}, {far, points_[apex_of(half)]})) continue;
    flip(half);
    for (const int side : {next(half), previous(half), next(twin), previous(twin)}) suspects_.push_back(side);
  }
}

/// The first half-edge leaving `vertex` that passes the test, or `kNone`.
template <typename Test>
int Triangulation::find_around(int vertex, Test test) const {
  const int first = leaving_[vertex];
  CARDO_ASSERT(start_of(first) == vertex);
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
  CARDO_ASSERT(std::min(from, to) >= 0 && std::max(from, to) < count_of(points_));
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
  const auto side = [&](int vertex) { return orientation(points_[line.from], points_[line.to], points_[vertex]); };
  // One test of both signs makes one branch, which matters here.
  const int first = find_around(line.from, [&](int half) { return (-side(end_of(half)) | side(apex_of(half))) >= 0; });
  CARDO_ASSERT(first != kNone);
  if (end_of(first) == line.to) {
    constrain(first, line.step, 1);
    return;
  }
  if (apex_of(first) == line.to) {
    constrain(previous(first), line.step, -1);
    return;
  }
  // Each crossed half-edge runs from the line's right to its left.
  crossed_.clear();
  for (int half = next(first);;) {
    for (const int vertex : {start_of(half), end_of(half)}) {
      if (!lies_along(vertex, line)) continue;
      defer_via(vertex, line);
      return;
    }
    if (halves_[half].step != kLoose) {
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
    CARDO_ASSERT(half != kNone);
    if (can_flip(half)) {
      const int twin = twin_of(half);
      flip(half);
      suspects_.insert(suspects_.end(), {half, next(half), previous(half), next(twin), previous(twin)});
    }
    const std::int64_t start = side(start_of(half));
    const std::int64_t end = side(end_of(half));
    if ((start < 0 && end > 0) || (start > 0 && end < 0)) crossed.push_back({start_of(half), end_of(half)});
  }
  constrain(find_edge(line.from, line.to), line.step, 1);
  restore_delaunay();
}

void Triangulation::constrain(int half, const Winding& step, int times) {
  CARDO_ASSERT(half != kNone);
  const auto add = [&](int& index, int sign) {
    if (index != kLoose) {
      steps_[index] = plus(steps_[index], step, sign);
      return;
    }
    index = count_of(steps_);
    steps_.push_back(plus({}, step, sign));
  };
  add(halves_[half].step, times);
  if (twin_of(half) != kNone) add(halves_[twin_of(half)].step, -times);
}

Triangulation::Constraint Triangulation::release(int half) {
  const Constraint line{start_of(half), end_of(half), steps_[halves_[half].step]};
  halves_[half].step = kLoose;
  halves_[twin_of(half)].step = kLoose;
  return line;
}

std::vector<Winding> Triangulation::windings() const {
  // A last triangle stands for the outside, so that nothing here need branch on what it finds.
  const int count = triangle_count();
  std::vector<Winding> windings(count + 1);
  std::vector<int> known(count + 1);
  std::vector<int> entrances(count + 1);
  known[count] = 1;
  entrances[0] = find_around(0, [&](int half) { return twin_of(half) == kNone; });
  known[entrances[0] / 3] = 1;
  const auto triangle_of = [&](int half) { return std::min<unsigned>(static_cast<unsigned>(half) / 3, count); };
  for (int done = 0, found = 1; done < found; ++done) {
    const int half = entrances[done];
    windings[half / 3] = plus(windings[triangle_of(twin_of(half))], steps_[halves_[half].step], 1);
    for (const int beyond : {twin_of(next(half)), twin_of(previous(half))}) {
      entrances[found] = beyond;
      found += 1 - std::exchange(known[triangle_of(beyond)], 1);
    }
  }
  CARDO_ASSERT(std::ranges::count(known, 0) == 0);
  windings.pop_back();
  return windings;
}

}  // namespace cardo
