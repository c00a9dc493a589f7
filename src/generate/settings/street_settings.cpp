#include "generate/settings/street_settings.hpp"

#include "base/lists.hpp"
#include "base/math.hpp"
#include "base/record_list.hpp"
#include "generate/streets/street_stage.hpp"

namespace cardo {
namespace {

// clang-format off: a declaration is its key, field, unit and range, then its help and any choices.
std::vector<Setting> pattern_fields(Pattern& pattern) {
  return {
      {"type", &pattern.type, "", {},
       "A grid; rings and spokes; along and across slopes; towards people; or square to the main roads",
       {"raster", "radial", "contour", "population", "roads"}},
      {"angle", &pattern.angle, "degrees", {-360, 360},
       "Turns the pattern anticlockwise; at 0, a raster's blocks run east and west"},
      {"block_length", &pattern.block_length, "m", {45, 500},
       "Between junctions along a block; auto is the district's"},
      {"block_width", &pattern.block_width, "m", {45, 500},
       "Between junctions across a block; auto is the district's"},
      {"centre", &pattern.centre, "m", kOnMap,
       "The middle of its rings, grid and radius; auto is the town's centre"},
      {"weight", &pattern.weight, "", {0, 100},
       "Its strength where it holds fully"},
      {"radius", &pattern.radius, "m", {10, 30'000},
       "It fades out at this distance from its centre; auto is no limit"},
      {"noise", &pattern.noise, "m", {50, 10'000},
       "It holds in random patches of about this size; auto is everywhere"},
      {"map", &pattern.map, "", {},
       "A picture that covers the map: it holds where that is white"},
  };
}

std::vector<Setting> turtle_rule_fields(Rule& rule) {
  return flatten<Setting>({shape_rule_fields(rule), {
      {"before", &rule.before, "", {}, "Symbols that must come just before it on its branch"},
      {"after", &rule.after, "", {}, "Symbols that must come just after it on its branch"},
  }});
}

std::vector<Setting> growth_settings(GrowthSettings& growth) {
  return {
      {"patterns", records_of(growth.patterns, pattern_fields), "", {0, 64},
       "Patterns whose directions are blended; where their weights sum to under 1, roads makes up the rest"},
      {"turn_limit", &growth.turn_limit, "degrees", {0, 90},
       "How far a street may turn to avoid forbidden, wet or steep ground; 0 also rules out switchbacks"},
      {"bends", &growth.bends, "", kShare,
       "How often a street curves round a corner of its own, making crescents and loops"},
  };
}

std::vector<Setting> voronoi_settings(VoronoiSettings& voronoi) {
  return {
      {"sites", &voronoi.sites, "", {},
       "How the middles of the blocks are scattered", {"random", "jittered-grid", "population"}},
      {"jitter", &voronoi.jitter, "", kShare,
       "How far a jittered grid's sites stray"},
      {"relaxation", &voronoi.relaxation, "", {0, 20},
       "Rounds of moving each site to the middle of its block, which evens them out"},
  };
}

std::vector<Setting> turtle_settings(TurtleSettings& turtle) {
  return {
      {"roots", &turtle.roots, "", {1, 1000},
       "The most centres in a cell; each one after the first starts on land that is still bare"},
      {"starts", &turtle.starts, "", {1, 6},
       "The streets that leave a centre"},
      {"segments", &turtle.segments, "", {1, 200},
       "The most segments in one street"},
      {"length", &turtle.length, "m", {35, 300},
       "The length of a segment, or of an L-system's F"},
      {"variance", &turtle.variance, "degrees", {0, 45},
       "The most that a street curves along one segment"},
      {"branch_variance", &turtle.branch_variance, "degrees", {0, 45},
       "The most that a branch is off a right angle"},
      {"depth", &turtle.depth, "", {0, 50},
       "The most branchings between a centre and a street"},
      {"branch_chance", &turtle.branch_chance, "", kShare,
       "The chance of a branch on each side after a segment"},
      {"axiom", &turtle.axiom, "", {},
       "The start of an L-system that steers the turtle instead of its own branching"},
      {"rules", records_of(turtle.rules, turtle_rule_fields), "", {0, 200},
       "The L-system's rules"},
      {"iterations", &turtle.iterations, "", {0, 100},
       "How often they are applied"},
      {"angle", &turtle.angle, "degrees", {1, 180},
       "The turn of the L-system's + and -"},
      {"max_symbols", &turtle.max_symbols, "", {1, 1'000'000},
       "Rewriting stops before the L-system grows past this"},
  };
}

std::vector<Setting> colonization_settings(ColonizationSettings& colony) {
  return {
      {"mode", &colony.mode, "", {},
       "Grow towards the mean of the points in range, or walk to the nearest one", {"average", "nearest"}},
      {"points", &colony.points, "", {0, 100'000},
       "The attraction points in each cell; 0 is twelve to the hectare"},
      {"margin", &colony.margin, "m", {0, 300},
       "How far the points keep from the cell's main roads"},
      {"direction", &colony.direction, "degrees", {-360, 360},
       "The first step's heading, anticlockwise from east; auto is towards the points"},
      {"kill", &colony.kill, "m", {20, 300},
       "A street uses up the points within this distance"},
      {"influence", &colony.influence, "m", {40, 1000},
       "A point attracts streets within this distance"},
      {"step", &colony.step, "m", {28, 200},
       "The length of each step"},
      {"sharpest_turn", &colony.sharpest_turn, "degrees", {0, 90},
       "A sharper turn becomes a right angle"},
      {"combine", &colony.combine, "m", {0, 100},
       "Nodes within this distance are merged"},
      {"join", &colony.join, "m", {0, 400},
       "How far a loose end looks ahead for a node in a 30 degree cone, or else for a street"},
  };
}

std::vector<Setting> grammar_settings(GrammarSettings& grammar) {
  return {
      {"rules", records_of(grammar.rules, shape_rule_fields), "", {0, 200},
       "Rules that rewrite a quad (Q) or triangle (T), in place of the usual ones"},
      {"iterations", &grammar.iterations, "", {0, 50},
       "The most rounds of rewriting; a piece the size of a block is left alone"},
  };
}

std::vector<Setting> noise_grid_settings(NoiseGridSettings& grid) {
  return {
      {"main_threshold", &grid.main_threshold, "", {-1, 0.5},
       "A road may run north and south where the noise is over this"},
      {"cross_threshold", &grid.cross_threshold, "", {-1, 0.5},
       "A cross street may join two of them where the noise is over this"},
      {"scale", &grid.scale, "m", {20, 1000},
       "The noise's wavelength"},
  };
}

std::vector<Setting> area_fields(StreetArea& area) {
  std::vector<Setting> style = style_settings(area.style);
  for (Setting& setting : style) setting.help = {};
  return flatten<Setting>({{
      {"district", &area.district, "", {},
       "It takes the cells in which the district of this name is a third of the town"},
      {"at", &area.at, "m", kOnMap,
       "It takes only the cell that holds this place"}},
      style});
}

std::vector<Setting> edge_fields(GivenEdge& edge) {
  return {
      {"from", &edge.from, "", {0, 1e6}, "An index into streets.nodes, counting from 0"},
      {"to", &edge.to, "", {0, 1e6}, "The same for its other end"},
      {"width", &edge.width, "m", {4, 40}, "With its pavements; auto is its class's"},
      {"class", &edge.kind, "", {}, "auto is arterial from 18 m wide, or else collector", {"auto", "arterial", "collector", "local"}},
      {"name", &edge.name, "", {}, "Its name, in place of a generated one"},
  };
}

std::vector<Setting> network_settings(StreetSettings& streets) {
  return {
      {"areas", records_of(streets.areas, area_fields), "", {0, 10'000},
       "Districts or cells with their own values for any of the keys from streets.method to here; later ones win"},
      {"main_roads", &streets.main_roads, "", {},
       "Their layout; auto is none beside your own roads, noise-grid with that method, or else routed", main_road_layouts()},
      {"exits", &streets.exits, "", {0, 16},
       "The most main roads that leave the map"},
      {"ring_spacing", &streets.ring_spacing, "m", {220, 1500},
       "The distance between main roads"},
      {"roundabouts", &streets.roundabouts, "", kShare,
       "The share of main junctions outside the centre that are roundabouts, where there is room"},
      {"drive_on", &streets.drive_on, "", {},
       "The side that traffic keeps to; auto is that of a real place, or else right", {"auto", "right", "left"}},
      {"nodes", &streets.nodes, "m", kOnMap,
       "The ends of your own roads"},
      {"edges", records_of(streets.edges, edge_fields), "", {0, 100'000},
       "Your own roads"},
      {"map", &streets.map, "", {},
       "A picture that covers the map, with your own roads drawn as lines of their true width"},
      {"boundary_map", &streets.boundary_map, "", {},
       "A picture that covers the map: black is forbidden ground"},
      {"boundary", &streets.boundary, "m", kOnMap,
       "A polygon outside which the ground is forbidden"},
      {"sharpest_junction", &streets.sharpest_junction, "degrees", {30, 70},
       "The least angle between generated streets"},
      {"sharpest_corner", &streets.sharpest_corner, "degrees", {0, 80},
       "A block's corner that is sharper than this is cut off"},
      {"corner_radius", &streets.corner_radius, "m", {0, 40},
       "Rounds a local street where it turns a corner; 0 leaves the corner"},
      {"retaining_walls", &streets.retaining_walls, "m", {1, 100},
       "A deeper cut or fill beside a street gets a wall instead of a slope"},
      {"attempts", &streets.attempts, "", {1, 20},
       "The most networks that are tried; the best is kept"},
      {"good_score", &streets.good_score, "", kShare,
       "A network with this score is kept at once"},
  };
}

std::vector<Setting> profile_settings(Profile& profile) {
  return {
      {"lanes", &profile.lanes, "", {1, 6}, "Traffic lanes, both ways together"},
      {"lane_width", &profile.lane_width, "m", {2.5, 4}, "The width of each"},
      {"median", &profile.median, "m", {0, 6}, "A strip down the middle: raised from 1 m, and planted from 2.5 m"},
      {"parking", &profile.parking, "m", {0, 2.5}, "The parking strip on each side"},
      {"pavement", &profile.pavement, "m", {0.8, 6}, "The pavement on each side"},
      {"trees", &profile.trees, "", kShare, "The share of these streets with a row of trees on each pavement"},
  };
}
// clang-format on

}  // namespace

// clang-format off
std::vector<Setting> style_settings(StreetStyle& style) {
  return flatten<Setting>({{
      {"method", &style.method, "", {},
       "How local streets fill the cells between main roads; auto is each district's own, and none alone gives bare terrain", street_methods()},
      {"seed", &style.seed, "", {-kInfinity, kInfinity},
       "Picks other local streets, and leaves the land and main roads"},
      {"block_size", &style.block_size, "times", {0.7, 2.5},
       "Scales the distance between local streets"},
      {"curviness", &style.curviness, "", kShare,
       "How much grown streets wander, most of all in the suburbs"},
      {"dead_ends", &style.dead_ends, "", kShare,
       "How readily streets stop short, most of all in the suburbs"},
      {"crossroads", &style.crossroads, "", kShare,
       "The share of junctions that may have over three arms; at the rest, side streets are staggered"},
      {"width", &style.width, "m", {5, 24},
       "The width of local streets with their pavements; auto is their cross-section's"},
      {"root", &style.root, "m", kOnMap,
       "Where growth, turtle and colonization start, in the cell that holds this place"}},
      under("growth", growth_settings(style.growth)),
      under("voronoi", voronoi_settings(style.voronoi)),
      under("turtle", turtle_settings(style.turtle)),
      under("colonization", colonization_settings(style.colonization)),
      under("grammar", grammar_settings(style.grammar)),
      under("noise_grid", noise_grid_settings(style.noise_grid))});
}
// clang-format on

std::vector<Setting> shape_rule_fields(Rule& rule) {
  return {
      {"from", &rule.from, "", {}, "The one symbol that it rewrites"},
      {"to", &rule.to, "", {}, "The symbols that replace it"},
      {"weight", &rule.weight, "", {0, 1e6}, "Its chance against the other rules that fit"},
  };
}

std::vector<Setting> street_settings(StreetSettings& streets) {
  return under("streets", flatten<Setting>({style_settings(streets.style), network_settings(streets),
                                            under("arterial", profile_settings(streets.arterial)),
                                            under("collector", profile_settings(streets.collector)),
                                            under("local", profile_settings(streets.local)),
                                            under("residential", profile_settings(streets.residential))}));
}

void complete_areas(StreetSettings& streets) {
  const std::vector<Setting> usual = style_settings(streets.style);
  for (StreetArea& area : streets.areas) {
    const std::vector<Setting> own = style_settings(area.style);
    for (std::size_t i = 0; i < own.size(); ++i) {
      if (std::ranges::find(area.given, own[i].key) == area.given.end()) copy_value(usual[i], own[i]);
    }
  }
}

}  // namespace cardo
