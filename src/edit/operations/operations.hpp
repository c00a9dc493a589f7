#pragma once

#include "edit/job.hpp"

// Each applies one operation, or throws `Refusal`.
namespace cardo {

// street_edits.cpp
void perform(Job& job, const MoveJunctions& edit);
void perform(Job& job, const AddStreet& edit);
void perform(Job& job, const DrawStreet& edit);
void perform(Job& job, const RemoveStreet& edit);
void perform(Job& job, const SetStreet& edit);
void perform(Job& job, const AddNode& edit);
void perform(Job& job, const RemoveNode& edit);
void perform(Job& job, const SplitStreet& edit);
void perform(Job& job, const JoinNodes& edit);

// transport_edits.cpp
void perform(Job& job, const SetStructure& edit);
void perform(Job& job, const DrawMotorway& edit);
void perform(Job& job, const AddInterchange& edit);
void perform(Job& job, const DrawRailway& edit);
void perform(Job& job, const AddStation& edit);

// cell_edits.cpp
void perform(Job& job, const SetCell& edit);
void perform(Job& job, const RerollCell& edit);
void perform(Job& job, const PaintPattern& edit);

// block_edits.cpp
void perform(Job& job, const SetBlock& edit);
void perform(Job& job, const PaintDistrict& edit);
void perform(Job& job, const DrawDistrict& edit);
void perform(Job& job, const DrawPark& edit);

// building_edits.cpp
void perform(Job& job, const SetBuilding& edit);
void perform(Job& job, const MoveBuilding& edit);
void perform(Job& job, const RemoveBuilding& edit);
void perform(Job& job, const RerollBuilding& edit);
void perform(Job& job, const PaintHeight& edit);
void perform(Job& job, const PaintNoBuild& edit);

// new_buildings.cpp
void perform(Job& job, const DrawBuilding& edit);
void perform(Job& job, const PlaceBuilding& edit);
void perform(Job& job, const PlaceModel& edit);
void perform(Job& job, const CopyBuilding& edit);

// prop_edits.cpp
void perform(Job& job, const AddProp& edit);
void perform(Job& job, const MoveProp& edit);
void perform(Job& job, const RemoveProp& edit);
void perform(Job& job, const ScatterProps& edit);

// marker_edits.cpp
void perform(Job& job, const AddMarker& edit);
void perform(Job& job, const SetMarker& edit);
void perform(Job& job, const RemoveMarker& edit);

// water_edits.cpp
void perform(Job& job, const DrawRiver& edit);
void perform(Job& job, const DrawCanal& edit);
void perform(Job& job, const DrawLake& edit);
void perform(Job& job, const FillWater& edit);

// land_edits.cpp
void perform(Job& job, const RaiseLand& edit);
void perform(Job& job, const LowerLand& edit);
void perform(Job& job, const FlattenLand& edit);
void perform(Job& job, const SmoothLand& edit);

// locks.cpp
/// Fills in `what` and `kept` the first time.
void perform(Job& job, Lock& edit);
void perform(Job& job, const Unlock& edit);

}  // namespace cardo
