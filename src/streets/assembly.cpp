#include "streets/assembly.hpp"

#include "base/lists.hpp"

namespace cardo {
namespace {

Section section_for(const Piece& piece, const Districts& districts) {
  const Pose pose = pose_at(piece.line, length_of(piece.line) / 2);
  const Vec2 middle = pose.at;
  // A long view keeps a road from changing width back and forth along the town's edge.
  double rank = 0;
  for (int i = -3; i <= 3; ++i) rank += districts.rank.at(pose.offset(40.0 * i, 0)) / 7;
  const bool rural = rank > 0.98 && districts.rank.at(middle) > 0.8;
  switch (piece.kind) {
    case StreetClass::Arterial:
      return rural ? Section{11, 8.4} : Section{21, 13.6};
    case StreetClass::Collector:
      return rural ? Section{9.6, 7} : Section{15, 9};
    default:
      return districts.at(middle) <= District::Industry ? Section{13, 7.6} : Section{10, 6};
  }
}

/// Whether one street runs on through the node.
bool runs_through(const Network& network, const Node& node) {
  constexpr double kStraightCosine = 0.88;
  if (node.arms.size() != 2) return false;
  const Street& first = network.streets[node.arms[0].street];
  const Street& second = network.streets[node.arms[1].street];
  const auto heading = [&](int arm) { return pose_at(network.line_of(node.arms[arm]), 0).heading; };
  return first.kind == second.kind && first.section == second.section && dot(heading(0), heading(1)) < -kStraightCosine;
}

/// Follows pieces from an arm to the next node that no street runs through.
Street chain_from(const Network& pieces, Arm arm, const std::vector<bool>& through, std::vector<bool>& used) {
  Street street = pieces.streets[arm.street];
  Polyline line{pieces.line_of(arm).front()};
  while (!used[arm.street]) {
    used[arm.street] = true;
    const Polyline more = pieces.line_of(arm);
    line.insert(line.end(), more.begin() + 1, more.end());
    const int node = arm.backwards ? pieces.streets[arm.street].from : pieces.streets[arm.street].to;
    if (!through[node]) break;
    const std::vector<Arm>& arms = pieces.nodes[node].arms;
    arm = arms[arms[0].street == arm.street ? 1 : 0];
  }
  street.points = snap(line);
  return street;
}

}  // namespace

Network assemble(const std::vector<Piece>& pieces, const City& city) {
  std::vector<Street> parts;
  parts.reserve(pieces.size());
  for (const Piece& piece : pieces) {
    parts.push_back({.kind = piece.kind, .section = section_for(piece, city.districts), .points = snap(piece.line)});
  }
  const Network fine = connect(std::move(parts), city.bounds());
  std::vector<bool> through;
  through.reserve(fine.nodes.size());
  for (const Node& node : fine.nodes) through.push_back(runs_through(fine, node));

  std::vector<Street> streets;
  std::vector<bool> used(fine.streets.size());
  // The second pass finds loops that have no junction.
  for (const bool loops : {false, true}) {
    for (int node = 0; node < count_of(fine.nodes); ++node) {
      for (const Arm arm : fine.nodes[node].arms) {
        if (through[node] != loops || used[arm.street]) continue;
        Street street = chain_from(fine, arm, through, used);
        if (street.points.front() == street.points.back()) {
          Street& half = streets.emplace_back(street);
          half.points.resize(street.points.size() / 2 + 1);
          street.points.erase(street.points.begin(), street.points.begin() + count_of(half.points) - 1);
        }
        streets.push_back(std::move(street));
      }
    }
  }
  return connect(std::move(streets), city.bounds());
}

}  // namespace cardo
