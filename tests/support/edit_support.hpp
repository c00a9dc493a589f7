#pragma once

#include <fmt/format.h>

#include <map>

#include "edit/editor.hpp"
#include "formats/recipe/edit_json.hpp"
#include "model/records/plan_hash.hpp"
#include "support/support.hpp"

namespace cardo {

inline std::string json_of(Vec2 at) { return fmt::format("[{:.3f},{:.3f}]", at.x, at.y); }
inline Vec2 centre_of(const Building& building) { return centroid_of(building.footprint[0]); }
inline Vec2 centre_of(const Block& block) { return centroid_of(block.shape.rings[0]); }
inline Pose halfway_along(const Street& street) {
  const Polyline line = metres(street.points);
  return pose_at(line, length_of(line) / 2);
}

/// Null if there is none.
template <typename Feature>
const Feature* with_id(const std::vector<Feature>& features, Id id) {
  const auto found = std::ranges::find(features, id, &Feature::id);
  return found == features.end() ? nullptr : &*found;
}

/// A level grid of streets, which the tests of single edits share.
class Editing : public testing::Test {
 protected:
  static const City& first() {
    static const City city = city_with({"preset=downtown", "size=900", "terrain.method=flat", "terrain.water=none",
                                        "terrain.template=plains", "civic.buildings=none"});
    return city;
  }

  /// A local street near the middle, between two crossroads.
  static const Street& street() {
    const Network& network = first().network;
    static const Street found = std::ranges::min(network.streets, {}, [&](const Street& street) {
      const bool plain = street.kind == StreetClass::Local && network.nodes[street.from].arms.size() == 4 &&
                         network.nodes[street.to].arms.size() == 4 && length_of(metres(street.points)) > 70;
      return plain ? length(halfway_along(street).at) : kInfinity;
    });
    return found;
  }

  static const Building& building() {
    static const Building found = std::ranges::min(first().buildings, {}, [](const Building& building) {
      const bool plain = building.footprint.size() == 1 && contains(building.footprint, snap(centre_of(building)));
      return plain ? distance(centre_of(building), halfway_along(street()).at) : kInfinity;
    });
    return found;
  }
  static const Block& block() { return first().blocks[first().lots[building().lot].block]; }

  /// `keys` are the edit's other members, as JSON.
  Change apply(std::string_view op, std::string_view keys) {
    Context context;
    Change change = editor_.apply(parse_edit(fmt::format(R"({{"op":"{}",{}}})", op, keys)), context);
    now_ = editor_.city();
    expect_sound(now_);
    return change;
  }
  Change apply(std::string_view op, Vec2 at, const std::string& keys = "") {
    return apply(op, R"("at":)" + json_of(at) + (keys.empty() ? "" : "," + keys));
  }

  template <typename... Arguments>
  void expect_refusal(const std::string& words, const Arguments&... arguments) {
    const std::string hash = plan_hash(editor_.city());
    const std::size_t edits = editor_.recipe().edits.size();
    EXPECT_THAT([&] { apply(arguments...); }, testing::ThrowsMessage<Refusal>(testing::HasSubstr(words)));
    EXPECT_EQ(plan_hash(editor_.city()), hash);
    EXPECT_EQ(editor_.recipe().edits.size(), edits);
  }

  Editor& editor() { return editor_; }
  /// The city after the last `apply`.
  const City& now() const { return now_; }

 private:
  Editor editor_{first(), {}};
  City now_;
};

}  // namespace cardo
