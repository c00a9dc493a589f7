#include "model/derived/tunnel_steps.hpp"

#include "base/lists.hpp"

namespace cardo {
namespace {

constexpr double kRealHeadroom = 4.6;

}  // namespace

TunnelSteps::TunnelSteps(const Roadbed& tunnel, const Ground& ground)
    : headroom(tunnel.is_imported() ? std::min(tunnel.clearance(), kRealHeadroom) : tunnel.clearance() + 0.1) {
  const Polyline whole = metres(tunnel.points());
  for (int i = 0; i < count_of(whole); ++i) {
    const int steps = i + 1 < count_of(whole) ? ceil_to_int(distance(whole[i], whole[i + 1]) / 3.5) : 1;
    for (int step = 0; step < steps; ++step) {
      line.push_back(mix(whole[i], cyclic(whole, i + 1), 1.0 * step / steps));
      floors.push_back(mix(tunnel.level(i), tunnel.level((i + 1) % count_of(whole)), 1.0 * step / steps));
    }
  }
  const double half = tunnel.width() / 2;
  sides = {mitred(line, -half), mitred(line, half)};
  for (int i = 0; i < count_of(line); ++i) {
    double& cover = covers.emplace_back(kInfinity);
    for (const Vec2 at : {line[i], sides[0][i], sides[1][i]}) cover = std::min(cover, ground.height_at(at));
  }
}

}  // namespace cardo
