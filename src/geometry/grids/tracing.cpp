#include "geometry/grids/tracing.hpp"

#include <map>

#include "base/lists.hpp"
#include "geometry/grids/field.hpp"

namespace cardo {
namespace {

bool is_inked(const Grid<char>& ink, glm::ivec2 at) { return ink.holds(at) && ink[at] != 0; }

/// Guo and Hall, "Parallel thinning with two-subiteration algorithms" (1989).
bool is_needless(const Grid<char>& ink, glm::ivec2 at, int pass) {
  std::array<bool, 9> x{};
  for (int i = 0; i < 9; ++i) x.at(i) = is_inked(ink, at + kEightSteps.at((i + 4 * pass) % 8));
  int crossings = 0;
  std::array<int, 2> pairs{};
  for (int i = 0; i < 8; i += 2) {
    crossings += static_cast<int>(!x.at(i) && (x.at(i + 1) || x.at(i + 2)));
    pairs[0] += static_cast<int>(x.at(i) || x.at(i + 1));
    pairs[1] += static_cast<int>(x.at(i + 1) || x.at(i + 2));
  }
  const int neighbours = std::min(pairs[0], pairs[1]);
  return crossings == 1 && neighbours >= 2 && neighbours <= 3 && (!x[0] || (!x[1] && !x[2] && x[7]));
}

std::vector<glm::ivec2> thin(Grid<char>& ink) {
  std::vector<glm::ivec2> pixels;
  for (glm::ivec2 at(0); at.y < ink.rows(); ++at.y) {
    for (at.x = 0; at.x < ink.columns(); ++at.x) {
      if (ink[at] != 0) pixels.push_back(at);
    }
  }
  for (int pass = 0, idle = 0; idle < 2; pass = 1 - pass) {
    std::vector<glm::ivec2> removed;
    std::erase_if(pixels, [&](glm::ivec2 at) {
      if (!is_needless(ink, at, pass)) return false;
      removed.push_back(at);
      return true;
    });
    for (const glm::ivec2 at : removed) ink[at] = 0;
    idle = removed.empty() ? idle + 1 : 0;
  }
  return pixels;
}

/// A diagonal neighbour counts only if no other pixel leads to it, so a staircase is no junction.
std::vector<glm::ivec2> neighbours_of(const Grid<char>& skeleton, glm::ivec2 at) {
  std::vector<glm::ivec2> found;
  for (const glm::ivec2 step : kEightSteps) {
    const bool bypassed = step.x != 0 && step.y != 0 &&
                          (is_inked(skeleton, {at.x + step.x, at.y}) || is_inked(skeleton, {at.x, at.y + step.y}));
    if (is_inked(skeleton, at + step) && !bypassed) found.push_back(at + step);
  }
  return found;
}

/// The median of the ink's width, square to the line.
double width_along(const Polyline& line, const Grid<char>& ink) {
  constexpr double kStep = 0.25;
  std::vector<double> widths;
  for (int i = 0; i < count_of(line); ++i) {
    const Vec2 across = left_of(unit(line[std::min(i + 4, count_of(line) - 1)] - line[std::max(i - 4, 0)])) * kStep;
    int steps = -1;
    for (const double side : {1.0, -1.0}) {
      for (int k = 0; k < 800 && is_inked(ink, floor(line[i] + across * (side * k) + 0.49)); ++k) ++steps;
    }
    widths.push_back(steps * kStep);
  }
  std::ranges::sort(widths);
  return widths[widths.size() / 2];
}

std::vector<TracedLine> follow_skeleton(const Grid<char>& ink) {
  Grid<char> skeleton = ink;
  const std::vector<glm::ivec2> pixels = thin(skeleton);
  Grid<char> walked(ink.columns(), ink.rows());
  std::vector<TracedLine> lines;
  // The second pass finds closed loops.
  for (const bool loops : {false, true}) {
    for (const glm::ivec2 start : pixels) {
      if ((neighbours_of(skeleton, start).size() == 2) != loops || walked[start] != 0) continue;
      walked[start] = 1;
      for (glm::ivec2 at : neighbours_of(skeleton, start)) {
        if (walked[at] != 0) continue;
        Polyline line{start, at};
        for (std::vector next = neighbours_of(skeleton, at); next.size() == 2 && at != start;
             next = neighbours_of(skeleton, at)) {
          walked[at] = 1;
          at = next[Vec2(next[0]) == line[line.size() - 2] ? 1 : 0];
          line.emplace_back(at);
        }
        lines.push_back({line, width_along(line, ink)});
      }
    }
  }
  return lines;
}

/// Thinning leaves whiskers at corners, and splits a crossing into junctions that a short line joins.
void remove_short_lines(std::vector<TracedLine>& lines) {
  std::map<Point, int> arms;
  std::map<Point, double> thickest;
  for (const TracedLine& line : lines) {
    for (const Vec2 end : {line.points.front(), line.points.back()}) {
      ++arms[snap(end)];
      if (length_of(line.points) > 2 * line.width) thickest[snap(end)] = std::max(thickest[snap(end)], line.width);
    }
  }
  for (TracedLine& line : lines) {
    const Vec2 from = line.points.front();
    const Vec2 to = line.points.back();
    const double width = std::max({thickest[snap(from)], thickest[snap(to)], std::min(line.width, 40.0) / 2});
    if (length_of(line.points) > 1.2 * width + 2) continue;
    line.width = 0;
    if (arms[snap(from)] < 3 || arms[snap(to)] < 3) continue;
    const Vec2 middle = mix(from, to, 0.5);
    arms[snap(middle)] = 4;
    thickest[snap(middle)] = width;
    for (TracedLine& other : lines) {
      for (Vec2* end : {&other.points.front(), &other.points.back()}) *end = *end == from || *end == to ? middle : *end;
    }
  }
  std::erase_if(lines, [](const TracedLine& line) { return line.width == 0; });
}

}  // namespace

std::vector<TracedLine> trace_lines(const Grid<char>& ink) {
  std::vector<TracedLine> lines = follow_skeleton(ink);
  remove_short_lines(lines);
  // The skeleton wanders where lines meet, so each runs straight into its ends.
  for (TracedLine& line : lines) {
    const int bent = std::min(ceil_to_int(line.width), (count_of(line.points) - 2) / 3);
    line.points.erase(line.points.end() - 1 - bent, line.points.end() - 1);
    line.points.erase(line.points.begin() + 1, line.points.begin() + 1 + bent);
  }
  return lines;
}

}  // namespace cardo
