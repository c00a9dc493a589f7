#pragma once

#include <optional>

#include "gameplay/feature.hpp"
#include "geometry/grids/spatial_index.hpp"
#include "geometry/polyline.hpp"
#include "model/derived/ground.hpp"

namespace cardo {

/// A line on the pavement's level, or `drop` metres under it, to the millimetre.
Track draped(const Polyline& line, const Ground& ground, double drop = 0);
/// The same along a street, which may be above or below the ground.
Track draped(const Polyline& line, const Street& street, const Ground& ground, double drop = 0);

Polyline flat(const Track& track);
/// Given the stations of its points.
glm::dvec3 point_at(const Track& track, const std::vector<double>& stations, double station);

/// An edge of a graph of lanes or walks.
struct Way {
  int from = 0;
  int to = 0;
  Track track;
};

struct Route {
  Track track;
  std::vector<std::pair<int, double>> ways;  ///< In order, each with the metres of it that are used.
};

/// Finds ways, and routes along them.
class WayFinder {
 public:
  /// Vertices are numbered from 0 to below `vertices`.
  WayFinder(std::vector<Way> ways, int vertices, bool two_way, const Box& bounds);

  /// The index of the way nearest to a place, if there is any.
  std::optional<int> nearest(Vec2 place) const;

  /// The shortest route between the points of the ways that are nearest to two places. Ways up to `slack` metres
  /// further off may be used instead, if that shortens it greatly. Empty if there is none. Given each way's speed, it
  /// is the quickest.
  Route route(Vec2 from, Vec2 to, double slack, std::span<const double> speeds = {}) const;

 private:
  /// A point of a way.
  struct Stop {
    int way = 0;
    double station = 0;
    double gap = 0;  ///< To the place that it stands in for.
  };
  struct Search;

  /// The nearest first.
  std::vector<Stop> stops_near(Vec2 place, double slack) const;
  Search search_from(const std::vector<Stop>& starts, std::span<const double> speeds) const;
  /// Adds a stretch of a way, which runs backwards if `to` is the smaller.
  void follow(int way, double from, double to, Route& route) const;
  Route trace(const Search& search, int vertex) const;

  std::vector<Way> ways_;
  std::vector<double> lengths_;
  std::vector<std::vector<int>> leaving_;  ///< For each vertex, the ways that may be taken from it.
  bool two_way_;
  Box bounds_;
  SpatialIndex index_;
};

}  // namespace cardo
