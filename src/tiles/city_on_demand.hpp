#pragma once

#include <deque>
#include <map>
#include <memory>
#include <vector>

#include "edit/store/plan.hpp"
#include "generate/buildings/building_stage.hpp"
#include "generate/lots/civic.hpp"
#include "tiles/plan_rules.hpp"
#include "tiles/snapshot.hpp"

namespace cardo {

/// A city whose blocks get their lots and buildings when they are first needed. They are those of the whole city, in
/// whatever order they are asked for. For one thread at a time; the snapshots are for any, and may outlive it.
class CityOnDemand {
 public:
  /// Whether a recipe's blocks can be filled apart. Edits, real places, painted skylines and kits' warnings need them
  /// all.
  static bool suits(const Recipe& recipe, const Inputs& inputs);

  /// `blocks` is from `generate_blocks`.
  CityOnDemand(City blocks, std::shared_ptr<const Inputs> inputs, Context& context);

  /// All but its lots and buildings.
  const City& blocks() const { return *plan_.first; }
  /// Fills blocks until it finds one.
  bool has_building();

  /// One that is right for this box. It works on the calling thread.
  SharedSnapshot excerpt(const Box& box);
  City whole(Context& context) const;

 private:
  void fill(int block);

  Plan plan_;  ///< With the lots and buildings of the blocks that are filled.
  TrafficRules rules_{web_of(plan_)};
  std::shared_ptr<const Inputs> inputs_;
  std::unique_ptr<BlockBuilder> builder_;
  std::map<int, Claim> claims_;
  std::shared_ptr<const Waterside> waterside_;
  std::vector<bool> filled_;
  std::vector<int> block_of_building_;  ///< By slot.
  std::deque<SharedSnapshot> recent_;   ///< The last few excerpts, the newest first.
};

}  // namespace cardo
