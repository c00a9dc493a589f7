#include "generate/lots/blocks.hpp"

#include <atomic>
#include <numeric>
#include <set>
#include <utility>

#include "base/lists.hpp"
#include "generate/lots/block_shapes.hpp"
#include "generate/lots/countryside.hpp"
#include "geometry/convex.hpp"
#include "geometry/long_ring.hpp"
#include "geometry/partition/faces.hpp"
#include "geometry/tagged.hpp"
#include "model/derived/paving.hpp"

namespace cardo {
namespace {

constexpr double kLargestTownFace = 45'000;
constexpr double kLongestBlock = 210;
constexpr double kStripDepth = 30;

/// Nothing is built this near broad water, or a stream.
constexpr double kBankWidth = 20;
constexpr double kStreamBankWidth = 8;

Region banks_of(const Terrain& terrain) {
  if (terrain.water.empty()) return {};
  Field margin = terrain.shore;
  margin.for_each_sample([&](glm::ivec2 at, float& value) {
    value = static_cast<float>(std::min(value - kStreamBankWidth, terrain.waterfront.samples()[at] - kBankWidth));
  });
  Region banks;
  for (const Polyline& outline : outlines_below(margin, 0)) banks.push_back(snap(simplify(outline, 0.3)));
  return banks;
}

/// The ground of a painted skyline that has no streets.
Region painted_land(const HeightMap& map, const Box& bounds) {
  const double spacing = std::max(2.0, length(bounds.size()) / 1200);
  Region land;
  for (const Polyline& outline : outlines_below(map.distance_to_paint(spacing, 4 * spacing), spacing / 2))
    land.push_back(snap(simplify(outline, spacing / 2)));
  return land;
}

std::vector<LongRing> long_rings(Region region) {
  std::vector<LongRing> rings;
  for (Ring& ring : region) rings.emplace_back(std::move(ring));
  return rings;
}

Region cropped(const std::vector<LongRing>& rings, const Box& box) {
  Region part;
  for (const LongRing& ring : rings) {
    if (Ring piece = crop(ring.near(box), box); piece.size() >= 3) part.push_back(std::move(piece));
  }
  return part;
}

class BlockMaker {
 public:
  BlockMaker(const City& city, Region banks, Context& context)
      : city_(&city),
        context_(&context),
        junctions_(junction_pavings(city.network, context)),
        shaper_(city.network, junctions_),
        water_(long_rings(flatten(city.terrain->water))),
        banks_(long_rings(std::move(banks))) {
    for (const Polyline& outline :
         city.districts->permitted ? outlines_below(*city.districts->permitted, 4) : std::vector<Polyline>()) {
      forbidden_.emplace_back(snap(simplify(outline, 0.5)));
    }
    if (city.districts->height_map && city.recipe.has_free_skyline())
      painted_ = painted_land(*city.districts->height_map, city.bounds());
    if (city.districts->sites.airfield) airfield_ = {snap(city.districts->sites.airfield->outline())};
    for (int i = 0; i < count_of(city.network.streets); ++i) {
      const Street& street = city.network.streets[i];
      if (street.given || street.section.width > 28)
        intruders_.emplace_back(i, bounds_of(street.points).grown(2 * street.section.width));
    }
  }

  std::vector<Block> blocks_in(const Face& face) const {
    const Box box = bounds_of(face.outline[0]).grown(1);
    Region removed = paving_around(face);
    const Region shores = cropped(water_, box);
    const Region water = shores.empty() ? Region() : intersection(shores, face.outline);
    const Region airfield = airfield_.empty() ? Region() : intersection(airfield_, face.outline);
    const Region forbidden =
        forbidden_.empty() ? Region() : difference(intersection(cropped(forbidden_, box), face.outline), airfield);
    const Region wild = forbidden.empty() ? Region() : difference(forbidden, flatten<Ring>({removed, water}));
    append(removed, forbidden);
    append(removed, water);
    append(removed, airfield);
    const Region paved = painted_.empty() ? Region()
                                          : difference(intersection(painted_, face.outline),
                                                       flatten<Ring>({removed, cropped(banks_, box)}));
    append(removed, paved);
    const Region land = difference(face.outline, removed);

    std::vector<Block> blocks;
    const auto add_country = [&](const Region& region, Use use) {
      for (TaggedPolygon& shape : shapes_of(region, face))
        blocks.push_back({block_id(shape), city_->districts->countryside(), use, std::move(shape)});
    };
    const auto add_town = [&](const Region& region) {
      for (TaggedPolygon& shape : shapes_of(region, face)) append(blocks, town_blocks(std::move(shape), *city_));
    };
    const auto add_open = [&](const Region& region) {
      for (TaggedPolygon& shape : shapes_of(region, face)) blocks.push_back(open_block(std::move(shape)));
    };
    add_country(airfield, Use::Airfield);
    add_country(paved, Use::Yard);
    add_country(wild, Use::Wild);
    const double largest = kLargestTownFace * square(std::max(1.0, city_->recipe.streets.style.block_size));
    const Vec2 middle = centroid_of(face.outline[0]);
    const bool closed =
        !face.touches_frame && water.empty() && airfield.empty() && city_->districts->rank.at(middle) < 1.05;
    const std::vector<Park> parks = city_->districts->parks_near(box.grown(80));
    const bool has_park =
        std::ranges::any_of(parks, [&](const Park& park) { return contains(face.outline, snap(park.centre)); });
    const auto ends = [&](DirectedEdge edge) {
      return city_->network.nodes[city_->network.end_of({edge.edge, edge.backwards})].arms.size() == 1;
    };
    const auto circles = [&](DirectedEdge edge) { return city_->network.streets[edge.edge].roundabout; };
    if (!face.touches_frame && std::ranges::all_of(face.edges, circles)) {
      for (TaggedPolygon& shape : shapes_of(land, face)) {
        blocks.push_back({block_id(shape), city_->districts->nearest_to(middle), Use::Park, std::move(shape)});
      }
    } else if (city_->recipe.has_free_skyline() ||
               (closed && has_park && area_of(face.outline) < 1.5 * kLargestTownFace &&
                std::ranges::none_of(face.edges, ends))) {
      add_open(land);
    } else if (closed && !has_park && (area_of(face.outline) < largest || has_cells(middle))) {
      add_town(land);
    } else {
      const Region strips = difference(intersection(land, strips_along(face, parks)), cropped(banks_, box));
      const Region town = without_slivers(strips, 5);
      add_town(town);
      add_open(difference(land, town));
    }
    return finish(std::move(blocks));
  }

 private:
  std::vector<Block> finish(std::vector<Block> blocks) const {
    std::vector<Block> finished;
    for (Block& block : blocks) {
      block.shape = without_sharp_corners(block.shape, city_->network.sharpest_corner, 5);
      keep_off_intruders(block.shape);
      const bool open = block.use == Use::Field || block.use == Use::Wild;
      for (TaggedPolygon& shape : open ? country_blocks(block, *city_) : std::vector{std::move(block.shape)})
        finished.push_back({open ? block_id(shape) : block.id, block.district, block.use, std::move(shape)});
    }
    return finished;
  }
  /// Tidying an outline can cut across the corner of a wide street that juts into it.
  void keep_off_intruders(TaggedPolygon& shape) const {
    const Box box = bounds_of(shape.rings[0]);
    Region paved;
    for (const auto& [i, reach] : intruders_) {
      if (reach.meets(box))
        paved.push_back(strip_of(city_->network.streets[i], city_->network.streets[i].section.width - 0.1));
    }
    if (paved.empty() || area_of(intersection(shape.rings, paved)) < 0.1) return;
    const std::vector<TaggedPolygon> parts = parts_of(shape, difference(shape.rings, paved));
    if (!parts.empty())
      shape = std::ranges::max(parts, {}, [](const TaggedPolygon& part) { return area_of(part.rings); });
  }

  bool has_cells(Vec2 place) const { return city_->districts->at(place).lots.method == "cells"; }

  Region paving_around(const Face& face) const {
    const Network& network = city_->network;
    std::set<int> nodes;
    for (const DirectedEdge edge : face.edges)
      nodes.insert({network.streets[edge.edge].from, network.streets[edge.edge].to});
    const Box box = bounds_of(face.outline[0]);
    for (const auto& [i, reach] : intruders_) {
      if (reach.meets(box)) nodes.insert({network.streets[i].from, network.streets[i].to});
    }
    std::set<int> streets;
    Region paved;
    for (const int node : nodes) {
      append(paved, junctions_[node]);
      for (const Arm arm : network.nodes[node].arms) streets.insert(arm.street);
    }
    for (const int i : streets) paved.push_back(strip_of(network.streets[i], network.streets[i].section.width));
    return paved;
  }

  Region strips_along(const Face& face, const std::vector<Park>& parks) const {
    const Districts& districts = city_->districts;
    Region strips;
    for (const DirectedEdge edge : face.edges) {
      const Street& street = city_->network.streets[edge.edge];
      const Polyline line = metres(street.points);
      const double depth = std::max(kStripDepth, 1.15 * districts.at(line[line.size() / 2]).lots.depth);
      // Houses straggle further out along main roads.
      const double last_rank = street.kind == StreetClass::Local ? kInfinity : 1.3;
      std::vector<std::vector<Point>> runs(1);
      for (const Vec2 at : line) {
        if (districts.rank.at(at) < last_rank && !street.bridge) {
          runs.back().push_back(snap(at));
        } else if (!runs.back().empty()) {
          runs.emplace_back();
        }
      }
      std::erase_if(runs, [](const std::vector<Point>& run) { return run.size() < 2; });
      append(strips, buffer(runs, street.section.width / 2 + depth));
    }
    Region greens;
    for (const Park& park : parks) greens.push_back(snap(circle(park.centre, park.radius + 12, 12)));
    return difference(strips, greens);
  }

  std::vector<TaggedPolygon> shapes_of(const Region& region, const Face& face) const {
    if (region.empty()) return {};
    std::vector<int> streets;
    streets.reserve(face.edges.size());
    for (const DirectedEdge edge : face.edges) streets.push_back(edge.edge);
    int unusable = 0;
    std::vector<TaggedPolygon> shapes = shaper_.shapes_of(region, streets, unusable);
    context_->count_repair("unusable block left open", unusable);
    return shapes;
  }

  Block open_block(TaggedPolygon shape) const {
    const Districts& districts = city_->districts;
    const auto in_town = [&](Point corner) { return districts.rank.at(metres(corner)) < 1.02; };
    if (area_of(shape.rings) > 120'000 || !std::ranges::all_of(shape.rings[0], in_town)) {
      return {block_id(shape), city_->districts->countryside(),
              city_->recipe.has_town() && !city_->recipe.has_free_skyline() ? Use::Field : Use::Wild, std::move(shape)};
    }
    const int district = districts.nearest_to(centroid_of(shape.rings[0]));
    return {block_id(shape), district, Use::Park, std::move(shape)};
  }

  const City* city_;
  Context* context_;
  std::vector<Region> junctions_;
  BlockShaper shaper_;
  std::vector<LongRing> water_;
  std::vector<LongRing> banks_;
  std::vector<LongRing> forbidden_;
  Region airfield_;
  Region painted_;
  /// Streets whose paving may reach across another street, into a face not their own, and how far.
  std::vector<std::pair<int, Box>> intruders_;
};

std::vector<Face> faces_of(const City& city) {
  std::vector<EdgeLine> lines;
  lines.reserve(city.network.streets.size());
  for (const Street& street : city.network.streets) lines.push_back(street.points);
  return find_faces(std::move(lines), city.bounds());
}

/// `list_faces` is called once.
std::vector<Block> blocks_in(const std::function<std::vector<Face>()>& list_faces, const City& city, Context& context) {
  std::vector<Face> faces;
  Region banks;
  context.side_by_side({[&] { faces = list_faces(); }, [&] { banks = banks_of(city.terrain); }});
  const BlockMaker maker(city, std::move(banks), context);
  // The largest faces are started first, so that no thread is left with one at the end.
  std::vector<int> order(faces.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](int i) { return faces[i].edges.size(); });
  std::atomic<std::size_t> next = 0;
  std::vector<std::vector<Block>> blocks(faces.size());
  context.parallel_for(faces.size(), [&](std::size_t /*any*/) {
    const int i = order[next++];
    blocks[i] = maker.blocks_in(std::exchange(faces[i], {}));
  });
  return flatten(std::move(blocks));
}

}  // namespace

std::vector<Block> town_blocks(TaggedPolygon whole, const City& city) {
  std::vector<Block> blocks;
  for (std::vector<TaggedPolygon> open{std::move(whole)}; !open.empty();) {
    TaggedPolygon shape = std::move(open.back());
    open.pop_back();
    const OrientedBox box = smallest_box(shape.rings[0]);
    std::vector<TaggedPolygon> halves;
    if (box.length > kLongestBlock * city.recipe.streets.style.block_size)
      halves = split(shape, box.centre, left_of(box.axis));
    if (halves.size() >= 2) {
      append(open, std::move(halves));
      continue;
    }
    const Id id = block_id(shape);
    const double blend = city.random("blocks").range(id, -1, 1);
    const int district = city.districts->nearest_to(centroid_of(shape.rings[0]), blend);
    blocks.push_back({id, district, use_for_block(shape, city.districts->list[district].zone), std::move(shape)});
  }
  return blocks;
}

std::vector<Block> make_blocks(const City& city, Context& context) {
  return blocks_in([&] { return faces_of(city); }, city, context);
}

std::vector<Block> make_blocks(const City& city, const std::vector<Polygon>& within, Context& context) {
  const auto list_faces = [&] {
    std::vector<Face> faces = faces_of(city);
    std::erase_if(faces, [&](const Face& face) {
      const Point probe = point_inside(face.outline[0], 1.5);
      return std::ranges::none_of(within, [&](const Polygon& polygon) { return contains(polygon, probe); });
    });
    return faces;
  };
  return blocks_in(list_faces, city, context);
}

}  // namespace cardo
