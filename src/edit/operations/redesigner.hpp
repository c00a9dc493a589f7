#pragma once

#include "edit/job.hpp"
#include "generate/buildings/site.hpp"
#include "model/derived/ground.hpp"

namespace cardo {

/// Designs buildings of a plan again where they stand. The results keep their ids and tags, and are not yet in the
/// plan.
class Redesigner {
 public:
  /// For the buildings in these slots.
  Redesigner(Plan& plan, const std::vector<int>& slots);

  /// With that style's mass, roof and number of floors. Where its lot is too small for the style's own plan, and for a
  /// real or a moved building, those go on the footprint that it has.
  Building restyled(int slot, int style);
  /// Refuses if the model does not fit.
  Building modelled(int slot, int kit);
  /// From other draws, and in the style or model that it was given by hand. Nothing if none fits.
  std::optional<Building> rerolled(int slot, Random random);
  /// In a style that suits the height, unless it is hand-made. It may be a little higher or lower.
  Building suited_to(int slot, double height);

  const Ground& ground() const { return ground_; }

 private:
  struct Request {
    District district;
    std::optional<Random> random;
    bool plain = false;         ///< A civic building is designed as any other.
    bool on_footprint = false;  ///< The masses stand on the footprint that it has.
  };

  District district_for(int slot) const;
  std::vector<Site> sites_for(int slot, bool on_footprint);
  std::optional<Building> design_again(int slot, const Request& request);
  bool set_on_old_footprint(Building& building, const Building& old) const;
  bool set_on_site(Building& building, const Site& site, int slot) const;
  bool is_moved(int slot) const;
  bool is_clear(const Building& building, int own) const;

  Plan* plan_;
  Ground ground_;
};

}  // namespace cardo
