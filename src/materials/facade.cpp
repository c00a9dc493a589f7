#include "materials/facade.hpp"

#include <tuple>
#include "base/portable_sort.hpp"

namespace cardo {
namespace {

void merge_along(std::vector<Shape>& panels, int axis) {
  const auto strip_of = [&](const Shape& panel) {
    return std::tuple(snap(Vec2(panel.box.low[1 - axis], panel.box.high[1 - axis])), panel.depth, panel.finish.value());
  };
  portable::sort(panels.begin(), panels.end(), [&](const Shape& a, const Shape& b) {
    return std::pair(strip_of(a), a.box.low[axis]) < std::pair(strip_of(b), b.box.low[axis]);
  });
  std::size_t last = 0;
  for (std::size_t i = 1; i < panels.size(); ++i) {
    if (panels[i].box.low[axis] - panels[last].box.high[axis] < 1e-6 && strip_of(panels[i]) == strip_of(panels[last])) {
      panels[last].box.high[axis] = panels[i].box.high[axis];
    } else {
      panels[++last] = panels[i];
    }
  }
  panels.resize(last + 1);
}

}  // namespace

void merge_panels(std::vector<Shape>& panels) {
  if (panels.size() < 2) return;
  merge_along(panels, 0);
  merge_along(panels, 1);
}

}  // namespace cardo
