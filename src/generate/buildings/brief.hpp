#pragma once

#include "generate/buildings/site.hpp"

namespace cardo {

/// The shape that a style and the settings ask for on one site. styles/base.style explains the members.
struct Brief {
  MassShape shape = MassShape::Box;
  bool attached = false;
  double setback = 0;
  double side_gap = 0;
  Interval width;
  double depth = 0;
  double wing_width = 0;
  double wing_length = 0;
  bool wings_forward = false;
  bool garage = false;
  int floors = 1;
  int turret_floors = 0;
  double turret_width = 0;
  Roof turret_roof = Roof::Flat;
  Roof roof = Roof::Flat;
  double pitch = 0;
  bool gable_front = false;
};

/// The ground that a building so deep may take. Empty if the site is too small.
Convex envelope_of(const Site& site, const Brief& brief, double depth);

/// A box, L, U or courtyard, with any garage and turret. The first mass is the body; none if the site is too small.
std::vector<Mass> low_masses(const Site& site, const Brief& brief);

/// Puts the largest turret that fits on the roof of a body whose brief has one, if it has none yet.
void fit_turret(std::vector<Mass>& masses, const Site& site, Brief brief);

/// A podium and tower, setbacks, or a stack, from the ground up; none if the site is too small.
std::vector<Mass> tall_masses(const Site& site, const Brief& brief);

/// One mass on the whole of `Site::footprint`, or for a tall shape, a podium there and a shaft that is set back.
std::vector<Mass> masses_on_footprint(const Site& site, const Brief& brief);

/// A mass with its outlooks, gables and rise. Without a `roof`, it has the brief's.
Mass mass_of(const Site& site, const Brief& brief, Polygon outline, int floors, std::optional<Roof> roof = {});

}  // namespace cardo
