#include "detail/prop.hpp"

#include <array>

namespace cardo {
namespace {

/// In centimetres.
struct Measures {
  std::int16_t ahead, aside, height;
  std::uint8_t variants = 1;
};

// clang-format off: in the order of `PropKind`.
constexpr std::array<Measures, kPropNames.size()> kMeasures{
    {{10, 10, 0},      {10, 10, 430},    {10, 10, 330, 4}, {0, 0, 0, 8 * kCarPaints},
     {305, 122, 0, 5}, {400, 400, 70},   {29, 90, 85},     {22, 22, 95, 2},
     {5, 5, 280, 4},   {4, 4, 280, 8},   {4, 4, 270},      {25, 18, 0},
     {36, 36, 0},      {15, 18, 80},     {7, 7, 95},       {24, 24, 145},
     {36, 88, 90, 3},  {30, 60, 55},     {30, 150, 80, 3}, {13, 13, 850},
     {8, 64, 220, 9},  {450, 550, 0},    {14, 17, 160},    {19, 55, 125},
     {22, 12, 125},    {55, 90, 125, 2}, {60, 105, 110},   {62, 62, 90},
     {110, 140, 280},  {110, 110, 520},  {125, 100, 230},  {28, 30, 95},
     {80, 90, 75},     {8, 32, 170},     {20, 20, 50},     {0, 0, 0, 2 * kBoatHulls},
     {0, 220, 0},      {0, 3, 110},      {0, 65, 0},       {0, 0, 0},
     {0, 40, 0},       {0, 3, 0}}};
constexpr std::array<Measures, kBodyNames.size()> kCarMeasures{{{200, 87, 147},
                                                                {230, 89, 144},
                                                                {232, 89, 148},
                                                                {222, 92, 172},
                                                                {230, 89, 144},
                                                                {258, 93, 178},
                                                                {255, 97, 225},
                                                                {335, 113, 320}}};
// clang-format on

Bulk in_metres(const Measures& measures) {
  return {Vec2(measures.ahead, measures.aside) / 100.0, measures.height / 100.0};
}

}  // namespace

int variants_of(PropKind kind) { return kMeasures.at(static_cast<int>(kind)).variants; }

Bulk bulk_of(const Prop& prop) {
  if (prop.kind == PropKind::Car) return in_metres(kCarMeasures.at(static_cast<int>(prop.body())));
  if (prop.kind == PropKind::Boat) return {Vec2(0.5, 0.15) * prop.size, 1.2};
  if (prop.kind == PropKind::BusStop && prop.variant >= kShelter) return {{0.52, 1.9}, 2.5};
  if (prop.kind == PropKind::Billboard && prop.variant >= kHoarding) return {{0.15, 2.1}, 6};
  if (prop.kind == PropKind::Bin && prop.variant == kWheelieBin) return {{0.36, 0.62}, 1.05};
  Bulk bulk = in_metres(kMeasures.at(static_cast<int>(prop.kind)));
  if (prop.kind == PropKind::Lamp) bulk.height = prop.size;
  if (prop.kind == PropKind::Container) bulk.height = prop.size * kContainerHeight;
  if (is_linear(prop.kind)) bulk.half.x = prop.size / 2;
  return bulk;
}

Convex footprint_of(const Prop& prop, double margin) {
  const Vec2 half = bulk_of(prop).half + margin;
  return rectangle(prop.at, -half.x, half.x, -half.y, half.y);
}

double distance_to(const Prop& prop, Vec2 at) {
  const Vec2 way = at - prop.at.at;
  const Vec2 own(std::abs(dot(way, prop.at.heading)), std::abs(cross(prop.at.heading, way)));
  return length(max(own - bulk_of(prop).half, 0.0));
}

std::optional<PropLight> light_of(const Prop& prop) {
  if (prop.kind == PropKind::Lantern) return PropLight{0, 3.8, 0xffd9a8, 20, 1100};
  if (prop.kind != PropKind::Lamp) return std::nullopt;
  const bool is_tall = prop.size > 7;
  return PropLight{0.2 * prop.size, prop.size - 0.2, is_tall ? 0xfff0dcU : 0xffe2b8U, 4 * prop.size,
                   60 * prop.size * prop.size};
}

Prop parked_car(const Pose& at, double ground, double grade, Random random, double longest) {
  using enum Body;
  constexpr std::array kBodies{Hatchback, Hatchback, Hatchback, Hatchback, Saloon, Saloon, Saloon, Estate,
                               Estate,    OffRoader, OffRoader, OffRoader, Taxi,   Pickup, Van,    Van};
  Prop car{PropKind::Car, at, ground, 0, static_cast<int>(random.pick("body", kBodies)) * kCarPaints, grade};
  if (longest > 6.7 && random.chance("lorry", 0.5)) car.variant = static_cast<int>(Lorry) * kCarPaints;
  if (2 * bulk_of(car).half.x > longest) car.variant = 0;
  if (car.body() != Taxi) car.variant += random.integer("paint", 0, kCarPaints - 1);
  return car;
}

Prop prop_of(PropKind kind, const Pose& at, Random random) {
  return {kind, at, 0, 0, random.integer("look", 0, variants_of(kind) - 1)};
}

}  // namespace cardo
