#include "detail/streets/wall_lines.hpp"

#include "base/lists.hpp"

namespace cardo {

std::vector<Polyline> wall_lines(const Street& street, double beyond) {
  std::vector<Polyline> lines;
  const Polyline centre = metres(street.points);
  for (const bool left : {true, false}) {
    Polyline run;
    for (int i = 0; i < count_of(centre); ++i) {
      const bool walled = i + 1 < count_of(centre) && street.has_wall(i, left);
      if (walled || !run.empty()) run.push_back(centre[i]);
      if (walled || run.empty()) continue;
      lines.push_back(offset(left ? reversed(run) : run, -street.section.width / 2 - beyond));
      run.clear();
    }
  }
  return lines;
}

}  // namespace cardo
