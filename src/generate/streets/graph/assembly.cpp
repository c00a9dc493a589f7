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

/// The pieces that make up whole streets, one after another.
struct Chains {
  std::vector<Arm> arms;
  std::vector<int> starts{0};  ///< Where each street's arms begin, and then where they all end.
};

/// Follows pieces from each junction to the next node that no street runs through.
Chains chains_of(const Network& pieces, const std::vector<char>& through) {
  Chains chains;
  chains.arms.reserve(pieces.streets.size());
  std::vector<bool> used(pieces.streets.size());
  const auto follow = [&](Arm arm) {
    while (!used[arm.street]) {
      used[arm.street] = true;
      chains.arms.push_back(arm);
      const int node = pieces.end_of(arm);
      if (through[node] == 0) break;
      const std::vector<Arm>& arms = pieces.nodes[node].arms;
      arm = arms[arms[0].street == arm.street ? 1 : 0];
    }
    chains.starts.push_back(count_of(chains.arms));
  };
  // The second pass finds loops that have no junction.
  for (const bool loops : {false, true}) {
    for (int node = 0; node < count_of(pieces.nodes) && chains.arms.size() < used.size(); ++node) {
      if (node % 256 == 0) check_cancel();
      if ((through[node] != 0) != loops) continue;
      for (const Arm arm : pieces.nodes[node].arms) {
        if (!used[arm.street] && !(arm.backwards && pieces.streets[arm.street].roundabout)) follow(arm);
      }
    }
  }
  return chains;
}

/// It takes the pieces' points.
Street street_along(std::span<const Arm> chain, Network& pieces, double corner_radius) {
  Street street = std::move(pieces.streets[chain[0].street]);
  if (chain[0].backwards) std::ranges::reverse(street.points);
  for (const Arm arm : chain.subspan(1)) {
    street.section = std::ranges::min(street.section, pieces.streets[arm.street].section, {}, &Section::width);
    std::vector<Point> more = std::move(pieces.streets[arm.street].points);
    if (arm.backwards) std::ranges::reverse(more);
    street.points.insert(street.points.end(), more.begin() + 1, more.end());
  }
  if (!street.roundabout)
    street.points = snap(round_bends(round_bends(metres(street.points), radians(33), corner_radius), radians(11), 22));
  return street;
}

Network assembled(std::vector<StreetLine> pieces, const City& city, Context* context) {
  const double corner_radius = city.recipe.streets.corner_radius;
  std::vector<Street> parts = list_with_room<Street>(pieces.size());
  parts.resize(pieces.size());
  for_each_index(context, pieces.size(), [&](std::size_t i) {
    const StreetLine piece = std::move(pieces[i]);
    parts[i] = {.kind = piece.spec.kind,
                .section = section_for(piece, city),
                .roundabout = piece.spec.roundabout,
                .given = piece.spec.given,
                .name = piece.spec.name,
                .points = snap(piece.line)};
  });
  pieces = std::vector<StreetLine>();
  Network fine = join_up(std::move(parts), city.bounds(), context);
  std::vector<char> through(fine.nodes.size());
  for_each_index(context, through.size(),
                 [&](std::size_t i) { through[i] = runs_through(fine, fine.nodes[i], corner_radius) ? 1 : 0; });

  const Chains found = chains_of(fine, through);
  std::vector<Street> chains = list_with_room<Street>(found.starts.size() - 1);
  chains.resize(found.starts.size() - 1);
  for_each_index(context, chains.size(), [&](std::size_t i) {
    chains[i] =
        street_along({&found.arms[found.starts[i]], found.arms.data() + found.starts[i + 1]}, fine, corner_radius);
  });
  fine = {};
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
  Network network = connect(std::move(streets), city.bounds(), context);
  network.sharpest_corner = radians(city.recipe.streets.sharpest_corner);
  return network;
}

}  // namespace

std::vector<StreetLine> remove_stranded(std::vector<StreetLine>& pieces, const City& city) {
  Parts parts(count_of(pieces));
  PlaceNumbers numbers(pieces.size());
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

Network assemble(std::vector<StreetLine> pieces, const City& city, Context& context) {
  return assembled(std::move(pieces), city, &context);
}

Network assemble(std::vector<StreetLine> pieces, const City& city) {
  return assembled(std::move(pieces), city, nullptr);
}

}  // namespace cardo
