#pragma once

#include <optional>

#include "detail/city_detail.hpp"
#include "gameplay/lanes/lane_graph.hpp"

namespace cardo {

/// A street that has traffic, with any short ones that carry on from it. Stations are along its axis.
struct Roadway {
  /// A part that has turns in place of lanes: at a junction, a taper, a tight bend or where another road is too near.
  struct Gap {
    Interval along;
    int place = 0;  ///< A node, or a higher number of its own.
  };

  std::vector<Arm> arms;
  std::vector<double> ends;  ///< Of each of those.
  Arm longest;               ///< It runs forwards.
  Alignment axis;
  double length = 0;
  CrossSection usual;
  /// These are at its start and its end.
  std::array<std::optional<Pocket>, 2> pockets;
  std::array<Arm, 2> mouths;  ///< The first street from there that is not within a junction, leading away.
  std::array<int, 2> nodes{};
  std::array<bool, 2> exits{};
  std::vector<Gap> gaps;  ///< In order, with one at each end. Between them are its roads.

  int road_count() const { return static_cast<int>(gaps.size()) - 1; }
  Interval road(int index) const { return {gaps[index].along.high, gaps[index + 1].along.low}; }
  const CrossSection& across_at(double station) const;
  std::vector<Arm> arms_along(Interval along) const;
  std::vector<int> streets_along(Interval along) const;
};

/// A roadway, one way or the other.
struct Run {
  int roadway = 0;
  bool backwards = false;

  bool operator==(const Run&) const = default;
};

/// What becomes of streets that traffic could not both reach and leave.
enum class DeadEnds : std::uint8_t { Closed, Kept };

/// All of a city's, with the gaps that their junctions and bends need.
class Roadways {
 public:
  Roadways(const CityDetail& detail, DeadEnds dead_ends);

  const std::vector<Roadway>& list() const { return list_; }
  const Roadway& operator[](int index) const { return list_[index]; }
  /// Whether or not they have traffic that way.
  const std::vector<Run>& leaving(int node) const { return leaving_[node]; }

  /// Makes a gap, and takes into it any road that would be left too short. False if there was one there already.
  bool add_gap(int roadway, Interval along);
  /// Takes out the first or the last of the lanes of a run, which has no pockets.
  void drop_lane(Run run, bool is_at_kerb);
  /// For each place, the least of those that gaps join it to.
  std::vector<int> junction_of_places() const;

 private:
  class Builder;

  std::vector<Roadway> list_;
  std::vector<std::vector<Run>> leaving_;
  std::vector<std::pair<int, int>> joins_;
  int places_ = 0;
};

}  // namespace cardo
