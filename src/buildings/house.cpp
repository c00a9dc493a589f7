#include "buildings/styles.hpp"

namespace cardo {
namespace {

constexpr double kSideGap = 1.3;

void add_wing(Building& house, const Site& site, Interval body, double back) {
  const Random random = site.random.with("wing");
  const Mass main = house.masses[0];
  const double width = std::min(random.range("width", 4.2, 6), body.high - body.low - 2.5);
  const double far = back + random.range("depth", 3, 5.5);
  const std::optional<Interval> room = site.span(back, far, kInfinity, kSideGap, 0);
  const double low = random.chance("side", 0.5) ? body.low + 0.4 : body.high - 0.4 - width;
  if (width < 3.6 || !room || low < room->low || low + width > room->high) return;
  const bool pitched = main.floors > 1 && random.chance("pitched", 0.7);
  Mass wing =
      site.mass(rectangle(site.front, low, low + width, back, far), 1, pitched ? Roof::Gabled : Roof::Flat, 0.6);
  wing.ridge_across = true;
  house.masses.push_back(wing);
}

void add_garage(Building& house, const Site& site, Interval body, double near) {
  constexpr double kWidth = 3.3;
  const std::optional<Interval> room = site.span(near, near + 6, kInfinity, 0.4, 0);
  if (!room) return;
  const double low = body.low - room->low > room->high - body.high ? body.low - kWidth : body.high;
  if (low < room->low || low + kWidth > room->high) return;
  Mass garage = site.mass(rectangle(site.front, low, low + kWidth, near, near + 6), 1);
  garage.outlooks.assign(4, Outlook::Blank);
  garage.outlooks[0] = Outlook::Garage;
  house.masses.push_back(garage);
}

}  // namespace

Building design_house(const Site& site) {
  const Random& random = site.random;
  Building house{.style = Style::House, .ground_floor_height = 2.9, .floor_height = 2.9};
  const double setback = site.block_random.range("setback", 3.5, 6.5) + random.range("setback", -0.5, 0.7);
  const double depth = random.range("depth", 8, 11);
  for (const Vec2 band : {Vec2(setback, setback + depth), Vec2(3, 11), Vec2(7, 15), Vec2(2, 8.5)}) {
    const double place = random.chance("side", 0.5) ? 0.1 : 0.9;
    const std::optional<Interval> body = site.span(band.x, band.y, random.range("width", 8.5, 13), kSideGap, place);
    if (!body || body->high - body->low < 5.5) continue;
    const int floors = random.chance("bungalow", 0.08 + 0.3 * smoothstep(0.6, 1, site.rank)) ? 1 : 2;
    const bool hipped = random.chance("hipped", site.block_random.range("hipped", 0.05, 0.7));
    Mass main =
        site.mass(rectangle(site.front, body->low, body->high, band.x, band.y), std::min(floors, site.max_floors),
                  hipped ? Roof::Hipped : Roof::Gabled, random.range("pitch", 0.55, hipped ? 0.72 : 0.9));
    main.outlooks.assign(4, Outlook::Open);
    main.ridge_across = body->high - body->low < band.y - band.x;
    house.masses.push_back(main);
    if (random.chance("garage", 0.65)) add_garage(house, site, *body, band.x + 0.4);
    if (random.chance("wing", 0.5)) add_wing(house, site, *body, band.y);
    break;
  }
  return house;
}

}  // namespace cardo
