#include "generate/streets/graph/assembly.hpp"

#include <ranges>
#include <utility>

#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "base/parts.hpp"
#include "generate/streets/graph/sections.hpp"
#include "geometry/place_numbers.hpp"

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
  const double straightness = -dot(network.heading_of(node.arms[0]), network.heading_of(node.arms[1]));
  const double width = std::max(first.section.width, second.section.width);
  const bool turns =
      first.kind == StreetClass::Local && !first.given && corner_radius >= 0.9 * width &&
      std::min(length_of(network.line_of(node.arms[0])), length_of(network.line_of(node.arms[1]))) > 2.8 * width;
  return straightness > (turns ? -0.1 : kStraightCosine);
}

/// Follows pieces from an arm to the next node that no street runs through.
Street chain_from(const Network& pieces, Arm arm, const std::vector<char>& through, std::vector<bool>& used) {
  Street street = pieces.streets[arm.street];
  street.points.assign(1, pieces.nodes[pieces.start_of(arm)].at);
  while (!used[arm.street]) {
    used[arm.street] = true;
    street.section = std::ranges::min(street.section, pieces.streets[arm.street].section, {}, &Section::width);
    const std::vector<Point>& more = pieces.streets[arm.street].points;
    const auto added = street.points.insert(street.points.end(), more.begin() + (arm.backwards ? 0 : 1),
                                            more.end() - (arm.backwards ? 1 : 0));
    if (arm.backwards) std::reverse(added, street.points.end());
    const int node = pieces.end_of(arm);
    if (through[node] == 0) break;
    const std::vector<Arm>& arms = pieces.nodes[node].arms;
    arm = arms[arms[0].street == arm.street ? 1 : 0];
  }
  return street;
}

/// Calls a function with each index below a count.
using Loop = std::function<void(std::size_t, const std::function<void(std::size_t)>&)>;

Network assembled(const std::vector<StreetLine>& pieces, const City& city, const Loop& for_each) {
  const double corner_radius = city.recipe.streets.corner_radius;
  std::vector<Street> parts(pieces.size());
  for_each(pieces.size(), [&](std::size_t i) {
    const StreetSpec& spec = pieces[i].spec;
    parts[i] = {.kind = spec.kind,
                .section = section_for(pieces[i], city),
                .roundabout = spec.roundabout,
                .given = spec.given,
                .name = spec.name,
                .points = snap(pieces[i].line)};
  });
  const Network fine = join_up(std::move(parts), city.bounds());
  std::vector<char> through(fine.nodes.size());
  for_each(through.size(),
           [&](std::size_t i) { through[i] = runs_through(fine, fine.nodes[i], corner_radius) ? 1 : 0; });

  std::vector<Street> chains;
  chains.reserve(pieces.size());
  std::vector<bool> used(fine.streets.size());
  // The second pass finds loops that have no junction.
  for (const bool loops : {false, true}) {
    for (int node = 0; node < count_of(fine.nodes); ++node) {
      if (node % 256 == 0) check_cancel();
      for (const Arm arm : fine.nodes[node].arms) {
        if ((through[node] != 0) == loops && !used[arm.street] &&
            !(arm.backwards && fine.streets[arm.street].roundabout))
          chains.push_back(chain_from(fine, arm, through, used));
      }
    }
  }
  for_each(chains.size(), [&](std::size_t i) {
    if (Street& street = chains[i]; !street.roundabout)
      street.points =
          snap(round_bends(round_bends(metres(street.points), radians(33), corner_radius), radians(11), 22));
  });
  const auto is_loop = [](const Street& street) { return street.points.front() == street.points.back(); };
  std::vector<Street> streets;
  if (std::ranges::none_of(chains, is_loop)) std::swap(streets, chains);
  for (Street& street : chains) {
    if (is_loop(street)) {
      Street& half = streets.emplace_back(street);
      half.points.resize(street.points.size() / 2 + 1);
      street.points.erase(street.points.begin(), street.points.begin() + count_of(half.points) - 1);
    }
    streets.push_back(std::move(street));
  }
  Network network = connect(std::move(streets), city.bounds());
  network.sharpest_corner = radians(city.recipe.streets.sharpest_corner);
  return network;
}

}  // namespace

std::vector<StreetLine> remove_stranded(std::vector<StreetLine>& pieces, const City& city) {
  Parts parts(count_of(pieces));
  PlaceNumbers numbers(2 * pieces.size());
  std::vector<int> latest;  // For each place, the last piece that ends there.
  for (int i = 0; i < count_of(pieces); ++i) {
    for (const Vec2 end : {pieces[i].line.front(), pieces[i].line.back()}) {
      const int place = numbers.number_of(snap(end));
      if (place == count_of(latest)) latest.push_back(i);
      parts.join(i, std::exchange(latest[place], i));
    }
  }
  const auto is_joined = [&](int piece) { return parts.of(piece) == parts.of(0); };
  if (std::ranges::all_of(std::views::iota(0, count_of(pieces)), is_joined)) return {};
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

Network assemble(const std::vector<StreetLine>& pieces, const City& city, Context& context) {
  return assembled(pieces, city, [&](std::size_t count, const auto& work) { context.parallel_for(count, work); });
}

Network assemble(const std::vector<StreetLine>& pieces, const City& city) {
  return assembled(pieces, city, [](std::size_t count, const auto& work) {
    for (std::size_t i = 0; i < count; ++i) work(i);
  });
}

}  // namespace cardo
