#include "geometry/overlay.hpp"

#include <bit>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "base/small_vector.hpp"

namespace cardo {
namespace {

/// Edges are sought in runs of so many.
constexpr int kRunEdges = 8;
/// So many need no heap.
constexpr std::size_t kFewCorners = 256;
constexpr std::size_t kFewRuns = 64;

class Overlay {
 public:
  /// Each `attempt` moves the corners in another way.
  Overlay(const Loops& whole, const std::vector<const Polyline*>& other, Keep keep, int attempt)
      : keep_(keep), noise_(attempt) {
    std::size_t corners = 0;
    for (const Polyline& loop : whole) corners += loop.size() + 1;
    for (const Polyline* loop : other) corners += loop->size() + 1;
    corners_.resize(corners);
    for (const Polyline& loop : whole) add_loop(loop, {1, 0});
    for (const Polyline* loop : other) add_loop(*loop, {0, 1});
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
    Vec2 low, high;
    int first_cut, end_cut;
    Winding right;  ///< Beside it, if it has no cuts.
    bool is_wound;
  };
  struct Run {
    Vec2 low, high;
    int first, end, loop;
  };
  /// A crossing as one of its two edges has it. A stretch of the loop leads from each to the next.
  struct Cut {
    double share;
    int edge, loop, crossing;
    bool enters;    ///< It passes to the other edge's left.
    int twin;       ///< The other edge's cut.
    Winding right;  ///< Beside its stretch.
  };

  void add_loop(const Polyline& loop, Winding own) {
    if (loop.size() < 3) return;
    const int first = loops_.empty() ? 0 : loops_.back().end + 1;
    const int end = first + count_of(loop);
    for (int i = first; i < end; ++i) {
      noise_ = noise_ * 0x5851f42d4c957f2dULL + 0x14057b7ef767814fULL;
      const Vec2 draw(static_cast<int>(noise_ >> 44U), static_cast<int>((noise_ >> 24U) & 0xfffffU));
      corners_[i] = loop[i - first] + (draw - 0x1p19) * (2e-5 / 0x1p19);
    }
    corners_[end] = corners_[first];
    Box whole;
    for (int start = first; start < end; start += kRunEdges) {
      const int last = std::min(end, start + kRunEdges);
      Box box{corners_[start], corners_[start]};
      for (int i = start + 1; i <= last; ++i) box.include(corners_[i]);
      whole.include(box);
      runs_.push_back({box.low, box.high, start, last, count_of(loops_)});
    }
    loops_.push_back({first, end, own, whole.low, whole.high});
  }

  void find_crossings() {
    // Each key has a run's west side, in centimetres, and its index.
    const auto centimetres = [](double x) { return static_cast<std::uint64_t>((x + kGridReach) * 100); };
    SmallVector<std::uint64_t, kFewRuns> order;
    for (std::size_t i = 0; i < runs_.size(); ++i) order.push_back((centimetres(runs_[i].low.x) << 32U) | i);
    std::ranges::sort(order);
    for (std::size_t i = 0; i < order.size(); ++i) {
      if (i % 256 == 255) check_cancel();
      const Run& a = runs_[order[i] & 0xffffffffU];
      if (!runs_one_way(a)) {
        for (int edge = a.first; edge + 2 < a.end; ++edge) cross_edges(edge, a, edge + 2, a);
      }
      const std::uint64_t end = (centimetres(a.high.x) + 1) << 32U;
      for (std::size_t k = i + 1; k < order.size() && order[k] < end; ++k) {
        const Run& b = runs_[order[k] & 0xffffffffU];
        if (std::max(a.low.y, b.low.y) <= std::min(a.high.y, b.high.y)) cross_runs(a, b);
      }
    }
  }

  /// If so, it cannot cross itself.
  bool runs_one_way(const Run& run) const {
    const Vec2 way = corners_[run.end] - corners_[run.first];
    double least = kInfinity;
    for (int i = run.first; i < run.end; ++i) least = std::min(least, dot(corners_[i + 1] - corners_[i], way));
    return least > 0;
  }

  // Which edges come near or cross cannot be foreseen, so these two gather them as bits, with no branch.

  void cross_runs(const Run& a, const Run& b) {
    unsigned near = 0;
    for (int edge = a.end - 1; edge >= a.first; --edge) {
      const Vec2 gap =
          max(min(corners_[edge], corners_[edge + 1]) - b.high, b.low - max(corners_[edge], corners_[edge + 1]));
      near = 2 * near + static_cast<unsigned>(std::max(gap.x, gap.y) <= 0);
    }
    for (; near != 0; near &= near - 1) cross_edges(a.first + std::countr_zero(near), a, b.first, b);
  }

  static void set_cut(Cut& cut, double share, int edge, int loop, int crossing, bool enters) {
    cut.share = share;
    cut.edge = edge;
    cut.loop = loop;
    cut.crossing = crossing;
    cut.enters = enters;
  }

  /// Cuts an edge by those of another run, from `first` on.
  void cross_edges(int edge, const Run& own, int first, const Run& others) {
    const Vec2 from = corners_[edge];
    const Vec2 to = corners_[edge + 1];
    const auto side_of = [&](int corner) { return cross(to - from, corners_[corner] - from); };
    unsigned lefts = 0;
    for (int corner = others.end; corner >= first; --corner)
      lefts = 2 * lefts + static_cast<unsigned>(side_of(corner) > 0);
    for (unsigned changes = (lefts ^ (lefts >> 1U)) & ((1U << static_cast<unsigned>(others.end - first)) - 1);
         changes != 0; changes &= changes - 1) {
      const int other = first + std::countr_zero(changes);
      const Vec2 start = corners_[other];
      const Vec2 end = corners_[other + 1];
      const double before = cross(end - start, from - start);
      const double after = cross(end - start, to - start);
      if ((before > 0) == (after > 0) || to == start || end == from) continue;
      const double share = before / (before - after);
      const int crossing = count_of(crossings_);
      // Made in place, since a copy would stall on members that have only just been stored.
      found_.resize(found_.size() + 2);
      set_cut(found_[found_.size() - 2], share, edge, own.loop, crossing, after > 0);
      set_cut(found_.back(), side_of(other) / (side_of(other) - side_of(other + 1)), other, others.loop, crossing,
              after <= 0);
      crossings_.push_back(mix(from, to, share));
    }
  }

  void order_cuts() {
    if (found_.empty()) return;
    // Each cut's place is its edge's first, and one more for each cut before it there.
    SmallVector<int, kFewCorners> starts;
    starts.resize(corners_.size() + 1);
    std::ranges::fill(starts, 0);
    for (const Cut& cut : found_) ++starts[cut.edge];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    SmallVector<int, kFewCorners> order;
    order.resize(found_.size());
    for (int i = 0; i < count_of(found_); ++i) order[--starts[found_[i].edge]] = i;
    const auto is_before = [&](int a, int b) {
      return found_[a].share < found_[b].share || (found_[a].share == found_[b].share && a < b);
    };
    for (int first = 0; first < count_of(order);) {
      const int end = starts[found_[order[first]].edge + 1];
      if (end - first == 2 && is_before(order[first + 1], order[first])) std::swap(order[first], order[first + 1]);
      if (end - first > 2) std::sort(&order[first], order.begin() + end, is_before);
      first = end;
    }
    SmallVector<int, kFewCorners> places;
    places.resize(order.size());
    for (int i = 0; i < count_of(order); ++i) places[order[i]] = i;
    cuts_.resize(order.size());
    for (int i = 0; i < count_of(order); ++i) {
      cuts_[i] = found_[order[i]];
      cuts_[i].twin = places[order[i] ^ 1];
    }
    for (Loop& loop : loops_) std::tie(loop.first_cut, loop.end_cut) = std::pair(starts[loop.first], starts[loop.end]);
  }

  int next_of(int cut) const {
    const Loop& loop = loops_[cuts_[cut].loop];
    return cut + 1 == loop.end_cut ? loop.first_cut : cut + 1;
  }

  Winding winding_at(Vec2 place, const Loop& left_out) const {
    Winding winding(0);
    for (const Loop& loop : loops_) {
      if (&loop == &left_out || !Box{loop.low, loop.high}.contains(place)) continue;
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
    while (west + 1 < start.end && corners_[west].x != start.low.x) ++west;
    const Vec2 before = corners_[west] - corners_[west == start.first ? start.end - 1 : west - 1];
    const bool turns_left = cross(before, corners_[west + 1] - corners_[west]) > 0;
    start.right = winding_at(corners_[west], start) - (turns_left ? Winding(0) : start.own);
    start.is_wound = true;
    if (start.first_cut == start.end_cut) return;
    int known = start.end_cut - 1;
    for (int cut = start.first_cut; cut < start.end_cut && cuts_[cut].edge < west; ++cut) known = cut;
    cuts_[known].right = start.right;
    SmallVector<int, kFewRuns> open;
    for (open.push_back(known); !open.empty();) {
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
  void add_stretch(int cut, SmallVector<Vec2, kFewCorners>& line) const {
    const Loop& loop = loops_[cuts_[cut].loop];
    const int next = next_of(cut);
    const auto add = [&](int first, int end) {
      for (int i = first; i < end; ++i) line.push_back(corners_[i]);
    };
    add(cuts_[cut].edge + 1, next > cut ? cuts_[next].edge + 1 : loop.end);
    if (next <= cut) add(loop.first, cuts_[next].edge + 1);
  }

  bool join_stretches(Loops& joined) const {
    // For each crossing, the stretch of the result that leaves it.
    SmallVector<int, kFewCorners> leaving;
    leaving.resize(crossings_.size());
    std::ranges::fill(leaving, -1);
    for (int cut = 0; cut < count_of(cuts_); ++cut) {
      const int way = way_of(cuts_[cut].right, loops_[cuts_[cut].loop]);
      if (way != 0 && std::exchange(leaving[cuts_[way > 0 ? cut : next_of(cut)].crossing], cut) >= 0) return false;
    }
    for (int first = 0; first < count_of(leaving); ++first) {
      if (leaving[first] < 0) continue;
      SmallVector<Vec2, kFewCorners> line;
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
      joined.emplace_back(line.begin(), line.end());
    }
    return true;
  }

  Keep keep_;
  std::uint64_t noise_;
  SmallVector<Vec2, kFewCorners> corners_;  ///< Those of each loop, and its first again.
  SmallVector<Loop, kFewRuns / 2> loops_;
  SmallVector<Run, kFewRuns> runs_;
  SmallVector<Cut, kFewCorners / 2> found_;  ///< Twins are next to each other.
  SmallVector<Cut, kFewCorners / 2> cuts_;   ///< In the order of the edges.
  SmallVector<Vec2, kFewRuns> crossings_;
};

}  // namespace

Overlaid overlay(const Loops& whole, const Loops& other, Keep keep) {
  std::vector<const Polyline*> each(other.size());
  for (std::size_t i = 0; i < each.size(); ++i) each[i] = &other[i];
  return overlay(whole, each, keep);
}

Overlaid overlay(const Loops& whole, const std::vector<const Polyline*>& other, Keep keep) {
  constexpr int kMostAttempts = 20;
  if (whole.empty()) return {.is_unchanged = true};
  for (int attempt = 0; attempt < kMostAttempts; ++attempt) {
    if (std::optional<Overlaid> result = Overlay(whole, other, keep, attempt).result()) return std::move(*result);
  }
  throw std::runtime_error("some outlines are too tangled to be combined");
}

}  // namespace cardo
