#include <functional>

#include "edit/operations/targets.hpp"
#include "edit/repair/street_graph.hpp"
#include "edit/reports.hpp"
#include "geometry/overlap.hpp"
#include "support/edit_support.hpp"
#include "support/random_edits.hpp"

// The effects are told here from the plan alone, and not from the log that reports them.
namespace cardo {
namespace {

struct WatchedEffect {
  int edit = 0;
  std::function<bool(const Plan&)> holds;
};

using EffectTest = std::function<bool(const Plan&)>;

EffectTest of_building(Id id, const std::function<bool(const Building&, const City&)>& test) {
  return [=](const Plan& plan) {
    const int slot = plan.buildings.find(id);
    return slot >= 0 && test(plan.buildings[slot], plan.working);
  };
}

EffectTest effect_of(const SetBuilding& edit, const Plan& before) {
  const Id id = before.buildings.id(building_at(before, place_of(edit.buildings.at.value_or(Coordinates()))));
  return of_building(id, [=](const Building& building, const City& city) {
    return std::abs(building.height() - edit.height.value_or(building.height())) < 0.02 &&
           building.floors() == edit.floors.value_or(building.floors()) &&
           (edit.style.empty() || style_name(building, city) == edit.style.string()) &&
           (edit.tag.empty() || building.tag == edit.tag);
  });
}

EffectTest effect_of(const CopyBuilding& edit, const Plan& before) {
  const Building& source = before.buildings[building_at(before, place_of(edit.buildings.at.value_or(Coordinates())))];
  // It may be nudged later, like any building that is made by hand.
  const Box around = Box::around(centre_of(source) + place_of(edit.by.value_or(Coordinates())), 60);
  return [=](const Plan& plan) {
    return std::ranges::any_of(plan.buildings.near(around), [&](int slot) { return plan.buildings[slot].placed; });
  };
}

EffectTest effect_of(const RemoveBuilding& edit, const Plan& before) {
  const Ring ground =
      before.buildings[building_at(before, place_of(edit.buildings.at.value_or(Coordinates())))].footprint[0];
  return [=](const Plan& plan) {
    return std::ranges::none_of(plan.buildings.near(bounds_of(ground)), [&](int slot) {
      return shared_area(plan.buildings[slot].footprint, {ground}) > 0.3 * area_of(ground);
    });
  };
}

EffectTest effect_of(const SetBlock& edit, const Plan& before) {
  const Polygon land = before.blocks[block_at(before, place_of(edit.blocks.at.value_or(Coordinates())))].shape.rings;
  return [=](const Plan& plan) {
    return std::ranges::any_of(plan.blocks.near(bounds_of(land)), [&](int slot) {
      const Block& block = plan.blocks[slot];
      return shared_area(block.shape.rings, land) > 1 && block.use == edit.use.value_or(block.use) &&
             (!edit.lot_size || block.choices.lot_size == edit.lot_size) &&
             (!edit.min_height || block.choices.min_height == edit.min_height) &&
             (!edit.lot_method || block.choices.lot_method == edit.lot_method) &&
             (edit.style.empty() || block.choices.style >= 0);
    });
  };
}

/// Junctions may have been moved since, so a street near the place will do.
EffectTest effect_of(const SetStreet& edit, const Plan& /*before*/) {
  return [=](const Plan& plan) {
    const Box around = Box::around(place_of(edit.places.at.value_or(Coordinates())), 60);
    return std::ranges::any_of(plan.streets.near(around), [&](int slot) {
      const Street& street = plan.streets[slot];
      return street.section.width == edit.street.width.value_or(street.section.width) &&
             street.kind == edit.street.kind.value_or(street.kind);
    });
  };
}

EffectTest effect_of(const RemoveStreet& edit, const Plan& before) {
  const Polyline line = metres(before.streets[street_at(before, place_of(edit.at))].points);
  return [=](const Plan& plan) {
    return std::ranges::any_of(resample(line, 2), [&](Vec2 at) {
      const std::optional<Spot> spot = nearest_street(plan, at, 0);
      return !spot || distance(spot->at, at) > 0.5;
    });
  };
}

/// A new street is known by a name of its own.
EffectTest of_named_street(const std::string& name) {
  return [=](const Plan& plan) {
    return std::ranges::any_of(plan.streets.added_since(), [&](int slot) { return plan.streets[slot].name == name; });
  };
}

/// Null for an edit that leaves nothing to look for. `before` must be a plan that takes it.
EffectTest effect_of_any(const Edit& edit, const Plan& before) {
  return std::visit(
      [&]<typename Operation>(const Operation& operation) -> EffectTest {
        if constexpr (requires { effect_of(operation, before); }) {
          return effect_of(operation, before);
        } else if constexpr (requires { operation.street.name; }) {
          return std::is_same_v<Operation, AddNode> ? nullptr : of_named_street(operation.street.name);
        } else if constexpr (requires { operation.buildings; }) {
          const int slot = building_at(before, place_of(operation.buildings.at.value_or(Coordinates())));
          return of_building(before.buildings.id(slot), [](const Building&, const City&) { return true; });
        } else {
          return nullptr;
        }
      },
      edit);
}

/// Most edits of a run are near each other, or few would meet.
City neighbourhood_of(City city, Vec2 middle) {
  constexpr double kNear = 80;
  const auto keep_near = [&](auto& features, auto place) {
    std::ranges::stable_sort(features, {}, [&](const auto& feature) { return distance(place(feature), middle); });
    while (features.size() > 4 && distance(place(features.back()), middle) > kNear) features.pop_back();
  };
  std::erase_if(city.buildings,
                [&](const Building& building) { return distance(centre_of(building), middle) > 3 * kNear; });
  keep_near(city.buildings, [](const Building& building) { return centre_of(building); });
  keep_near(city.network.nodes, [](const Node& node) { return metres(node.at); });
  keep_near(city.network.streets, [](const Street& street) { return halfway_along(street).at; });
  return city;
}

class RandomRuns : public testing::TestWithParam<std::string> {
 protected:
  /// Returns the number of times that it has found an effect to hold.
  static int run(const std::shared_ptr<const City>& first, Random random) {
    Editor editor(first, std::make_shared<Inputs>());
    Editor behind(first, editor.inputs());
    const Vec2 middle = centre_of(first->buildings[random.bits("middle") % first->buildings.size()]);
    std::vector<WatchedEffect> effects;
    int held = 0;
    Context context(1);
    for (int step = 0; step < 12; ++step) {
      const City near = neighbourhood_of(editor.city(), middle);
      if (near.buildings.empty()) break;
      const RandomEdits edits(near, random.with(step));
      Edit edit =
          step < 3 ? edits.of(std::array{"set_building", "remove_building", "set_block"}.at(step)) : edits.any();
      std::visit(
          [&](auto& operation) {
            if constexpr (requires { operation.street.name; }) operation.street.name = fmt::format("Street {}", step);
          },
          edit);
      try {
        editor.apply(edit, context);
      } catch (const Refusal&) {
        continue;
      }
      if (EffectTest test = effect_of_any(edit, behind.plan()))
        effects.push_back({count_of(behind.recipe().edits), std::move(test)});
      behind.apply(edit, context);
      held += count_held(effects, editor);
    }
    const City last = editor.city();
    SCOPED_TRACE(recipe_text(last.recipe, "", {}));
    expect_sound(last);
    return held;
  }

  static int count_held(const std::vector<WatchedEffect>& effects, const Editor& editor) {
    const std::vector<EditReport> reports = reports_of(editor.plan().working, editor.plan().all_handwork());
    int held = 0;
    for (const WatchedEffect& effect : effects) {
      const EditReport& report = reports[effect.edit];
      const bool holds = effect.holds(editor.plan());
      held += holds ? 1 : 0;
      EXPECT_TRUE(holds || report.state != EditState::Holds || report.message.find("replaced") != std::string::npos)
          << "edits[" << effect.edit << "] is lost in silence in " << recipe_text(editor.recipe(), "", {});
    }
    return held;
  }
};

TEST_P(RandomRuns, LeaveEachEffectHoldingOrReported) {
  const auto city = std::make_shared<const City>(city_with({"preset=" + GetParam(), "size=600", "seed=8"}));
  int held = 0;
  for (int i = 0; i < 50 && !HasFailure(); ++i) held += run(city, Random(i).with(city->buildings.size()));
  EXPECT_GT(held, 500);
}

INSTANTIATE_TEST_SUITE_P(Presets, RandomRuns,
                         testing::Values("river-city", "downtown", "old-town", "suburb", "hill-town", "noise-grid"));

}  // namespace
}  // namespace cardo
