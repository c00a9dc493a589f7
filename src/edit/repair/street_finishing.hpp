#pragma once

#include <map>

#include "edit/job.hpp"

namespace cardo {

/// Finishes the streets that a job has added: their heights, bridges, walls and names. It changes the heights of
/// others only where their junctions need that, or where `wishes` gives a node a new height. Refuses if no grades will
/// do.
void finish_streets(Job& job, const std::map<Point, double>& wishes = {});

/// The same, and then takes them over or under any motorway or railway, and mends the land around them.
void finish_street_edit(Job& job);

}  // namespace cardo
