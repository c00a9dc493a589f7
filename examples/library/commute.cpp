// Walks from the player's start to the tallest building, and then makes that building taller.
#include <algorithm>
#include <cardo/cardo.hpp>
#include <cmath>
#include <iostream>
#include <string>

int main() try {
  cardo::City city = cardo::City::generate(R"({"seed": 7, "size": 800})");
  std::cout << city.hash() << '\n';

  const cardo::Records buildings = city.find("building");
  const cardo_record* tallest = *std::max_element(buildings.begin(), buildings.end(), [](auto* a, auto* b) {
    return cardo_number(a, "height") < cardo_number(b, "height");
  });
  const cardo::Records entrances = city.find("entrance");
  const cardo_record* entrance =
      *std::find_if(entrances.begin(), entrances.end(), [&](auto* other) { return other->id == tallest->id; });
  const cardo_point door = entrance->points[0];
  const cardo::Records route = city.route("walk", city.find("spawn")[0]->points[0], door);
  std::cout << "The walk is " << cardo_number(route[0], "length") << " m long\n";

  // An edit names a building by a place inside it.
  const double heading = cardo_number(entrance, "heading") * std::acos(-1) / 180;
  const std::string at =
      "[" + std::to_string(door.x - std::sin(heading)) + ", " + std::to_string(door.y - std::cos(heading)) + "]";
  for (const cardo_record* chunk : city.edit(R"({"op": "set_building", "height": 180, "at": )" + at + "}"))
    std::cout << "Mesh chunk " << cardo_number(chunk, "column") << ", " << cardo_number(chunk, "row") << " again\n";
} catch (const cardo::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
