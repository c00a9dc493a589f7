#include "generate/places/real_land.hpp"

#include <algorithm>
#include <utility>

#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "generate/lots/block_shapes.hpp"
#include "generate/lots/blocks.hpp"
#include "generate/lots/lot_stage.hpp"
#include "generate/places/growth/growth_land.hpp"
#include "generate/places/map/outlines.hpp"
#include "generate/places/map/shapes.hpp"
#include "geometry/carving.hpp"
#include "geometry/grids/spatial_index.hpp"
#include "model/derived/paving.hpp"

namespace cardo {
namespace {

struct Parcel {
  Block block;
  std::vector<Lot> lots;
};

class Parceller {
 public:
  Parceller(const Place& place, const Town& town, const City& city, Context& context)
      : city_(&city),
        shaper_(city.network),
        streets_(city.bounds()),
        taken_(city.bounds()),
        covers_(city.bounds()),
        town_(city.bounds()),
        new_land_(city.bounds()),
        frontages_(city.bounds()),
        buildings_(city.bounds()) {
    // New lots keep clear of bends, whose paving is drawn with chords, and as far from one kerb as from the other.
    const bool is_mapped = city.recipe.osm.mode == "mapped";
    std::vector<Ring> strips(city.network.streets.size());
    context.parallel_for(strips.size(), [&](std::size_t i) {
      const Street& street = city.network.streets[i];
      if (street.storey != Storey::Tunnel)
        strips[i] =
            is_mapped ? paving_of(street) : strip_of(street, street.section.width + (street.imported ? 0.3 : 0));
    });
    for (Ring& strip : strips) streets_.add(strip.empty() ? Region() : Region{std::move(strip)});
    for (const Region& junction : junction_pavings(city.network, context)) taken_.add(junction);
    for (const Rail& rail : city.transport->rails) {
      if (rail.storey != Storey::Tunnel && (!rail.in_street || !is_mapped))
        taken_.add(buffer({rail.points}, rail.width / 2 + 0.6));
    }
    for (const Polygon& water : city.terrain->water) taken_.add(water);
    for (const MappedArea& building : place.buildings) buildings_.add(building.shape);

    Region built_up;
    for (const Polyline& outline : outlines_below(town.real_rank, 1)) built_up.push_back(snap(simplify(outline, 3)));
    town_.add(std::move(built_up));
    if (!town.new_land.empty()) add_new_land(town.new_land);

    // A lawn in a park lies on top of it.
    std::vector<MappedArea> covers = place.grounds;
    sort_by(covers, [](const MappedArea& cover) { return area_of(cover.shape); });
    for (MappedArea& cover : covers) {
      if (const std::optional<Use> use = cover_in(*cover.source)) {
        uses_.push_back(*use);
        covers_.add(std::move(cover.shape));
      }
    }
  }

  /// The land in a box that is neither paved nor wet.
  Region land_in(const Box& box) const {
    return difference({ring_of(box)}, flatten<Ring>({streets_.all_near(box), taken_.all_near(box)}));
  }

  std::vector<Parcel> parcels_of(const Polygon& land) const {
    std::vector<Parcel> parcels;
    const Region grown = grown_part(land);
    if (grown.empty()) {
      add_real_parcels(land, parcels);
      return parcels;
    }
    add_new_parcels(grown, parcels);
    for (const Polygon& rest : polygons_of(without_slivers(difference(land, grown), 0.3)))
      add_real_parcels(rest, parcels);
    return parcels;
  }

 private:
  void add_new_land(const Region& land) {
    const Districts& districts = city_->districts;
    new_land_.add(land);
    for (const Street& street : city_->network.streets) {
      const Vec2 middle = metres(street.points[street.points.size() / 2]);
      const double depth = std::max(30.0, 1.15 * districts.list[districts.nearest_to(middle)].lots.depth);
      if (is_joinable(street) && (districts.rank.at(middle) < (street.imported ? 1 : 1.1)))
        frontages_.add(buffer({street.points}, street.section.width / 2 + depth));
    }
  }

  /// All of a small block among new streets; of any other, the strips along them.
  Region grown_part(const Polygon& land) const {
    const Box box = bounds_of(land[0]);
    const Region open = intersection(land, new_land_.all_near(box));
    if (open.empty()) return {};
    const Region strips = without_slivers(intersection(open, frontages_.all_near(box)), 5);
    const bool is_block =
        area_of(land) < 30'000 && area_of(open) > area_of(land) - 1 && area_of(strips) > 0.6 * area_of(land);
    if (is_block) return land;
    Region greens;
    for (const Park& park : city_->districts->parks_near(box.grown(12)))
      greens.push_back(snap(circle(park.centre, park.radius + 12, 12)));
    return difference(strips, greens);
  }

  void add_new_parcels(const Region& region, std::vector<Parcel>& parcels) const {
    for (TaggedPolygon& shape : shapes_of(region, roads_near(region))) {
      for (Block& block : town_blocks(std::move(shape), *city_)) {
        std::vector<Lot> lots = lots_in(block.shape, block, *city_);
        parcels.push_back({std::move(block), std::move(lots)});
      }
    }
  }

  void add_real_parcels(const Polygon& land, std::vector<Parcel>& parcels) const {
    const Box box = bounds_of(land[0]);
    const Districts& districts = city_->districts;
    const Region town = intersection(land, town_.all_near(box));
    // What is left among new streets is their park.
    const auto is_grown = [&](Point corner) { return districts.in_town(metres(corner)); };
    if (town.empty() && area_of(land) < 60'000 && !new_land_.near(box).empty() &&
        std::ranges::all_of(land[0], is_grown)) {
      for (TaggedPolygon& shape : shapes_of(land, roads_near(land))) {
        const Block block{block_id(shape), districts.nearest_to(box.centre()), Use::Park, std::move(shape)};
        parcels.push_back({block, lots_in(block.shape, block, *city_)});
      }
      return;
    }
    // The edge of town parts only what is too large to be a block of either.
    const double urban = area_of(town) / area_of(land);
    if (urban < 0.02 || urban > 0.98 || area_of(land) < 4000) {
      add_parcels(land, urban > 0.5, parcels);
    } else {
      add_parcels(town, true, parcels);
      add_parcels(difference(land, town), false, parcels);
    }
  }

  /// Those that land can front.
  std::vector<int> roads_near(const Region& region) const {
    Box box;
    for (const Ring& ring : region) box.include(bounds_of(ring));
    std::vector<int> roads = region.empty() ? std::vector<int>() : streets_.near(box.grown(3));
    std::erase_if(roads, [&](int i) {
      const Street& street = city_->network.streets[i];
      return street.kind == StreetClass::Highway || street.storey != Storey::Ground;
    });
    return roads;
  }

  std::vector<TaggedPolygon> shapes_of(const Region& region, const std::vector<int>& roads) const {
    std::vector<TaggedPolygon> shapes;
    for (Polygon& polygon : polygons_of(without_slivers(region, 0.3))) {
      if (area_of(polygon) > 2) shapes.push_back(shaper_.tagged(std::move(polygon), roads));
    }
    return shapes;
  }

  void add_parcels(const Region& region, bool in_town, std::vector<Parcel>& parcels) const {
    const Districts& districts = city_->districts;
    const std::vector<int> roads = roads_near(region);
    for (TaggedPolygon& shape : shapes_of(region, roads)) {
      Block block{.id = block_id(shape),
                  .district = districts.countryside(),
                  .use = Use::Wild,
                  .shape = std::move(shape),
                  .imported = true};
      if (in_town) {
        block.district = districts.nearest_to(centroid_of(block.shape.rings[0]));
        block.use = is_to_be_built(block) ? use_for_block(block.shape, districts.list[block.district].zone) : Use::Yard;
        if (block.use == Use::Park) block.use = Use::Yard;
      }
      // Narrow land by broad water is a quay or a breakwater.
      const auto is_quay = [&](Point corner) { return city_->terrain->waterfront.at(metres(corner)) < 25; };
      if (!is_built(block.use) && std::ranges::all_of(block.shape.rings[0], is_quay) &&
          offset(block.shape.rings, -14).empty())
        block.use = Use::Square;
      std::vector<Lot> lots = lots_of(block, roads);
      parcels.push_back({std::move(block), std::move(lots)});
    }
  }

  bool is_to_be_built(const Block& block) const {
    if (!city_->recipe.osm.builds_in_town()) return false;
    return city_->recipe.osm.mode == "streets" ||
           area_of(intersection(block.shape.rings, buildings_.all_near(bounds_of(block.shape.rings[0])))) < 0.01;
  }

  std::vector<Lot> lots_of(const Block& block, const std::vector<int>& roads) const {
    std::vector<Lot> lots;
    const auto add = [&](TaggedPolygon shape, Use use) {
      lots.push_back({.id = lot_id(shape), .use = use, .shape = std::move(shape), .imported = true});
    };
    const Box box = bounds_of(block.shape.rings[0]);
    Region rest = block.shape.rings;
    bool is_whole = true;
    for (const int index : covers_.near(box)) {
      const Region covered = intersection(rest, covers_.part(index, box));
      if (area_of(covered) < 4) continue;
      for (TaggedPolygon& shape : shapes_of(covered, roads)) add(std::move(shape), uses_[index]);
      rest = difference(rest, covered);
      is_whole = false;
    }
    for (TaggedPolygon& shape : is_whole ? std::vector{block.shape} : shapes_of(rest, roads)) {
      if (!is_built(block.use)) {
        add(std::move(shape), block.use);
      } else if (use_for_block(shape, city_->districts->list[block.district].zone) == Use::Park) {
        add(std::move(shape), Use::Yard);
      } else {
        append(lots, lots_in(shape, block, *city_));
      }
    }
    return lots;
  }

  const City* city_;
  BlockShaper shaper_;
  Shapes streets_;  ///< With the indices of the network's.
  Shapes taken_;    ///< By junctions, tracks and water.
  Shapes covers_;
  Shapes town_;
  Shapes new_land_;
  Shapes frontages_;  ///< The land within a lot's depth of each street there.
  Shapes buildings_;
  std::vector<Use> uses_;  ///< Of each cover.
};

/// Equal parts, no wider than `size`.
std::vector<Box> squares_of(const Box& box, double size) {
  const glm::ivec2 count(ceil(box.size() / size));
  const auto corner = [&](glm::ivec2 at) { return metres(snap(box.low + box.size() * Vec2(at) / Vec2(count))); };
  std::vector<Box> squares;
  for (glm::ivec2 at(0); at.y < count.y; ++at.y) {
    for (at.x = 0; at.x < count.x; ++at.x) squares.push_back({corner(at), corner(at + 1)});
  }
  return squares;
}

/// Each square takes the small blocks whose middles are in it, whole, and its own part of the others.
std::vector<Polygon> land_of(const Box& square, const City& city, const Parceller& parceller) {
  // A cut through a block matters little where it is not to have lots, and the margin costs much time.
  const double largest = city.recipe.osm.mode == "mapped" ? 160 : 300;
  const Box& map = city.bounds();
  const Box around{map.nearest(square.low - largest - 1.0), map.nearest(square.high + largest + 1.0)};
  std::vector<Polygon> own;
  for (Polygon& polygon : nest_rings(parceller.land_in(around))) {
    const Box box = bounds_of(polygon[0]);
    if (!box.meets(square)) continue;
    if (std::max(box.size().x, box.size().y) >= largest) {
      append(own, nest_rings(intersection(polygon, {ring_of(square)})));
    } else if (square.contains(box.centre())) {
      own.push_back(std::move(polygon));
    }
  }
  return own;
}

}  // namespace

void add_real_land(const Place& place, const Town& town, City& city, Context& context) {
  const Parceller parceller(place, town, city, context);
  const std::vector<Box> squares = squares_of(city.bounds(), 600);
  std::vector<std::vector<Polygon>> found(squares.size());
  context.parallel_for(squares.size(), [&](std::size_t i) { found[i] = land_of(squares[i], city, parceller); });
  const std::vector<Polygon> lands = flatten(std::move(found));
  std::vector<std::vector<Parcel>> parcels(lands.size());
  context.parallel_for(lands.size(), [&](std::size_t i) { parcels[i] = parceller.parcels_of(lands[i]); });
  std::vector<std::vector<Lot>> lots;
  for (Parcel& parcel : flatten(std::move(parcels))) {
    lots.push_back(std::move(parcel.lots));
    city.blocks.push_back(std::move(parcel.block));
  }
  for (const auto& [block, claim] : civic_claims(city, context))
    lots[block] = lots_with(claim, city.blocks[block], city);
  for (int block = 0; block < count_of(lots); ++block) {
    for (Lot& lot : lots[block]) city.lots.emplace_back(std::move(lot)).block = block;
  }
}

}  // namespace cardo
