#include "edit/operations/reshaping.hpp"

#include <algorithm>

#include "base/lists.hpp"

namespace cardo {
namespace {

/// Repeats or removes one storey, in every mass that has it.
void change_storey(Building& building, int storey, int change) {
  for (Mass& mass : building.masses) {
    if (mass.part == Part::Garage) continue;
    if (mass.first_floor > storey) {
      mass.first_floor += change;
    } else if (mass.top() > storey) {
      mass.floors += change;
    }
  }
  std::erase_if(building.masses, [](const Mass& mass) { return mass.floors == 0; });
}

void scale_sections(Building& building, double height) {
  const double factor = height / building.height();
  for (KitSection& section : building.sections)
    section = {section.model, factor * section.bottom, factor * section.top};
  building.masses[0].floors = std::max(1, round_to_int(height / 3.2));
  building.ground_floor_height = building.floor_height = height / building.masses[0].floors;
}

}  // namespace

void set_floors(Building& building, int floors) {
  if (!building.sections.empty()) {
    scale_sections(building, 3.2 * floors);
    return;
  }
  while (building.floors() != floors) {
    const Mass& tallest = *std::ranges::max_element(
        building.masses, {}, [](const Mass& mass) { return mass.part <= Part::Shaft ? mass.floors : 0; });
    if (building.floors() < floors) {
      change_storey(building, tallest.top() - 1, floors - building.floors());
    } else {
      change_storey(building, (tallest.floors > 1 ? tallest.top() : building.floors()) - 1, -1);
    }
  }
}

void set_height(Building& building, double height, bool keep_floors) {
  if (!building.sections.empty()) {
    scale_sections(building, height);
    return;
  }
  constexpr double kLowestFloor = 2.4;
  for (int round = 0; round < 3 && !keep_floors; ++round)
    set_floors(
        building,
        std::clamp(building.floors() + round_to_int((height - building.height()) / building.floor_height), 1, 300));
  for (Mass& mass : building.masses) {
    mass.rise = std::min(mass.rise, height - kLowestFloor * mass.top());
    if (mass.rise < 0.3) mass = {std::move(mass.outline), mass.first_floor, mass.floors, Roof::Flat, mass.part, 0};
  }
  double factor = kInfinity;
  for (const Mass& mass : building.masses)
    factor = std::min(factor, (height - mass.rise) / (building.level_of(mass.top()) - building.base));
  building.ground_floor_height *= factor;
  building.floor_height *= factor;
}

void shift(Building& building, const Motion& motion) {
  const Vec2 middle = centroid_of(building.footprint[0]);
  const double scale = length(motion.turn);
  const bool is_scaled = std::abs(scale - 1) > 1e-9;
  if (is_scaled && !building.sections.empty()) scale_sections(building, scale * building.height());
  const auto move = [&](Polygon& polygon) {
    for (Ring& ring : polygon) {
      for (Point& corner : ring) corner = snap(motion.moved(metres(corner), middle));
    }
  };
  move(building.footprint);
  for (Mass& mass : building.masses) {
    move(mass.outline.rings);
    mass.downhill = turned(mass.downhill, is_scaled ? motion.turn / scale : motion.turn);
  }
  for (Passage& passage : building.passages) move(passage.outline);
  open_party_walls(building);
}

bool has_party_walls(const Building& building) {
  return std::ranges::any_of(building.masses, [](const Mass& mass) {
    return std::ranges::count(mass.outline.tags[0], Outlook::Party, outlook_of) > 0;
  });
}

void open_party_walls(Building& building) {
  for (Mass& mass : building.masses) {
    for (std::vector<std::uint8_t>& tags : mass.outline.tags) {
      for (std::uint8_t& tag : tags) tag = outlook_of(tag) == Outlook::Party ? tag & kGable : tag;
    }
  }
}

}  // namespace cardo
