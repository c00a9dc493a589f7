#include "generate/lots/blocks.hpp"

#include <atomic>
#include <numeric>
#include <utility>

#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "generate/lots/block_shapes.hpp"
#include "generate/lots/corridor_land.hpp"
#include "generate/lots/countryside.hpp"
#include "generate/lots/face_paving.hpp"
#include "geometry/carving.hpp"
#include "geometry/convex.hpp"
#include "geometry/grids/spatial_index.hpp"
#include "geometry/partition/faces.hpp"
#include "model/derived/frontage.hpp"

namespace cardo {
namespace {

constexpr double kLargestTownFace = 45'000;
constexpr double kLongestBlock = 210;
constexpr double kStripDepth = 30;

/// Nothing is built this near broad water, or a stream.
constexpr double kBankWidth = 20;
constexpr double kStreamBankWidth = 8;

Region banks_of(const Terrain& terrain, Context& context) {
  if (terrain.water.empty()) return {};
  Field margin(terrain.shore.bounds(), Grid<float>(Unset(), terrain.shore.columns(), terrain.shore.rows()));
  margin.for_each_row(
      [&](int row, std::span<float> values) {
        const float* const shores = terrain.shore.samples().row(row).data();
        const float* const fronts = terrain.waterfront.samples().row(row).data();
        const int count = count_of(values);
#pragma omp simd
        for (int i = 0; i < count; ++i) {
          const float stream = shores[i] - static_cast<float>(kStreamBankWidth);
          const float broad = fronts[i] - static_cast<float>(kBankWidth);
          values[i] = broad < stream ? broad : stream;
        }
      },
      context);
  const std::vector<Polyline> outlines = outlines_below(margin, 0, &context);
  Region banks(outlines.size());
  context.parallel_for(banks.size(), [&](std::size_t i) { banks[i] = snap(simplify(outlines[i], 0.3)); });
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

Region forbidden_land(const Districts& districts) {
  Region land;
  for (const Polyline& outline :
       districts.permitted ? outlines_below(*districts.permitted, 4) : std::vector<Polyline>())
    land.push_back(snap(simplify(outline, 0.5)));
  return land;
}

class BlockMaker {
 public:
  BlockMaker(const City& city, const Network& network, Region banks, Context& context)
      : city_(&city),
        network_(&network),
        context_(&context),
        paving_(network, city.bounds(), context),
        shaper_(network),
        parks_(city.bounds(), 400),
        water_(flatten(city.terrain->water), city.bounds()),
        banks_(std::move(banks), city.bounds()),
        forbidden_(forbidden_land(city.districts), city.bounds()),
        corridors_(corridor_land_of(city)) {
    if (city.districts->height_map && city.recipe.has_free_skyline())
      painted_ = painted_land(*city.districts->height_map, city.bounds());
    if (city.districts->sites.airfield) airfield_ = {snap(city.districts->sites.airfield->outline())};
    for (int i = 0; i < count_of(city.districts->parks); ++i)
      parks_.insert(i, Box::around(city.districts->parks[i].centre, city.districts->parks[i].radius));
  }

  std::vector<Block> blocks_in(const Face& face) const {
    const Box box = bounds_of(face.outline[0]).grown(1);
    const auto unpaved = [&](const Region& area, const Region& taken) {
      const Region part = common_part(area, face.outline);
      return part.empty() ? part : carve(part, paving_.around(face), taken);
    };
    const bool is_inland = city_->terrain->is_dry_within(box.centre(), length(box.size()) / 2 + kBankWidth);
    Region removed = is_inland ? Region() : water_.cropped(box);
    const auto banks = [&] { return is_inland ? Region() : banks_.cropped(box); };
    const bool has_water = !common_part(face.outline, removed).empty();
    const Region airfield = bounds_of(airfield_).meets(box) ? common_part(airfield_, face.outline) : Region();
    const Region forbidden = forbidden_.cropped(box);
    if (!airfield.empty()) append(removed, airfield_);
    append(removed, corridors_.beds.cropped(box));
    const Region reserved = common_part(face.outline, corridors_.reserved.cropped(box));
    Region sheltered;
    Region verges;
    if (!reserved.empty()) {
      sheltered = unpaved(corridors_.under_decks.cropped(box), flatten<Ring>({removed, banks()}));
      verges = carve(reserved, paving_.around(face), flatten<Ring>({removed, sheltered}));
      append(removed, flatten<Ring>({corridors_.reserved.cropped(box), sheltered}));
    }
    const Region wild = unpaved(forbidden, removed);
    append(removed, forbidden);
    const Region paved = painted_.empty() ? Region() : unpaved(painted_, flatten<Ring>({removed, banks()}));
    append(removed, paved);
    const Region land = paving_.land_in(face, removed);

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
    add_country(verges, Use::Verge);
    for (TaggedPolygon& shape : shapes_of(sheltered, face)) blocks.push_back(sheltered_block(std::move(shape)));
    const double largest = kLargestTownFace * square(std::max(1.0, city_->recipe.streets.style.block_size));
    const Vec2 middle = centroid_of(face.outline[0]);
    const bool closed = !face.touches_frame && !has_water && airfield.empty() && reserved.empty() &&
                        city_->districts->rank.at(middle) < 1.05;
    const std::vector<Park> parks = parks_near(box.grown(80));
    const bool has_park =
        std::ranges::any_of(parks, [&](const Park& park) { return contains(face.outline, snap(park.centre)); });
    const auto ends = [&](DirectedEdge edge) {
      return network_->nodes[network_->end_of({edge.edge, edge.backwards})].arms.size() == 1;
    };
    const auto circles = [&](DirectedEdge edge) { return network_->streets[edge.edge].roundabout; };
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
      Region greens = banks();
      for (const Park& park : parks) greens.push_back(snap(circle(park.centre, park.radius + 12, 12)));
      const auto [town, open] = town_and_open_land(face, land, greens, closed);
      add_town(town);
      add_open(open);
    }
    return finish(std::move(blocks));
  }

 private:
  /// The strips along a large face's streets, less `greens`, and the rest of its land.
  std::pair<Region, Region> town_and_open_land(const Face& face, const Region& land, const Region& greens,
                                               bool closed) const {
    if (closed && greens.empty()) {
      // Any land that the strips leave is well inside the face, so no two edges lie on each other.
      const Region heart = without_slivers(carve(land, strips_along(face)), 0.6);
      return {heart.empty() ? land : carve(land, heart), heart};
    }
    const Region strips = common_part(land, strips_along(face));
    const Region town = without_slivers(greens.empty() ? strips : carve(strips, greens), 5);
    return {town, carve(land, town)};
  }

  std::vector<Block> finish(std::vector<Block> blocks) const {
    std::vector<Block> finished;
    for (Block& block : blocks) {
      block.shape = without_sharp_corners(std::move(block.shape), network_->sharpest_corner, 5);
      paving_.keep_off_intruders(block.shape);
      if (block.use != Use::Field && block.use != Use::Wild && block.use != Use::Verge) {
        finished.push_back(std::move(block));
        continue;
      }
      for (TaggedPolygon& shape : country_blocks(block, *city_))
        finished.push_back({block_id(shape), block.district, block.use, std::move(shape)});
    }
    return finished;
  }

  std::vector<Park> parks_near(const Box& box) const {
    std::vector<Park> near;
    for (const int index : parks_.items_near(box)) {
      const Park& park = city_->districts->parks[index];
      if (Box::around(park.centre, park.radius).meets(box)) near.push_back(park);
    }
    return near;
  }

  bool has_cells(Vec2 place) const { return city_->districts->at(place).lots.method == "cells"; }

  Region strips_along(const Face& face) const {
    // The back of a garden need not follow every slight bend of its street.
    constexpr double kTolerance = 0.5;
    const Districts& districts = city_->districts;
    Region strips;
    for (const DirectedEdge edge : face.edges) {
      const Street& street = network_->streets[edge.edge];
      const Polyline line = metres(street.points);
      const double depth = std::max(kStripDepth, 1.15 * districts.at(line[line.size() / 2]).lots.depth);
      // Houses straggle further out along main roads.
      const double last_rank = street.kind == StreetClass::Local ? kInfinity : 1.3;
      const auto is_lined = [&](Vec2 at) { return last_rank == kInfinity || districts.rank.at(at) < last_rank; };
      for (auto first = line.begin(), end = first; !street.bridge && end != line.end();) {
        first = std::find_if(end, line.end(), is_lined);
        end = std::find_if_not(first, line.end(), is_lined);
        if (end - first >= 2)
          strips.push_back(swathe_along(snap(simplify({first, end}, kTolerance)), street.section.width / 2 + depth));
      }
    }
    return strips;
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

  /// Under a viaduct, it is a car park if cars can reach it.
  Block sheltered_block(TaggedPolygon shape) const {
    const Vec2 middle = centroid_of(shape.rings[0]);
    if (!has_frontage(shape, 8) || area_of(shape.rings) < 400)
      return {block_id(shape), city_->districts->countryside(), Use::Verge, std::move(shape)};
    return {block_id(shape), city_->districts->nearest_to(middle), Use::CarPark, std::move(shape)};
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
  const Network* network_;
  Context* context_;
  FacePaving paving_;
  BlockShaper shaper_;
  SpatialIndex parks_;
  IndexedRings water_;
  IndexedRings banks_;
  IndexedRings forbidden_;
  CorridorLand corridors_;
  Region airfield_;
  Region painted_;
};

std::vector<Face> faces_of(const Network& network, const Box& bounds) {
  std::vector<EdgeLine> lines;
  lines.reserve(network.streets.size());
  for (const Street& street : network.streets) lines.push_back(street.points);
  return find_faces(std::move(lines), bounds);
}

/// In the faces that pass a test, if there is one.
std::vector<Block> blocks_in(const std::function<bool(const Face&)>& is_wanted, const City& city, Context& context) {
  const std::optional<Network> plane = plane_network_of(city, context);
  const Network& network = plane ? *plane : city.network;
  std::vector<Face> faces;
  std::optional<BlockMaker> maker;
  context.side_by_side({[&] {
                          faces = faces_of(network, city.bounds());
                          if (is_wanted) std::erase_if(faces, std::not_fn(is_wanted));
                        },
                        [&] { maker.emplace(city, network, banks_of(city.terrain, context), context); }});
  // Neighbours follow each other, and so read the same parts of the land and the streets.
  constexpr double kBand = 500;
  sort_by(faces, [&](const Face& face) {
    const Vec2 corner = metres(face.outline[0][0]);
    return std::floor(corner.y / kBand) * 2 * kGridReach + corner.x;
  });
  // The largest faces are started first and apart, so that no thread is left with one at the end.
  constexpr int kUsualEdges = 150;
  std::vector<int> order(faces.size());
  std::iota(order.begin(), order.end(), 0);
  sort_by(order, [&](int i) { return -std::max(kUsualEdges, count_of(faces[i].edges)); });
  const auto large = static_cast<std::size_t>(
      std::ranges::count_if(faces, [](const Face& face) { return count_of(face.edges) > kUsualEdges; }));
  const std::size_t run = std::min<std::size_t>(faces.size() / 200 + 1, 16);
  std::atomic<std::size_t> next = 0;
  std::vector<std::vector<Block>> blocks(faces.size());
  context.parallel_for(large + (faces.size() - large + run - 1) / run, [&](std::size_t /*any*/) {
    const std::size_t task = next++;
    const std::size_t first = task < large ? task : large + (task - large) * run;
    for (std::size_t i = first; i < std::min(faces.size(), first + (task < large ? 1 : run)); ++i)
      blocks[order[i]] = maker->blocks_in(std::exchange(faces[order[i]], {}));
  });
  return flatten(std::move(blocks));
}

}  // namespace

std::vector<Block> town_blocks(TaggedPolygon whole, const City& city) {
  std::vector<Block> blocks;
  const double longest = kLongestBlock * city.recipe.streets.style.block_size;
  std::vector<TaggedPolygon> open;
  for (open.push_back(std::move(whole)); !open.empty();) {
    TaggedPolygon shape = std::move(open.back());
    open.pop_back();
    std::vector<TaggedPolygon> halves;
    if (length(bounds_of(shape.rings[0]).size()) > longest) {
      if (const OrientedBox box = smallest_box(shape.rings[0]); box.length > longest)
        halves = split(shape, box.centre, left_of(box.axis));
    }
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

std::vector<Block> make_blocks(const City& city, Context& context) { return blocks_in({}, city, context); }

std::vector<Block> make_blocks(const City& city, const std::vector<Polygon>& within, Context& context) {
  const auto is_within = [&](const Face& face) {
    const Point probe = point_inside(face.outline[0], 1.5);
    return std::ranges::any_of(within, [&](const Polygon& polygon) { return contains(polygon, probe); });
  };
  return blocks_in(is_within, city, context);
}

}  // namespace cardo
