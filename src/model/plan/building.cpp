#include "model/plan/building.hpp"

namespace cardo {

int Building::floors() const {
  int most = 0;
  for (const Mass& mass : masses) most = std::max(most, mass.top());
  return most;
}

double Building::height() const {
  double top = base;
  for (const Mass& mass : masses) top = std::max(top, level_of(mass.top()) + mass.rise);
  return top - base;
}

}  // namespace cardo
