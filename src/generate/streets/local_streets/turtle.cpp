// Streets that branch out from a centre, by the settings or by the user's L-system.
#include <deque>

#include "generate/streets/local_streets/l_system.hpp"
#include "generate/streets/local_streets/plot.hpp"

namespace cardo {
namespace {

class Turtle {
 public:
  Turtle(Plot& plot, Random random)
      : plot_(&plot),
        settings_(&plot.style().turtle),
        random_(random),
        stride_(settings_->length * plot.style().block_size) {}

  /// Breadth first, so that the first streets are the long ones.
  void branch_out(const Pose& root) {
    struct Branch {
      Pose start;
      int depth;
    };
    std::deque<Branch> branches;
    for (int i = 0; i < settings_->starts; ++i) {
      branches.push_back({{root.at, turned(root.heading, direction_at(2 * kPi * i / settings_->starts))}, 0});
    }
    for (; !branches.empty(); branches.pop_front()) {
      const int depth = branches.front().depth;
      std::optional<Pose> at = branches.front().start;
      for (int segment = 0; segment < settings_->segments; ++segment) {
        at = walk(*at, settings_->variance);
        if (!at) break;
        for (const int side : {1, -1}) {
          const Random draw = random_.with(key_of(snap(at->at)), side);
          if (depth >= settings_->depth || !draw.chance("branch", settings_->branch_chance)) continue;
          const double turn = side * 90 + settings_->branch_variance * draw.range("angle", -1, 1);
          branches.push_back({{at->at, turned(at->heading, direction_at(radians(turn)))}, depth + 1});
        }
      }
    }
  }

  /// A branch that cannot go on is skipped up to its closing bracket.
  void obey(const std::string& word, const Pose& root) {
    std::vector<std::optional<Pose>> stack{root};
    for (const char symbol : word) {
      if (symbol == '[') stack.push_back(stack.back());
      if (symbol == ']') stack.pop_back();
      std::optional<Pose>& at = stack.back();
      if (!at) continue;
      if (symbol == '+' || symbol == '-')
        at->heading = turned(at->heading, direction_at(radians(symbol == '+' ? settings_->angle : -settings_->angle)));
      if (symbol == '|') at->heading = -at->heading;
      if (symbol == 'F') at = retrace_or_walk(*at);
    }
  }

 private:
  /// One curved segment, stretched to meet a street just beyond it. Nothing if it is refused or reaches a main road.
  std::optional<Pose> walk(const Pose& from, double variance) {
    constexpr int kSteps = 9;
    const Vec2 curve =
        direction_at(radians(variance) * random_.with("curve").range(key_of(snap(from.offset(1, 0))), -1, 1) / 6);
    Polyline line{from.at};
    Vec2 heading = from.heading;
    for (int i = 0; i < kSteps; ++i, heading = turned(heading, curve))
      line.push_back(line.back() + heading * (stride_ / 6));
    Proposal proposal = plot_->proposal(line, stride_ / 2);
    proposal.snap = 0.33 * stride_;
    proposal.spacing = 0.45 * stride_;
    proposal.parallel_spacing = 0.62 * stride_;
    const Plot::Added added = plot_->add(proposal);
    if (!added || plot_->is_on_main_road(added->end)) return std::nullopt;
    return Pose{plot_->builder().position(added->end), added->heading};
  }

  /// An L-system often draws over its own lines.
  std::optional<Pose> retrace_or_walk(const Pose& from) {
    const GraphBuilder& builder = plot_->builder();
    for (const int knot : builder.knots_near(from.at, 0.01)) {
      for (const int edge : builder.knots()[knot].edges) {
        const Polyline line = builder.line_from(knot, edge);
        const bool ahead = dot(unit(line.back() - from.at), from.heading) > 0.94;
        if (ahead && !builder.edges()[edge].sealed) return Pose{line.back(), from.heading};
      }
    }
    return walk(from, settings_->variance);
  }

  Plot* plot_;
  const TurtleSettings* settings_;
  Random random_;
  double stride_;
};

}  // namespace

void turtle_streets(Plot& plot) {
  const TurtleSettings& settings = plot.style().turtle;
  const double stride = settings.length * plot.style().block_size;
  std::vector<Vec2> places = plot.open_places();
  for (int i = 0; i < settings.roots; ++i) {
    const std::optional<Vec2> root =
        i == 0 && plot.root() ? plot.root() : plot.barest_of(places, (i == 0 ? 0.55 : 0.8) * stride);
    if (!root) break;
    std::erase_if(places, [&](Vec2 at) { return distance(at, *root) < stride; });
    const Random random = plot.random().with(i);
    // The first street heads for the nearest road, so as to meet it squarely.
    const std::optional<Vec2> road = plot.builder().nearest_street(*root, 400);
    const Pose start{*root, road ? unit(*road - *root) : Vec2(0, 1)};
    Turtle turtle(plot, random);
    if (settings.axiom.empty()) {
      turtle.branch_out(start);
    } else {
      turtle.obey(expand_l_system(settings, random), start);
    }
  }
  plot.resolve_dead_ends(1.6 * stride);
  plot.open_onto_main_roads(1.6 * stride);
}

}  // namespace cardo
