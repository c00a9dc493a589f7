#pragma once

#include <optional>
#include <vector>

#include "base/random.hpp"
#include "generate/terrain/water/course.hpp"
#include "geometry/polyline.hpp"
#include "model/settings/recipe.hpp"

namespace cardo {

/// The large features of the endless world: rivers or seas, the sites of towns, and the valleys between those.
/// Places are in the world's coordinates, and no answer depends on the province that asks.
class Atlas {
 public:
  /// It knows the distances in `area`, which is measured from the middle of a province.
  Atlas(const Recipe& recipe, glm::ivec2 province, const Box& area, Random random);

  double province_size() const { return size_; }
  Vec2 origin() const { return origin_; }

  Vec2 site_of(glm::ivec2 province) const;
  /// Where the valley to the next province east (0) or north (1) crosses their border. Some have none.
  std::optional<Vec2> pass_from(glm::ivec2 province, int axis) const;

  /// About the metres to a river or sea; negative on it.
  double distance_to_water(Vec2 place) const;
  /// The same, where sites and valleys count as if they had water in them.
  double distance_to_lowland(Vec2 place) const;

  /// What that gives at the edge of a site or valley, which lies a little way up the hills.
  double valley_lift() const { return lowland_ + 0.08 * valley_side_; }

 private:
  void add_rivers(const Box& area, double width);
  void add_seas(const Box& area);

  double size_;
  Vec2 origin_;
  Random random_;
  double lowland_;
  double valley_side_;
  bool has_seas_;
  std::vector<Course> courses_;  ///< Rivers, or the two coasts of each sea.
  std::vector<Vec2> sites_;
  std::vector<Polyline> valleys_;
};

}  // namespace cardo
