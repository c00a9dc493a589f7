#include "edit/operations/own_designs.hpp"

#include <fmt/format.h>
#include <algorithm>
#include "base/lists.hpp"
#include "edit/operations/reshaping.hpp"
#include "edit/operations/targets.hpp"
#include "edit/repair/room_making.hpp"
#include "edit/repair/street_graph.hpp"
#include "generate/buildings/brief.hpp"
#include "generate/buildings/design.hpp"
#include "generate/buildings/grounding.hpp"
#include "generate/lots/block_shapes.hpp"

namespace cardo {
namespace {

constexpr double kStreetReach = 80;

/// Along its street, and back from it, with room for its style's gaps.
Vec2 plot_size_for(Use use) {
  if (!is_civic(use))
    return use == Use::Residential || use == Use::Farm || use == Use::Mixed ? Vec2(17, 26) : Vec2(40, 40);
  if (use == Use::Church || use == Use::HarbourShed) return {26, 46};
  if (use == Use::Police || use == Use::FireStation) return {32, 28};
  return use == Use::Station || use == Use::Hospital ? Vec2(70, 46) : Vec2(48, 36);
}

/// With no front yet. Its draws follow from its place alone, so that no seed changes it.
Site site_at(const Plan& plan, Vec2 place, std::optional<Use> use) {
  constexpr std::array kUses{Use::Commercial, Use::Mixed,       Use::Retail,
                             Use::Industrial, Use::Residential, Use::Residential};
  const Districts& districts = plan.working.districts;
  const int block = block_at(plan, place);
  const int own = block < 0 ? districts.countryside() : plan.blocks[block].district;
  Site site{.id = id_from(Random(key_of(snap(place))), "placed"),
            .use = use.value_or(kUses.at(static_cast<int>(districts.list[own].zone)))};
  while (plan.buildings.find(site.id) >= 0) site.id = id_from(Random(site.id), "taken");
  site.district = district_for(site.use > Use::Industrial ? Use::Residential : site.use, own, districts);
  site.random = site.block_random = Random(site.id);
  site.needs_turret = true;
  return site;
}

Building designed_for(Site site, const BuildingChoices& choices, const City& city) {
  if (choices.height && choices.floors &&
      (*choices.height < 2.4 * *choices.floors || *choices.height > 30.0 * *choices.floors))
    throw Refusal(fmt::format("{} floors cannot be {} m high", *choices.floors, *choices.height));
  District district = city.districts->list[site.district];
  BuildingRules& rules = district.buildings;
  rules = {.heights = rules.heights, .styles = rules.styles};
  int style = site.like != nullptr ? site.like->style : -1;
  if (!choices.style.empty()) style = city.library->find_style(choices.style);
  if (style < 0 && is_civic(site.use)) style = city.library->find_style(path_of(name_of(site.use)));
  const Use use = choices.use || style < 0 ? site.use : use_named_as(city.library->styles[style]).value_or(site.use);
  if (style >= 0) rules = {.heights = rules.heights, .styles = {{style}}, .chosen_styles = true};
  if (choices.floors) rules.floors = {1.0 * *choices.floors, 1.0 * *choices.floors};
  if (choices.floors) rules.heights = {3.2 * *choices.floors, 3.2 * *choices.floors};
  if (choices.height) rules.heights = rules.limits = {*choices.height, *choices.height};
  site.own = &district;
  // The designer would give a civic use its own style and floors.
  if (is_civic(site.use)) site.use = Use::Mixed;
  Building building = design(site, city);
  if (building.masses.empty()) refuse_at("no building of that kind fits", site.front.at);
  if (building.masses.back().part == Part::Garage) building.masses.pop_back();
  if (choices.floors) set_floors(building, *choices.floors);
  if (choices.height) set_height(building, *choices.height, choices.floors.has_value());
  if (choices.use || is_civic(use)) building.use = use;
  building.tag = choices.tag == "none" ? "" : choices.tag;
  building.footprint = site.footprint.empty() ? footprint_of(building.masses) : site.footprint;
  if (building.footprint.empty()) refuse_at("no building of that kind fits", site.front.at);
  return building;
}

/// The wall that best faces a place, as a pose at its start.
Pose front_towards(const Ring& ring, Vec2 goal) {
  Pose best{};
  double most = -kInfinity;
  for (int i = 0; i < count_of(ring); ++i) {
    const Vec2 from = metres(ring[i]);
    const Vec2 to = metres(cyclic(ring, i + 1));
    const double score =
        std::min(distance(from, to), 6.0) * (0.1 + cross(unit(goal - mix(from, to, 0.5)), unit(to - from)));
    if (score > most) std::tie(most, best) = std::pair(score, Pose{from, unit(to - from)});
  }
  return best;
}

/// A place well in front of a building.
Vec2 place_before(const Building& building) {
  const TaggedPolygon& body = building.masses[0].outline;
  const auto front =
      static_cast<int>(std::ranges::find(body.tags[0], Outlook::Front, outlook_of) - body.tags[0].begin());
  const Vec2 from = metres(cyclic(body.rings[0], front));
  return Pose{from, unit(metres(cyclic(body.rings[0], front + 1)) - from)}.offset(0, -500);
}

}  // namespace

Vec2 heading_to_face_street(const Plan& plan, Vec2 place) {
  const std::optional<Spot> street = nearest_street(plan, place, kStreetReach);
  return street && distance(street->at, place) > 0.1 ? left_of(unit(street->at - place)) : Vec2(1, 0);
}

std::optional<Use> use_named_as(const Style& style) {
  for (int i = 0; i <= static_cast<int>(Use::Station); ++i) {
    if (const auto use = static_cast<Use>(i); is_civic(use) && name_of(use) == style.name) return use;
  }
  return std::nullopt;
}

Building designed_on(Job& job, const Polygon& footprint, const BuildingChoices& choices, const Building* like) {
  check_footprint(footprint, job.city());
  const Vec2 middle = centroid_of(footprint[0]);
  Site site = site_at(job.plan, middle, like != nullptr ? choices.use.value_or(like->use) : choices.use);
  site.front =
      front_towards(footprint[0], like != nullptr ? place_before(*like)
                                                  : middle - left_of(heading_to_face_street(job.plan, middle)) * 500.0);
  const Box extent = site.extent_of(metres(footprint[0]));
  site.plot = rectangle(site.front, extent.low.x, extent.high.x, extent.low.y, extent.high.y);
  site.front.at = site.front.offset(extent.centre().x, extent.low.y);
  site.siting = Siting::Filling;
  site.footprint = footprint;
  site.like = like;
  if (like != nullptr) std::tie(site.id, site.district) = std::tie(like->id, like->district);
  return designed_for(std::move(site), choices, job.city());
}

Building designed_at(Job& job, const Pose& middle, const BuildingChoices& choices) {
  const Library& library = *job.city().library;
  const std::optional<Use> named =
      choices.style.empty() ? std::nullopt : use_named_as(library.styles[library.find_style(choices.style)]);
  Site site = site_at(job.plan, middle.at, choices.use ? choices.use : named);
  site.front = middle;
  // A style that needs more room than its use does gets it.
  for (Vec2 size = plot_size_for(site.use);; size *= 1.7) {
    site.plot = rectangle(middle, -size.x / 2, size.x / 2, 0, size.y);
    try {
      Building building = designed_for(site, choices, job.city());
      shift(building, {middle.at - centroid_of(building.footprint[0])});
      return building;
    } catch (const Refusal&) {
      if (size.x > 100) throw;
    }
  }
}

Building model_building(Job& job, const Pose& middle, int model, glm::dvec3 size, std::optional<Use> use) {
  if (std::max({size.x, size.y, size.z}) > 990)
    throw Refusal(fmt::format(
        R"(the model would be {:.0f} by {:.0f} by {:.0f} m, but 990 m is the most; give its "units" or a "scale")",
        size.x, size.y, size.z));
  Site site = site_at(job.plan, middle.at, use);
  site.front = middle;
  const Polygon plan{snap(rectangle(middle, -size.x / 2, size.x / 2, -size.y / 2, size.y / 2))};
  const int floors = std::max(1, round_to_int(size.z / 3.2));
  Building building{.id = site.id,
                    .district = site.district,
                    .use = site.use,
                    .footprint = plan,
                    .masses = {mass_of(site, {}, plan, floors)},
                    .sections = {{model, 0, size.z}},
                    .seed = site.random.bits("style")};
  building.ground_floor_height = building.floor_height = size.z / floors;
  return building;
}

}  // namespace cardo
