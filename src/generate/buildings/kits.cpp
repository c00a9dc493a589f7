#include "generate/buildings/kits.hpp"

#include <fmt/format.h>

#include "base/lists.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "generate/buildings/brief.hpp"

namespace cardo {
namespace {

constexpr double kWidest = 26;

/// The index of one of the slot's models for the district, by weight; -1 if it has none.
int pick_model(const City& city, const District& own, KitSlot slot, double draw) {
  const std::vector<KitEntry>& pieces = city.library->kits[own.buildings.kit].slots.at(slot);
  const std::string name = lower_case(own.name);
  const auto weight = [&](const KitEntry& piece) {
    return piece.districts.empty() || std::ranges::count(piece.districts, name) > 0 ? piece.weight : 0;
  };
  double left = 0;
  for (const KitEntry& piece : pieces) left += draw * weight(piece);
  for (const KitEntry& piece : pieces) {
    left -= weight(piece);
    if (left < 0) return piece.model;
  }
  return -1;
}

/// The largest rectangle on the site with a model's proportions, give or take a fifth.
Convex plan_for(const Model& model, const Site& site, const City& city) {
  const District& district = site.district_in(city);
  const bool urban = district.zone <= Zone::Mixed || site.siting == Siting::StreetWall;
  const double widest =
      district.buildings.max_width.value_or(model.size.x >= kLifeSizeWidth ? 1.1 * model.size.x : kWidest);
  for (int step = 0; step < 24; ++step) {
    const double width = widest * portable::pow(0.9, step);
    if (width < 4.5) break;
    const Brief brief{.setback = urban ? 0.3 : 3, .side_gap = urban ? 0.1 : 1, .width = {0.85 * width, width}};
    const double depth = std::max(4.5, width * model.size.y / model.size.x);
    Convex plan = envelope_of(site, brief, depth);
    if (!plan.empty() && (site.siting == Siting::Filling || site.extent_of(plan).size().y > 0.79 * depth)) return plan;
  }
  return {};
}

struct KitUse {
  bool is_named = false;
  int built = 0;
  double wanted = 0;  ///< Lots on which it was tried.
};

std::vector<KitUse> uses_of_kits(const City& city) {
  std::vector<KitUse> uses(city.library->kits.size());
  const std::vector<District>& districts = city.districts->list;
  for (const District& district : districts) {
    if (district.buildings.kit >= 0) uses[district.buildings.kit].is_named = true;
  }
  if (uses.empty()) return uses;
  std::vector<int> lots(districts.size());
  for (const Lot& lot : city.lots) lots[city.blocks[lot.block].district] += lot.vacant ? 1 : 0;
  for (const Building& building : city.buildings) {
    const int kit = districts[building.district].buildings.kit;
    if (kit < 0 || building.sections.empty()) continue;
    ++uses[kit].built;
    ++lots[building.district];
  }
  // Paint leaves lots vacant on purpose.
  for (std::size_t i = 0; i < districts.size() && !city.districts->height_map; ++i) {
    if (has_kit(city, districts[i]))
      uses[districts[i].buildings.kit].wanted += lots[i] * districts[i].buildings.density;
  }
  return uses;
}

}  // namespace

bool has_kit(const City& city, const District& district) {
  return district.buildings.kit >= 0 &&
         (pick_model(city, district, kWhole, 0) >= 0 || pick_model(city, district, kBottom, 0) >= 0);
}

void fit_kit(Building& building, const Site& site, const City& city, double height, Interval limits) {
  constexpr int kMostMiddles = 150;
  const std::vector<Model>& models = city.library->models;
  const auto pick = [&](KitSlot slot) {
    return pick_model(city, site.district_in(city), slot, site.random.with("kit").unit(static_cast<int>(slot)));
  };
  const bool whole = pick(kBottom) < 0 || (pick(kWhole) >= 0 && site.random.chance("whole", 0.5));
  std::vector<int> parts{pick(whole ? kWhole : kBottom)};
  const Convex plan = plan_for(models[parts[0]], site, city);
  if (plan.empty()) return;
  const auto height_of = [&](int model) {
    return models[model].size.z * distance(plan[0], plan[1]) / models[model].size.x;
  };
  const int top = whole ? -1 : pick(kTop);
  const int middle = whole ? -1 : pick(kMiddle);
  double total = height_of(parts[0]) + (top >= 0 ? height_of(top) : 0);
  while (middle >= 0 && total + height_of(middle) / 2 < height && parts.size() <= kMostMiddles) {
    parts.push_back(middle);
    total += height_of(middle);
  }
  if (top >= 0) parts.push_back(top);

  const double stretch = std::clamp(total, std::max(limits.low, 3.0), std::max(limits.high, 3.0)) / total;
  double level = 0;
  for (const int part : parts) {
    building.sections.push_back({part, level, level + stretch * height_of(part)});
    level = building.sections.back().top;
  }
  const int floors = std::max(1, round_to_int(level / 3.2));
  building.ground_floor_height = building.floor_height = level / floors;
  building.masses = {mass_of(site, {}, {snap(plan)}, floors)};
}

void warn_of_unused_kits(const City& city, Context& context) {
  constexpr double kFewestLots = 10;
  const std::vector<KitUse> uses = uses_of_kits(city);
  const BuildingSettings& settings = city.recipe.buildings;
  if (uses.empty() && (settings.kit_units != "auto" || settings.kit_up != "auto"))
    context.warn("buildings.kit_units and buildings.kit_up have no effect without a kit or a model");
  for (std::size_t i = 0; i < uses.size(); ++i) {
    const KitUse& use = uses[i];
    const Kit& kit = city.library->kits[i];
    if (use.wanted >= kFewestLots && use.built < use.wanted / 2) {
      const glm::dvec3 size =
          city.library->models[kit.slots.at(kit.slots[kWhole].empty() ? kBottom : kWhole).at(0).model].size;
      context.warn(fmt::format(
          "the kit {} fits only {} of about {:.0f} lots. Its first model is {:.4g} m wide, {:.4g} m deep and {:.4g} m "
          "high; if that is wrong, set buildings.kit_units or buildings.kit_up",
          utf8_of(kit.path), use.built, use.wanted, size.x, size.y, size.z));
    } else if (use.is_named && use.built == 0 && !city.buildings.empty()) {
      context.warn(fmt::format("the kit {} is not used: {}", utf8_of(kit.path),
                               city.buildings.back().imported
                                   ? "a map's own buildings keep their shapes; see osm.mode"
                                   : "no lot in the districts that its models are for can take one"));
    }
  }
}

}  // namespace cardo
