#include "mesh/props/crown.hpp"

#include <array>

namespace cardo {
namespace {

/// In radii of the plant.
struct Habit {
  double width;
  Interval stretch;  ///< Its height over its width.
  double lift;       ///< Added to the clear trunk.
  std::uint32_t bark;
  std::array<std::uint32_t, 4> greens;
  std::array<std::uint32_t, 4> autumn;
};

Habit habit_of(Species species) {
  switch (species) {
    case Species::Birch:
      return {0.72,
              {1.5, 1.9},
              0.15,
              0xd8d5ca,
              {0x8ca44c, 0x97a955, 0x829d48, 0x9aa650},
              {0xe0b838, 0xd8a830, 0xc8b848, 0xe8c450}};
    case Species::Poplar:
      return {0.48,
              {3.6, 4.6},
              -0.2,
              0x6b6254,
              {0x66873e, 0x5f8140, 0x728f44, 0x5a7a3c},
              {0xd8b038, 0xb8a83c, 0xc89c30, 0x9c9c40}};
    case Species::Spruce:
      return {0.72, {1.7, 2.25}, 0, 0x5c5043, {0x3e5a38, 0x47653f, 0x4c6c44, 0x425e42}, {}};
    case Species::Pine:
      return {0.85, {0.55, 0.75}, 1.35, 0x86603f, {0x4d6b3e, 0x54703f, 0x47633c, 0x5a7445}, {}};
    case Species::Bush:
      return {1,
              {0.65, 0.9},
              0,
              0x5c5043,
              {0x64803f, 0x56733c, 0x788a47, 0x6d7c44},
              {0x64803f, 0x9c4c30, 0x8c8440, 0x6d7c44}};
    default:
      return {1,
              {0.9, 1.4},
              0,
              0x6c5f50,
              {0x6b8a3c, 0x5c7f3a, 0x7b9442, 0x54763b},
              {0xc87828, 0xb04824, 0xd0a034, 0x8c8c3c}};
  }
}

Colour leaves_of(const Plant& plant, const Habit& habit, const Climate& climate) {
  const Random random = plant.random;
  const double dryness = plant.watered ? 0 : smoothstep(0.45, 0.1, climate.biomes->moisture);
  const Colour green =
      glm::mix(rgb(random.pick("green", habit.greens)), rgb(0x8b8d5a), static_cast<float>(0.6 * dryness));
  const bool is_evergreen = plant.species == Species::Spruce || plant.species == Species::Pine;
  if (climate.season == Season::Winter)
    return glm::mix(green, Colour(0.6F), plant.species == Species::Bush ? 0.1F : 0.15F);
  if (is_evergreen || climate.season == Season::Summer) return green;
  if (climate.season == Season::Autumn) return rgb(random.pick("autumn", habit.autumn));
  const bool blossoms = plant.species == Species::Oak && plant.radius < 3.6 && random.chance("blossom", 0.3);
  return blossoms ? rgb(random.chance("pink", 0.6) ? 0xf8c4d4 : 0xf8f4e8) : green * Colour(1.45F, 1.35F, 1);
}

}  // namespace

Crown crown_of(const Plant& plant, const Climate& climate) {
  const Habit habit = habit_of(plant.species);
  const double radius = plant.radius * habit.width;
  const double half = radius * plant.random.range("stretch", habit.stretch.low, habit.stretch.high);
  double middle = plant.trunk + habit.lift * plant.radius + half;
  if (plant.species == Species::Bush) middle = 0.45 * half;
  if (plant.species == Species::Spruce) middle = 1 + half;
  const bool is_bare = climate.season == Season::Winter && plant.species <= Species::Poplar;
  return {radius, half, middle, rgb(habit.bark), is_bare ? rgb(0x7c6c5e) : leaves_of(plant, habit, climate), is_bare};
}

}  // namespace cardo
