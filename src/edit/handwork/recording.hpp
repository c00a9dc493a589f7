#pragma once

#include "edit/job.hpp"

// An operation records what it decides, and the repairs ask what they must work around.
namespace cardo {

using Aspects = std::vector<std::string_view>;

/// Those whose condition holds.
Aspects aspects_where(std::initializer_list<std::pair<std::string_view, bool>> aspects);

/// These record aspects of a feature as it now is. What earlier edits decided of the same ones is replaced.
void record(Job& job, const Building& building, const Aspects& aspects);
void record(Job& job, const Block& block, const Aspects& aspects);
/// `before` is its section before this edit.
void record(Job& job, const Street& street, const Aspects& aspects, std::optional<Section> before = {});

/// For a subject that is no feature of the plan, or is one no more.
void record_mark(Job& job, Subject subject, Id feature, std::vector<Point> outline, std::string_view aspect,
                 std::string value = "");
/// Earlier strokes of the same aspect are replaced if they lie within `covering` metres of its line.
void record_stroke(Job& job, const Brush& brush, std::string_view aspect, double covering);
/// The same for an outline, which replaces the strokes and outlines that lie in it.
void record_area(Job& job, const Polygon& outline, std::string_view aspect);
/// Records nodes that have moved by one step, which take their earlier handwork along.
void record_moved_nodes(Job& job, const std::set<Point>& nodes, Vec2 by);

/// Adds a piece of handwork, or its effects to the one that its feature has.
void add_handwork(Plan& plan, Handwork work);
/// Notes that some effects of a piece hold no more.
void end_effects(Job& job, const Handwork& work, const std::vector<EditEffect>& effects, bool lost);

/// Ends all of the handwork on a feature that has gone.
void end_handwork(Job& job, Subject subject, Id feature, bool lost);

/// Null if there is none.
const Handwork* handwork_on(const Plan& plan, Subject subject, Id feature);
bool is_set_by_hand(const Plan& plan, Subject subject, Id feature, std::string_view aspect);
inline bool is_hand_made(const Plan& plan, const Building& building) {
  return handwork_on(plan, Subject::Building, building.id) != nullptr;
}
/// Whether a new building would stand where one was removed by hand, or take the id of one that was made by hand.
bool is_ruled_out(const Plan& plan, const Building& building);

}  // namespace cardo
