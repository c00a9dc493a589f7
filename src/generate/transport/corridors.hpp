#pragma once

#include "base/context.hpp"
#include "generate/transport/guideway.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// The least, in metres, of the middle of a motorway. Its carriageways and their slip roads bend a little more.
inline constexpr double kAxisRadius = 390;

struct PlannedInterchange {
  Interchange site;
  std::vector<int> motorways;  ///< Those that it serves.
  int first_ramp = 0;
  int ramp_count = 0;
  std::vector<Reserve> reserves;
  bool is_left_out = false;
};

/// A stretch of a railway, by its points.
struct RailSite {
  int first = 0;
  int last = 0;
  int side = 1;  ///< Of the main station's hall, or of the sidings: 1 is the left.

  int middle() const { return (first + last) / 2; }
  bool holds(int point) const { return point >= first && point <= last; }
};

struct Railway {
  Guideway way;
  bool is_elevated = false;
  bool has_main_station = false;  ///< It is the first.
  std::vector<RailSite> stations;
  std::optional<RailSite> yard;
};

/// The motorways and the railway of a city, from their first lines to their heights.
struct Corridors {
  /// The middle of each motorway. One that is left out has no line.
  std::vector<Guideway> axes;
  /// Two carriageways for each of those, and then the slip roads.
  std::vector<Guideway> ways;
  std::vector<PlannedInterchange> interchanges;
  std::optional<Railway> railway;
  int lanes = 2;
  std::vector<Reserve> taken;       ///< The land of other works, which slip roads must keep off.
  std::vector<Reserve> approaches;  ///< By the gates of a province, where no street may cross.
  std::vector<std::string> warnings;

  /// They must all be added before any interchange.
  void add_motorway(Polyline line, std::string name, const Box& bounds);
  void add_interchange(const Interchange& site, std::vector<int> motorways, std::vector<Guideway> ramps,
                       std::vector<Reserve> more = {});
  /// With the interchanges that it has.
  void leave_out(int motorway, std::string_view reason);
  /// Those that no interchange joins to a street, even by way of another.
  void leave_out_unjoined();

  /// The land of their interchanges, stations and sidings, which nothing may cross.
  std::vector<Reserve> closed_land() const;
  /// The reserves and the interchanges.
  Transport outline() const;
};

/// The lines that the recipe asks for, with the stations, and the interchanges between the motorways. It needs the
/// terrain and districts. Each `attempt` has other routes; from the third, a ring gives up its room to a through route.
Corridors plan_corridors(const City& city, int attempt, Context& context);

}  // namespace cardo
