#include "mesh/ground/cover_paint.hpp"

#include <array>
#include <glm/common.hpp>

namespace cardo {

Paint paint_of(const Cover& cover) {
  constexpr std::array kCrops{0xb8aa76U, 0xaca06aU, 0x8a9754U, 0x73884cU, 0x948064U, 0x9ca060U, 0xbdb286U};
  const auto light = [&](double least, double most) {
    return static_cast<float>(cover.random.range("light", least, most));
  };
  switch (cover.kind) {
    case Cover::Kind::Lawn:
      return {Surface::Grass,
              glm::mix(rgb(0x70874a), rgb(0x8c985c), static_cast<float>(cover.random.unit("dry"))) * light(0.85, 1.05)};
    case Cover::Kind::Crop:
      return {Surface::Crop, rgb(cover.random.pick("crop", kCrops))};
    case Cover::Kind::Square:
      return {Surface::Paving, rgb(0xc9bda8)};
    case Cover::Kind::Paving:
      return {Surface::Paving, rgb(0xb0aca4)};
    case Cover::Kind::CarPark:
      return {Surface::Asphalt, rgb(0x7b7b7d)};
    case Cover::Kind::AsphaltYard:
      return {Surface::Asphalt, rgb(0x828282) * light(0.8, 1.15)};
    case Cover::Kind::GravelYard:
      return {Surface::Gravel, rgb(0xaca79c) * light(0.8, 1.15)};
    case Cover::Kind::Meadow:
      break;
  }
  return {Surface::Grass, rgb(0x788e4e)};
}

}  // namespace cardo
