#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/plan/building.hpp"
#include "model/plan/network.hpp"

// What the edits of a city have done. It tells how the plan was made, so it is saved but not hashed.
namespace cardo {

enum class Subject : std::uint8_t {
  Building,
  Block,
  Street,
  Node,
  Cell,
  Stroke,
  Prop,
  Marker,
  RemovedBuilding,
  RemovedStreet,
  RemovedNode
};

constexpr std::string_view name_of(Subject subject) {
  return std::array{
      "building", "block",  "street",           "node",           "cell",        "stroke",
      "prop",     "marker", "removed building", "removed street", "removed node"}[static_cast<int>(subject)];
}

/// One thing that an edit decided about its subject, such as its "height".
struct EditEffect {
  int edit = 0;  ///< Index into `Recipe::edits`.
  std::string aspect;
  std::string value;  ///< The effect holds while the subject has it.

  bool operator==(const EditEffect&) const = default;
};

/// Something made, changed or removed by hand, which later edits work around.
struct Handwork {
  Id id = 0;
  Subject subject = Subject::Building;
  Id feature = 0;
  std::vector<Point> outline;  ///< A ring, a centre line or one point.
  double radius = 0;           ///< Of a stroke.
  std::vector<EditEffect> effects;
  std::optional<Section> first_section;  ///< A street's, before any edit.

  bool operator==(const Handwork&) const = default;
};

/// Effects of one edit on one subject that hold no more.
struct EndedEffects {
  int edit = 0;
  int by = 0;         ///< The edit that ended them; -1 if that is not known.
  bool lost = false;  ///< Otherwise that edit was aimed at the same subject, and replaced them.
  Subject subject = Subject::Building;
  Vec2 at{0};
  std::vector<std::string> aspects;
};

/// How an edit was applied, if not just as it was given.
struct EditNote {
  int edit = 0;
  bool moved = false;  ///< It has landed on something other than its `target`.
  std::string text;
  bool warns = false;  ///< The result is not what its user would expect.
};

/// A lot with what stands on it. A building's `lot` is 0 if the lot is its own, and else -1.
struct Premises {
  Lot lot;
  std::vector<Building> buildings;
};

/// What a block was before its streets were nudged. Each refit starts from that, so that errors do not add up.
struct Refit {
  Id id = 0;                          ///< The block's.
  std::vector<TaggedPolygon> shapes;  ///< Those that it has had, the first one first.
  std::vector<Premises> first;
  std::vector<Premises> fitted;  ///< As the last refit left them, to tell what has changed since.
};

struct EditLog {
  std::vector<Handwork> handwork;
  std::vector<Refit> refits;
  std::vector<EndedEffects> ended;
  std::vector<EditNote> notes;
};

}  // namespace cardo
