#pragma once

#include <vector>
#include "document/selection.hpp"

namespace cardo::app {

/// Where a building, prop or marker stands, as its handles and typed fields show it.
struct Stance {
  glm::dvec3 foot{0};  ///< Under its middle.
  double angle = 0;    ///< Degrees anticlockwise.
  double scale = 1;    ///< Against a model's own size or a prop's usual one; 1 for what has neither.
  double radius = 0;
  double height = 0;
};

inline bool is_movable(Kind kind) { return kind == Kind::Building || kind >= Kind::Prop; }
Stance stance_of(const Item& item, const Snapshot& snapshot);

/// Each thing is turned and scaled about its own middle.
struct Move {
  Vec2 by{0};
  double angle = 0;
  double scale = 1;
};

/// Buildings, props or markers as they were at one moment, from which edits can move or copy them.
class Movables {
 public:
  Movables() = default;
  /// The items are of one movable kind, and not none.
  Movables(const std::vector<Item>& items, const Snapshot& snapshot);

  bool empty() const { return places_.empty(); }
  Kind kind() const { return kind_; }
  /// The middle of the first.
  Vec2 anchor() const { return anchor_; }
  /// For `item_at`, once they have been moved or copied so far.
  Polyline places_after(Vec2 by) const;
  /// The way to room for copies, along the nearest street.
  Vec2 way_aside() const { return way_aside_; }

  std::vector<Edit> moved(const Move& move) const;
  std::vector<Edit> copied(Vec2 by) const;
  std::vector<Edit> removed() const;

 private:
  Kind kind_ = Kind::Building;
  Polyline places_;
  Vec2 anchor_{0};
  Vec2 way_aside_{0};
  std::vector<Edit> moves_;  ///< These two lack only how far.
  std::vector<Edit> copies_;
};

}  // namespace cardo::app
