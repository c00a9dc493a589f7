#include "places/real_land.hpp"

#include <algorithm>
#include <utility>

#include "base/lists.hpp"
#include "city/paving.hpp"
#include "geometry/spatial_index.hpp"
#include "lots/block_shapes.hpp"
#include "lots/lot_stage.hpp"
#include "places/outlines.hpp"

namespace cardo {
namespace {

/// Regions that can be asked for their parts near a box.
class Shapes {
 public:
  explicit Shapes(const Box& bounds) : index_(bounds, 80) {}

  void add(Region region) {
    Box& box = boxes_.emplace_back();
    for (const Ring& ring : region) box.include(bounds_of(ring));
    if (!region.empty()) index_.insert(count_of(regions_), box);
    regions_.push_back(std::move(region));
  }

  std::vector<int> near(const Box& box) const {
    std::vector<int> found = index_.items_near(box);
    std::erase_if(found, [&](int i) { return !boxes_[i].meets(box); });
    return found;
  }

  Region part(int index, const Box& box) const {
    Region cropped;
    for (const Ring& ring : regions_[index]) {
      if (Ring rest = crop(ring, box.grown(1)); rest.size() >= 3) cropped.push_back(std::move(rest));
    }
    return cropped;
  }

  Region all_near(const Box& box) const {
    Region all;
    for (const int index : near(box)) append(all, part(index, box));
    return all;
  }

 private:
  SpatialIndex index_;
  std::vector<Box> boxes_;
  std::vector<Region> regions_;
};

struct Parcel {
  Block block;
  std::vector<Lot> lots;
};

class Parceller {
 public:
  Parceller(const Place& place, const City& city, Context& context)
      : city_(&city),
        junctions_(junction_pavings(city.network, context)),
        shaper_(city.network, junctions_),
        streets_(city.bounds()),
        taken_(city.bounds()),
        covers_(city.bounds()),
        town_(city.bounds()),
        buildings_(city.bounds()) {
    // New lots keep clear of bends, whose paving is drawn with chords.
    const double margin = city.recipe.osm.mode == "mapped" ? 0 : 0.3;
    std::vector<Ring> strips(city.network.streets.size());
    context.parallel_for(strips.size(), [&](std::size_t i) {
      const Street& street = city.network.streets[i];
      if (street.storey != Storey::Tunnel) strips[i] = strip_of(street, street.section.width + margin);
    });
    for (Ring& strip : strips) streets_.add(strip.empty() ? Region() : Region{std::move(strip)});
    for (const Region& junction : junctions_) taken_.add(junction);
    for (const Polygon& water : city.terrain.water) taken_.add(water);
    for (const MappedArea& building : place.buildings) buildings_.add(building.shape);

    Region town;
    for (const Polyline& outline : outlines_below(city.districts.rank, 1)) town.push_back(snap(simplify(outline, 3)));
    town_.add(std::move(town));

    // A lawn in a park lies on top of it.
    std::vector<MappedArea> covers = place.grounds;
    std::ranges::stable_sort(covers, {}, [](const MappedArea& cover) { return area_of(cover.shape); });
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
    const Box box = bounds_of(land[0]);
    const Region town = intersection(land, town_.all_near(box));
    std::vector<Parcel> parcels;
    // The edge of town parts only what is too large to be a block of either.
    const double urban = area_of(town) / area_of(land);
    if (urban < 0.02 || urban > 0.98 || area_of(land) < 4000) {
      add_parcels(land, urban > 0.5, parcels);
    } else {
      add_parcels(town, true, parcels);
      add_parcels(difference(land, town), false, parcels);
    }
    return parcels;
  }

 private:
  std::vector<TaggedPolygon> shapes_of(const Region& region, const std::vector<int>& roads) const {
    std::vector<TaggedPolygon> shapes;
    for (Polygon& polygon : polygons_of(without_slivers(region, 0.3))) {
      if (area_of(polygon) > 2) shapes.push_back(shaper_.tagged(std::move(polygon), roads));
    }
    return shapes;
  }

  void add_parcels(const Region& region, bool in_town, std::vector<Parcel>& parcels) const {
    const Districts& districts = city_->districts;
    Box box;
    for (const Ring& ring : region) box.include(bounds_of(ring));
    std::vector<int> roads = region.empty() ? std::vector<int>() : streets_.near(box.grown(3));
    std::erase_if(roads, [&](int i) {
      return city_->network.streets[i].kind == StreetClass::Highway ||
             city_->network.streets[i].storey != Storey::Ground;
    });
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
      const auto is_quay = [&](Point corner) { return city_->terrain.waterfront.at(metres(corner)) < 25; };
      if (!is_built(block.use) && std::ranges::all_of(block.shape.rings[0], is_quay) &&
          offset(block.shape.rings, -14).empty())
        block.use = Use::Square;
      std::vector<Lot> lots = lots_of(block, roads);
      parcels.push_back({std::move(block), std::move(lots)});
    }
  }

  bool is_to_be_built(const Block& block) const {
    const std::string& mode = city_->recipe.osm.mode;
    if (mode == "mapped") return false;
    return mode == "streets" ||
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
      } else if (use_for_block(shape, city_->districts.list[block.district].zone) == Use::Park) {
        add(std::move(shape), Use::Yard);
      } else {
        append(lots, lots_in(shape, block, *city_));
      }
    }
    return lots;
  }

  const City* city_;
  std::vector<Region> junctions_;
  BlockShaper shaper_;
  Shapes streets_;  ///< With the indices of the network's.
  Shapes taken_;    ///< By junctions and water.
  Shapes covers_;
  Shapes town_;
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
std::vector<Polygon> land_of(const Box& square, const Box& map, const Parceller& parceller) {
  constexpr double kLargestBlock = 300;
  const Box around{map.nearest(square.low - kLargestBlock - 1.0), map.nearest(square.high + kLargestBlock + 1.0)};
  std::vector<Polygon> own;
  for (Polygon& polygon : nest_rings(parceller.land_in(around))) {
    const Box box = bounds_of(polygon[0]);
    if (!box.meets(square)) continue;
    if (std::max(box.size().x, box.size().y) >= kLargestBlock) {
      append(own, nest_rings(intersection(polygon, {ring_of(square)})));
    } else if (square.contains(box.centre())) {
      own.push_back(std::move(polygon));
    }
  }
  return own;
}

}  // namespace

void add_real_land(const Place& place, City& city, Context& context) {
  const Parceller parceller(place, city, context);
  const std::vector<Box> squares = squares_of(city.bounds(), 600);
  std::vector<std::vector<Polygon>> found(squares.size());
  context.parallel_for(squares.size(),
                       [&](std::size_t i) { found[i] = land_of(squares[i], city.bounds(), parceller); });
  const std::vector<Polygon> lands = flatten(std::move(found));
  std::vector<std::vector<Parcel>> parcels(lands.size());
  context.parallel_for(lands.size(), [&](std::size_t i) { parcels[i] = parceller.parcels_of(lands[i]); });
  for (Parcel& parcel : flatten(std::move(parcels))) {
    for (Lot& lot : parcel.lots) city.lots.emplace_back(std::move(lot)).block = count_of(city.blocks);
    city.blocks.push_back(std::move(parcel.block));
  }
}

}  // namespace cardo
