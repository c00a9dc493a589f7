// Space colonization, after Runions, Lane and Prusinkiewicz (2007). The builder merges nodes as they are made.
#include "base/lists.hpp"
#include "generate/streets/local_streets/plot.hpp"
#include "geometry/grids/spatial_index.hpp"

namespace cardo {
namespace {

class Colony {
 public:
  Colony(Plot& plot, const std::vector<Vec2>& places)
      : plot_(&plot),
        settings_(&plot.style().colonization),
        kill_(settings_->kill * plot.style().block_size),
        point_index_(bounds_of(places), settings_->influence),
        tip_index_(point_index_) {
    const double hectares = count_of(places) * square(Plot::kProbeSpacing) / 10'000;
    for (int i = 0; i < (settings_->points > 0 ? settings_->points : ceil_to_int(12 * hectares)); ++i) {
      const Random draw = plot.random().with("point", i);
      const Vec2 at = draw.pick("place", places) +
                      Vec2(draw.range("x", -0.5, 0.5), draw.range("y", -0.5, 0.5)) * Plot::kProbeSpacing;
      point_index_.insert(i, {at, at});
      points_.push_back({at});
    }
  }

  std::vector<Vec2> living_points() const {
    std::vector<Vec2> living;
    for (const Attractor& point : points_) {
      if (point.alive) living.push_back(point.at);
    }
    return living;
  }

  void grow(Vec2 root, std::optional<Vec2> first_heading) {
    const int first = add_tip(root, std::nullopt);
    if (first_heading) step(first, root + *first_heading);
    if (settings_->mode == "nearest") {
      walk_to_nearest(first);
    } else {
      while (grow_towards_means()) {
      }
    }
  }

 private:
  struct Attractor {
    Vec2 at;
    bool alive = true;
  };
  struct Tip {
    Vec2 at;
    std::optional<Vec2> heading;
    int tries = 0;
  };

  static constexpr int kMostTries = 4;

  template <typename Visit>
  void for_each_point_near(Vec2 place, double radius, Visit visit) {
    point_index_.for_each_near(Box::around(place, radius), [&](int i) {
      if (points_[i].alive && distance(points_[i].at, place) < radius) visit(points_[i]);
    });
  }

  int add_tip(Vec2 at, std::optional<Vec2> heading) {
    for_each_point_near(at, kill_, [](Attractor& point) { point.alive = false; });
    tip_index_.insert(count_of(tips_), {at, at});
    tips_.push_back({at, heading});
    return count_of(tips_) - 1;
  }

  /// Returns whether there is a new tip.
  bool step(int index, Vec2 goal) {
    const Tip tip = tips_[index];
    ++tips_[index].tries;
    Vec2 heading = unit(goal - tip.at);
    if (tip.heading) {
      // The way ahead has been tried, so a later street from a tip can only be a side street.
      const double turn = angle_between(*tip.heading, heading);
      if (tip.tries > 0 || std::abs(turn) > radians(settings_->sharpest_turn))
        heading = left_of(*tip.heading) * (turn > 0 ? 1.0 : -1.0);
      if (tip.tries == kMostTries - 1) heading = *tip.heading;
    } else {
      tips_[index].heading = -heading;
      tips_[index].tries = 1;
    }
    Proposal proposal = plot_->proposal({tip.at, tip.at + heading * settings_->step});
    proposal.snap = std::min(settings_->combine, settings_->step - 1);
    proposal.spacing = 0.7 * kill_;
    proposal.parallel_spacing = 1.3 * kill_;
    const Plot::Added added = plot_->add(proposal);
    if (!added || plot_->is_on_main_road(added->end) || added->joined) return false;
    add_tip(plot_->builder().position(added->end), added->heading);
    return true;
  }

  /// One round. Returns false when no point has a tip in range.
  bool grow_towards_means() {
    std::map<int, Vec2> pulls;
    for (const Attractor& point : points_) {
      if (!point.alive) continue;
      std::pair nearest(settings_->influence, -1);
      tip_index_.for_each_near(Box::around(point.at, settings_->influence), [&](int i) {
        if (tips_[i].tries < kMostTries) nearest = std::min(nearest, {distance(tips_[i].at, point.at), i});
      });
      if (nearest.second >= 0)
        pulls.try_emplace(nearest.second, 0).first->second += unit(point.at - tips_[nearest.second].at);
    }
    for (const auto& [tip, pull] : pulls) step(tip, tips_[tip].at + pull);
    return !pulls.empty();
  }

  void walk_to_nearest(int first) {
    std::vector<int> trail{first};
    if (first + 1 < count_of(tips_)) trail.push_back(first + 1);
    while (!trail.empty()) {
      const Tip tip = tips_[trail.back()];
      std::optional<Vec2> goal;
      for_each_point_near(tip.at, settings_->influence, [&](const Attractor& point) {
        if (!goal || distance(point.at, tip.at) < distance(*goal, tip.at)) goal = point.at;
      });
      if (!goal || tip.tries >= kMostTries) {
        trail.pop_back();
      } else if (step(trail.back(), tip.tries == 2 ? 2.0 * tip.at - *goal : *goal)) {
        trail.push_back(count_of(tips_) - 1);
      }
    }
  }

  Plot* plot_;
  const ColonizationSettings* settings_;
  double kill_;
  std::vector<Attractor> points_;
  std::vector<Tip> tips_;
  SpatialIndex point_index_;
  SpatialIndex tip_index_;
};

std::vector<Vec2> places_for_points(const Plot& plot) {
  std::vector<Vec2> places = plot.open_places();
  std::erase_if(
      places, [&](Vec2 at) { return plot.builder().nearest_street(at, plot.style().colonization.margin).has_value(); });
  return places;
}

}  // namespace

std::vector<Vec2> attraction_points(Plot& plot) {
  const std::vector<Vec2> places = places_for_points(plot);
  return places.empty() ? places : Colony(plot, places).living_points();
}

void colonize_streets(Plot& plot) {
  const ColonizationSettings& settings = plot.style().colonization;
  const std::vector<Vec2> places = places_for_points(plot);
  if (places.empty()) return;
  Colony colony(plot, places);
  std::optional<Vec2> root = plot.root() ? plot.root() : plot.barest_of(places, 30);
  const std::optional<Vec2> heading =
      settings.direction ? std::optional(direction_at(radians(*settings.direction))) : std::nullopt;
  // Points that are cut off, by a stream or by distance, get a root of their own.
  for (; root; root = plot.barest_of(colony.living_points(), 55)) colony.grow(*root, heading);
  plot.resolve_dead_ends(std::max(1.0, settings.join));
  plot.open_onto_main_roads(settings.margin + 2 * settings.kill);
}

}  // namespace cardo
