#include "generate/streets/graph/assembly.hpp"

#include <utility>

#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "base/parts.hpp"
#include "generate/streets/graph/sections.hpp"

namespace cardo {
namespace {

/// Whether one street runs on through the node. A narrow local one may turn a corner, which is rounded afterwards.
bool runs_through(const Network& network, const Node& node, double corner_radius) {
  constexpr double kStraightCosine = 0.88;
  if (node.arms.size() != 2) return false;
  const Street& first = network.streets[node.arms[0].street];
  const Street& second = network.streets[node.arms[1].street];
  // A local street keeps one cross-section from junction to junction, even across a district's border.
  const bool fits = first.section == second.section || (first.kind == StreetClass::Local && !first.given);
  if (!fits || first.kind != second.kind || first.given != second.given || first.name != second.name) return false;
  const Polyline one = network.line_of(node.arms[0]);
  const Polyline other = network.line_of(node.arms[1]);
  const double straightness = -dot(pose_at(one, 0).heading, pose_at(other, 0).heading);
  const double width = std::max(first.section.width, second.section.width);
  const bool turns = first.kind == StreetClass::Local && !first.given && corner_radius >= 0.9 * width &&
                     std::min(length_of(one), length_of(other)) > 2.8 * width;
  return straightness > (turns ? -0.1 : kStraightCosine);
}

/// Follows pieces from an arm to the next node that no street runs through.
Street chain_from(const Network& pieces, Arm arm, double corner_radius, const std::vector<bool>& through,
                  std::vector<bool>& used) {
  Street street = pieces.streets[arm.street];
  Polyline line{pieces.line_of(arm).front()};
  while (!used[arm.street]) {
    used[arm.street] = true;
    street.section = std::ranges::min(street.section, pieces.streets[arm.street].section, {}, &Section::width);
    const Polyline more = pieces.line_of(arm);
    line.insert(line.end(), more.begin() + 1, more.end());
    const int node = pieces.end_of(arm);
    if (!through[node]) break;
    const std::vector<Arm>& arms = pieces.nodes[node].arms;
    arm = arms[arms[0].street == arm.street ? 1 : 0];
  }
  street.points =
      snap(street.roundabout ? line : round_bends(round_bends(line, radians(33), corner_radius), radians(11), 22));
  return street;
}

}  // namespace

std::vector<StreetLine> remove_stranded(std::vector<StreetLine>& pieces, const City& city) {
  std::vector<std::pair<Point, int>> ends;
  for (int i = 0; i < count_of(pieces); ++i)
    ends.insert(ends.end(), {{snap(pieces[i].line.front()), i}, {snap(pieces[i].line.back()), i}});
  std::ranges::sort(ends);
  Parts parts(count_of(pieces));
  for (int i = 1; i < count_of(ends); ++i) {
    if (ends[i].first == ends[i - 1].first) parts.join(ends[i].second, ends[i - 1].second);
  }
  std::vector<double> worth(pieces.size());
  std::vector<bool> kept(pieces.size());
  for (int i = 0; i < count_of(pieces); ++i) {
    const StreetLine& piece = pieces[i];
    worth[parts.of(i)] +=
        length_of(piece.line) * (piece.spec.given ? 1e4 : 1 / (0.5 + city.districts->rank.at(piece.line[0])));
    // A road from a gate is joined to the next province, if to nothing else.
    if (city.terrain->province && city.bounds().depth_of(piece.line[0]) < 0.01) kept[parts.of(i)] = true;
  }
  if (!pieces.empty()) kept[std::ranges::max_element(worth) - worth.begin()] = true;
  std::vector<StreetLine> stranded;
  std::vector<StreetLine> all = std::exchange(pieces, {});
  pieces.reserve(all.size());
  for (int i = 0; i < count_of(all); ++i) (kept[parts.of(i)] ? pieces : stranded).push_back(std::move(all[i]));
  return stranded;
}

Network assemble(const std::vector<StreetLine>& pieces, const City& city) {
  const double corner_radius = city.recipe.streets.corner_radius;
  std::vector<Street> parts;
  parts.reserve(pieces.size());
  for (const StreetLine& piece : pieces) {
    check_cancel();
    const StreetSpec& spec = piece.spec;
    parts.push_back({.kind = spec.kind,
                     .section = section_for(piece, city),
                     .roundabout = spec.roundabout,
                     .given = spec.given,
                     .name = spec.name,
                     .points = snap(piece.line)});
  }
  const Network fine = connect(std::move(parts), city.bounds());
  std::vector<bool> through;
  through.reserve(fine.nodes.size());
  for (const Node& node : fine.nodes) through.push_back(runs_through(fine, node, corner_radius));

  std::vector<Street> streets;
  std::vector<bool> used(fine.streets.size());
  // The second pass finds loops that have no junction.
  for (const bool loops : {false, true}) {
    for (int node = 0; node < count_of(fine.nodes); ++node) {
      check_cancel();
      for (const Arm arm : fine.nodes[node].arms) {
        if (through[node] != loops || used[arm.street] || (arm.backwards && fine.streets[arm.street].roundabout))
          continue;
        Street street = chain_from(fine, arm, corner_radius, through, used);
        if (street.points.front() == street.points.back()) {
          Street& half = streets.emplace_back(street);
          half.points.resize(street.points.size() / 2 + 1);
          street.points.erase(street.points.begin(), street.points.begin() + count_of(half.points) - 1);
        }
        streets.push_back(std::move(street));
      }
    }
  }
  Network network = connect(std::move(streets), city.bounds());
  network.sharpest_corner = radians(city.recipe.streets.sharpest_corner);
  return network;
}

}  // namespace cardo
