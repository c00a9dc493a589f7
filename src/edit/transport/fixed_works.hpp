#pragma once

#include "edit/job.hpp"

// Motorways, railways, viaducts and tunnels keep their lines and heights, and other edits work round them.
namespace cardo {

inline bool is_fixed(const Street& street) {
  return is_motorway(street) || (street.storey != Storey::Ground && !street.imported);
}

/// Whether it passes through the land of a motorway or railway.
bool is_in_a_corridor(const Street& street, const City& city);

/// Where a street runs into one of those works, other than at a junction or a level crossing.
std::optional<Vec2> clash_of(const Plan& plan, int slot);

/// Replaces the plan's transport, so that it can be undone.
void set_transport(Plan& plan, Transport transport);

/// After any edit. Refuses if it has changed a motorway or left too little room by a deck, and lays the trams again
/// if it has changed their streets.
void keep_transport_sound(Job& job);

}  // namespace cardo
