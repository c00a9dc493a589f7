#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "base/setting.hpp"

// Part of the recipe. In a record of a list, `given` holds the keys that the user set.
namespace cardo {

/// A way for streets to run, and where it holds.
struct Pattern {
  std::string type = "raster";
  double angle = 0;
  std::optional<double> block_length;
  std::optional<double> block_width;
  std::optional<Coordinates> centre;
  double weight = 1;
  std::optional<double> radius;
  std::optional<double> noise;
  std::filesystem::path map;
  std::vector<std::string> given;
};

/// A rule of an L-system or of the block grammar.
struct Rule {
  std::string from;
  std::string to;
  double weight = 1;
  std::string before;
  std::string after;
  std::vector<std::string> given;
};

struct GrowthSettings {
  std::vector<Pattern> patterns;
  double turn_limit = 40;
  double bends = 0.05;
};

struct VoronoiSettings {
  std::string sites = "population";
  double jitter = 0.6;
  int relaxation = 2;
};

struct TurtleSettings {
  int roots = 12;
  int starts = 4;
  int segments = 12;
  double length = 76;
  double variance = 12;
  double branch_variance = 14;
  int depth = 6;
  double branch_chance = 0.55;
  std::string axiom;
  std::vector<Rule> rules;
  int iterations = 6;
  double angle = 90;
  int max_symbols = 20'000;
};

struct ColonizationSettings {
  std::string mode = "average";
  int points = 0;
  double margin = 25;
  std::optional<double> direction;
  double kill = 42;
  double influence = 160;
  double step = 40;
  double sharpest_turn = 40;
  double combine = 20;
  double join = 130;
};

struct GrammarSettings {
  std::vector<Rule> rules;
  int iterations = 24;
};

struct NoiseGridSettings {
  double main_threshold = -0.05;
  double cross_threshold = -0.1;
  double scale = 70;
};

/// How a cell is filled with local streets.
struct StreetStyle {
  std::string method = "auto";
  std::int64_t seed = 0;
  double block_size = 1;
  double curviness = 0.4;
  double dead_ends = 0.4;
  double crossroads = 1;
  std::optional<double> width;
  std::optional<Coordinates> root;
  GrowthSettings growth;
  VoronoiSettings voronoi;
  TurtleSettings turtle;
  ColonizationSettings colonization;
  GrammarSettings grammar;
  NoiseGridSettings noise_grid;
};

/// Cells with a style of their own. `generate` fills in the rest of it from the city's.
struct StreetArea {
  std::string district = "any";
  std::optional<Coordinates> at;
  StreetStyle style;
  std::vector<std::string> given;
};

/// A road that the user drew between two of `StreetSettings::nodes`.
struct GivenEdge {
  int from = 0;
  int to = 0;
  std::optional<double> width;
  std::string kind = "auto";
  std::string name;
  std::vector<std::string> given;
};

/// A class's cross-section. Parking and pavements are on both sides.
struct Profile {
  int lanes = 2;
  double lane_width = 3;
  double median = 0;
  double parking = 0;
  double pavement = 2;
  double trees = 0;
};

struct StreetSettings {
  StreetStyle style;
  std::vector<StreetArea> areas;

  std::string main_roads = "auto";
  int exits = 7;
  double ring_spacing = 340;
  double roundabouts = 0.25;
  PointList nodes;
  std::vector<GivenEdge> edges;
  std::filesystem::path map;

  std::filesystem::path boundary_map;
  PointList boundary;
  double sharpest_junction = 45;
  double sharpest_corner = 45;
  double corner_radius = 12;
  double retaining_walls = 2.6;
  int attempts = 3;
  double good_score = 0.6;
  std::string drive_on = "auto";  ///< It changes no plan.

  Profile arterial{4, 3.05, 1.8, 0, 3.5, 0.92};
  Profile collector{2, 2.8, 0, 1.9, 2.8, 0.92};
  Profile local{1, 3.8, 0, 1.9, 2.7, 0.3};
  Profile residential{2, 3, 0, 0, 2, 0};
};

}  // namespace cardo
