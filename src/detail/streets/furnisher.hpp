#pragma once

#include <vector>

#include "detail/streets/kerbside.hpp"
#include "detail/streets/street_furniture.hpp"

namespace cardo {

/// Stands things along one street, wherever there is room for them. What comes first has its pick.
class Furnisher {
 public:
  Furnisher(int street, const CityDetail& detail);

  const CityDetail& detail() const { return *detail_; }

  /// These return false if there is no room. A prop is put on the ground.
  bool add(Prop prop);
  /// On the carriageway, leaning with it.
  bool add_on_road(Prop prop);
  /// A post, at the kerb if that leaves a clear way, or else at the back of the pavement. Its heading is turned by
  /// `turn` from the kerb's, and it may move a few metres along.
  bool add_post(Prop prop, const Kerbside& side, double station, Vec2 turn = {1, 0});
  bool add(Plant tree);
  /// Whatever is under it.
  void add_overhead(const Prop& prop);

  const Prop& last() const { return made_.props.back(); }
  Furniture furniture() && { return std::move(made_); }

 private:
  bool is_free(const Prop& prop) const;

  int street_;
  const CityDetail* detail_;
  std::vector<Drive> drives_;
  Furniture made_;
};

/// Signals, road signs and name plates.
void add_signs(const Kerbside& side, Furnisher& furnisher);
/// Benches, bins, bus stops and the like, by the district.
void add_amenities(const Kerbside& side, Furnisher& furnisher);
/// Drains, manholes, and poles with their wires.
void add_services(const Kerbside& side, Furnisher& furnisher);

}  // namespace cardo
