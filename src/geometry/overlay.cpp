#include "geometry/overlay.hpp"

#include <optional>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "base/cancel.hpp"
#include "base/lists.hpp"

namespace cardo {
namespace {

/// Edges are sought in runs of so many.
constexpr int kRunEdges = 8;

class Overlay {
 public:
  /// Each `attempt` moves the corners in another way.
  Overlay(const Loops& whole, const Loops& other, Keep keep, int attempt) : keep_(keep), noise_(attempt) {
    std::size_t corners = 0;
    for (const Loops* loops : {&whole, &other}) {
      for (const Polyline& loop : *loops) corners += loop.size() + 1;
    }
    corners_.reserve(corners);
    loops_.reserve(whole.size() + other.size());
    runs_.reserve(corners / kRunEdges + whole.size() + other.size());
    for (const Polyline& loop : whole) add_loop(loop, {1, 0});
    for (const Polyline& loop : other) add_loop(loop, {0, 1});
    find_crossings();
    order_cuts();
    for (int i = 0; i < count_of(loops_); ++i) {
      if (!loops_[i].is_wound) wind_from(i);
    }
  }

  /// Nothing if rounding has put two crossings out of order.
  std::optional<Overlaid> result() const {
    Overlaid result;
    for (const Loop& loop : loops_) {
      const int way = loop.first_cut == loop.end_cut ? way_of(loop.right, loop) : 0;
      if (way == 0) continue;
      Polyline& kept = result.loops.emplace_back(corners_.begin() + loop.first, corners_.begin() + loop.end);
      if (way < 0) std::ranges::reverse(kept);
    }
    result.is_unchanged = cuts_.empty() && result.loops.size() == loops_.size();
    return join_stretches(result.loops) ? std::optional(std::move(result)) : std::nullopt;
  }

 private:
  /// How often the whole winds round a place, and how often the other area does.
  using Winding = glm::ivec2;

  /// An edge has the index of the corner where it starts.
  struct Loop {
    int first, end;  ///< Its edges.
    Winding own;     ///< What it adds on its left.
    Box box;
    int first_cut = 0, end_cut = 0;
    Winding right{0};  ///< Beside it, if it has no cuts.
    bool is_wound = false;
  };
  struct Run {
    Box box;
    int first, end, loop;
  };
  /// A crossing as one of its two edges has it. A stretch of the loop leads from each to the next.
  struct Cut {
    double share;
    int edge, loop, crossing;
    bool enters;       ///< It passes to the other edge's left.
    int twin = 0;      ///< The other edge's cut.
    Winding right{0};  ///< Beside its stretch.
  };

  void add_loop(const Polyline& loop, Winding own) {
    if (loop.size() < 3) return;
    const int first = count_of(corners_);
    for (const Vec2 corner : loop) {
      noise_ = noise_ * 0x5851f42d4c957f2dULL + 0x14057b7ef767814fULL;
      const Vec2 draw(static_cast<int>(noise_ >> 44U), static_cast<int>((noise_ >> 24U) & 0xfffffU));
      corners_.push_back(corner + (draw - 0x1p19) * (2e-5 / 0x1p19));
    }
    const int end = count_of(corners_);
    corners_.push_back(corners_[first]);
    Box whole;
    for (int start = first; start < end; start += kRunEdges) {
      Run run{{}, start, std::min(end, start + kRunEdges), count_of(loops_)};
      for (int i = start; i <= run.end; ++i) run.box.include(corners_[i]);
      whole.include(run.box);
      runs_.push_back(run);
    }
    loops_.push_back({first, end, own, whole});
  }

  void find_crossings() {
    std::ranges::sort(runs_, [](const Run& a, const Run& b) {
      return a.box.low.x < b.box.low.x || (a.box.low.x == b.box.low.x && a.first < b.first);
    });
    for (auto a = runs_.begin(); a != runs_.end(); ++a) {
      if ((a - runs_.begin()) % 256 == 255) check_cancel();
      for (int edge = a->first; edge + 2 < a->end; ++edge) cross_edges(edge, *a, edge + 2, *a);
      for (auto b = a + 1; b != runs_.end() && b->box.low.x <= a->box.high.x; ++b) {
        if (b->box.low.y > a->box.high.y || a->box.low.y > b->box.high.y) continue;
        for (int edge = a->first; edge < a->end; ++edge) {
          if (Box::between(corners_[edge], corners_[edge + 1]).meets(b->box)) cross_edges(edge, *a, b->first, *b);
        }
      }
    }
  }

  /// Cuts an edge by those of another run, from `first` on.
  void cross_edges(int edge, const Run& own, int first, const Run& others) {
    const Vec2 from = corners_[edge];
    const Vec2 to = corners_[edge + 1];
    double side = cross(to - from, corners_[first] - from);
    for (int other = first; other < others.end; ++other) {
      const Vec2 start = corners_[other];
      const Vec2 end = corners_[other + 1];
      const double start_side = std::exchange(side, cross(to - from, end - from));
      if ((start_side > 0) == (side > 0)) continue;
      const double before = cross(end - start, from - start);
      const double after = cross(end - start, to - start);
      if ((before > 0) == (after > 0) || to == start || end == from) continue;
      if (cuts_.empty()) cuts_.reserve(corners_.size());
      const double share = before / (before - after);
      cuts_.push_back({share, edge, own.loop, count_of(crossings_), after > 0});
      cuts_.push_back({start_side / (start_side - side), other, others.loop, count_of(crossings_), after <= 0});
      crossings_.push_back(mix(from, to, share));
    }
  }

  void order_cuts() {
    if (cuts_.empty()) return;
    // By edge first, which takes only counting.
    std::vector<int> starts(corners_.size() + 1);
    for (const Cut& cut : cuts_) ++starts[cut.edge];
    for (std::size_t i = 1; i < starts.size(); ++i) starts[i] += starts[i - 1];
    std::vector<Cut> ordered = cuts_;
    for (const Cut& cut : cuts_) ordered[--starts[cut.edge]] = cut;
    cuts_ = std::move(ordered);
    for (std::size_t i = 1; i < starts.size(); ++i) {
      if (starts[i] - starts[i - 1] < 2) continue;
      std::sort(cuts_.begin() + starts[i - 1], cuts_.begin() + starts[i], [](const Cut& a, const Cut& b) {
        return a.share < b.share || (a.share == b.share && a.crossing < b.crossing);
      });
    }
    for (Loop& loop : loops_) std::tie(loop.first_cut, loop.end_cut) = std::pair(starts[loop.first], starts[loop.end]);
    std::vector<int> seen(crossings_.size(), -1);
    for (int i = 0; i < count_of(cuts_); ++i) {
      const int twin = std::exchange(seen[cuts_[i].crossing], i);
      if (twin < 0) continue;
      cuts_[i].twin = twin;
      cuts_[twin].twin = i;
    }
  }

  int next_of(int cut) const {
    const Loop& loop = loops_[cuts_[cut].loop];
    return cut + 1 == loop.end_cut ? loop.first_cut : cut + 1;
  }

  Winding winding_at(Vec2 place, const Loop& left_out) const {
    Winding winding(0);
    for (const Loop& loop : loops_) {
      if (&loop == &left_out || !loop.box.contains(place)) continue;
      for (int i = loop.first; i < loop.end; ++i) {
        const bool rises = corners_[i + 1].y > place.y;
        if ((corners_[i].y > place.y) != rises &&
            (cross(corners_[i + 1] - corners_[i], place - corners_[i]) > 0) == rises)
          winding += rises ? loop.own : -loop.own;
      }
    }
    return winding;
  }

  /// Counts the windings beside a loop's westmost corner, and carries them to all stretches that are linked to it.
  void wind_from(int index) {
    Loop& start = loops_[index];
    int west = start.first;
    while (west + 1 < start.end && corners_[west].x != start.box.low.x) ++west;
    const Vec2 before = corners_[west] - corners_[west == start.first ? start.end - 1 : west - 1];
    const bool turns_left = cross(before, corners_[west + 1] - corners_[west]) > 0;
    start.right = winding_at(corners_[west], start) - (turns_left ? Winding(0) : start.own);
    start.is_wound = true;
    if (start.first_cut == start.end_cut) return;
    int known = start.end_cut - 1;
    for (int cut = start.first_cut; cut < start.end_cut && cuts_[cut].edge < west; ++cut) known = cut;
    cuts_[known].right = start.right;
    for (std::vector<int> open{known}; !open.empty();) {
      const int first = open.back();
      open.pop_back();
      const Winding own = loops_[cuts_[first].loop].own;
      int at = first;
      do {
        const Cut& cut = cuts_[at];
        Loop& other = loops_[cuts_[cut.twin].loop];
        if (!std::exchange(other.is_wound, true)) {
          cuts_[cut.twin].right = cut.enters ? cut.right - other.own : cut.right + own;
          open.push_back(cut.twin);
        }
        at = next_of(at);
        const Winding crossed = loops_[cuts_[cuts_[at].twin].loop].own;
        cuts_[at].right = cuts_[at].enters ? cut.right + crossed : cut.right - crossed;
      } while (at != first);
    }
  }

  /// 1 if the result lies only on the loop's left there, -1 if only on its right, and otherwise 0.
  int way_of(Winding right, const Loop& loop) const {
    const auto is_kept = [&](Winding at) { return at.x > 0 && (at.y > 0) == (keep_ == Keep::Inside) ? 1 : 0; };
    return is_kept(right + loop.own) - is_kept(right);
  }

  /// Adds the corners between a cut and the next.
  void add_stretch(int cut, Polyline& line) const {
    const Loop& loop = loops_[cuts_[cut].loop];
    const int next = next_of(cut);
    const auto add = [&](int first, int end) { line.insert(line.end(), &corners_[first], &corners_[0] + end); };
    add(cuts_[cut].edge + 1, next > cut ? cuts_[next].edge + 1 : loop.end);
    if (next <= cut) add(loop.first, cuts_[next].edge + 1);
  }

  bool join_stretches(Loops& joined) const {
    // For each crossing, the stretch of the result that leaves it.
    std::vector<int> leaving(crossings_.size(), -1);
    for (int cut = 0; cut < count_of(cuts_); ++cut) {
      const int way = way_of(cuts_[cut].right, loops_[cuts_[cut].loop]);
      if (way != 0 && std::exchange(leaving[cuts_[way > 0 ? cut : next_of(cut)].crossing], cut) >= 0) return false;
    }
    for (int first = 0; first < count_of(leaving); ++first) {
      if (leaving[first] < 0) continue;
      Polyline& line = joined.emplace_back();
      line.reserve(32);
      int at = first;
      do {
        const int cut = std::exchange(leaving[at], -1);
        if (cut < 0) return false;
        line.push_back(crossings_[at]);
        const int start = count_of(line);
        add_stretch(cut, line);
        const bool forwards = way_of(cuts_[cut].right, loops_[cuts_[cut].loop]) > 0;
        if (!forwards) std::reverse(line.begin() + start, line.end());
        at = cuts_[forwards ? next_of(cut) : cut].crossing;
      } while (at != first);
    }
    return true;
  }

  Keep keep_;
  std::uint64_t noise_;
  Polyline corners_;  ///< Those of each loop, and its first again.
  std::vector<Loop> loops_;
  std::vector<Run> runs_;
  std::vector<Cut> cuts_;
  Polyline crossings_;
};

}  // namespace

Overlaid overlay(const Loops& whole, const Loops& other, Keep keep) {
  constexpr int kMostAttempts = 20;
  if (whole.empty()) return {.is_unchanged = true};
  for (int attempt = 0; attempt < kMostAttempts; ++attempt) {
    if (std::optional<Overlaid> result = Overlay(whole, other, keep, attempt).result()) return std::move(*result);
  }
  throw std::runtime_error("some outlines are too tangled to be combined");
}

}  // namespace cardo
