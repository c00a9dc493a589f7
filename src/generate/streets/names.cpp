#include "generate/streets/names.hpp"

#include <map>
#include <set>

#include "base/lists.hpp"
#include "model/derived/strokes.hpp"

namespace cardo {
namespace {

constexpr std::array kTownWords{"Market",   "Castle",   "Guild",    "Abbey",  "Crown",   "Union", "Corn",    "Silver",
                                "Chapel",   "Exchange", "Station",  "Bell",   "Lantern", "Cloth", "College", "Mint",
                                "Theatre",  "Granary",  "Fountain", "Beacon", "Tower",   "Salt",  "Candle",  "Priory",
                                "Assembly", "Charter",  "Glass",    "Spice",  "Compass", "Saddle"};
constexpr std::array kGardenWords{"Oak",    "Elm",      "Willow",  "Linden",  "Hazel", "Alder",   "Maple",  "Birch",
                                  "Cedar",  "Chestnut", "Meadow",  "Clover",  "Fern",  "Heather", "Lark",   "Heron",
                                  "Swift",  "Finch",    "Orchard", "Bramble", "Poppy", "Thistle", "Walnut", "Quince",
                                  "Badger", "Kestrel",  "Barley",  "Spinney", "Larch", "Plum"};
constexpr std::array kWorkWords{"Foundry", "Forge", "Kiln",    "Depot", "Engine", "Timber",
                                "Anvil",   "Rope",  "Furnace", "Mill",  "Copper", "Gas"};
constexpr std::array kWaterWords{"Quay", "Wharf", "Embankment", "Parade", "Strand"};
constexpr std::array kStems{"Ash",  "Brook", "Cold",  "Dun",  "East",  "Fair",  "Green", "High", "Long",
                            "Marl", "North", "Oak",   "Red",  "Stone", "Thorn", "West",  "Wind", "Mill",
                            "Fox",  "Hay",   "South", "Well", "Broad", "Elm",   "Rush",  "White"};
constexpr std::array kPlaces{"ford", "field", "gate",  "wick", "bury",  "stead", "combe",
                             "holt", "mere",  "ridge", "dale", "croft", "moor",  "worth"};
constexpr std::array kPrefixes{"Old ", "New ", "Upper ", "Lower ", "Little ", "Great "};

/// A place name, or on the first attempts a word that suits the district.
std::string first_word(Zone zone, bool main, int attempt, Random draw) {
  if (attempt > 2 || (main && draw.chance("place", 0.5))) {
    return std::string(attempt > 6 ? draw.pick("prefix", kPrefixes) : "") + draw.pick("stem", kStems) +
           draw.pick("ending", kPlaces);
  }
  if (zone == Zone::Industrial) return draw.pick("word", kWorkWords);
  return zone <= Zone::Mixed ? draw.pick("word", kTownWords) : draw.pick("word", kGardenWords);
}

bool runs_by_water(const Polyline& line, const Terrain& terrain) {
  int away = 0;
  for (const Vec2 at : line) {
    if (terrain.waterfront.at(at) >= 45 && count_of(line) - ++away <= 0.8 * count_of(line)) return false;
  }
  return true;
}

std::string last_word(const Network& network, const Stroke& stroke, const Polyline& line, const City& city,
                      Random draw) {
  const Street& street = network.streets[stroke[0].street];
  if (street.roundabout) return "Circus";
  if (runs_by_water(line, city.terrain)) {
    const bool spans = std::ranges::any_of(line, [&](Vec2 at) { return city.terrain->waterfront.at(at) < 0; });
    return spans ? "Bridge" : draw.pick("kind", kWaterWords);
  }
  if (street.kind == StreetClass::Arterial) return draw.pick("kind", std::array{"Avenue", "Boulevard"});
  if (street.kind == StreetClass::Collector) return "Road";
  const bool dead_end = network.nodes[network.start_of(stroke.front())].arms.size() == 1 ||
                        network.nodes[network.end_of(stroke.back())].arms.size() == 1;
  if (dead_end && stroke.size() == 1) return draw.pick("kind", std::array{"Close", "Court", "Place"});
  if (length_of(line) > 1.25 * distance(line.front(), line.back()))
    return draw.pick("kind", std::array{"Crescent", "Drive"});
  if (city.districts->zone_at(line[0]) <= Zone::Industrial)
    return draw.pick("kind", std::array{"Street", "Street", "Row", "Lane"});
  return draw.pick("kind", std::array{"Lane", "Way", "Grove", "Street"});
}

}  // namespace

void name_streets(Network& network, const City& city) {
  // A large city would run out of names, so they are its own within a borough.
  constexpr double kBorough = 4000;
  std::map<std::pair<int, int>, std::set<std::string>> boroughs;
  const auto names_around = [&](const Street& street) -> std::set<std::string>& {
    const Vec2 at = metres(street.points[0]) / kBorough;
    return boroughs[{round_to_int(at.x), round_to_int(at.y)}];
  };
  for (const Street& street : network.streets) names_around(street).insert(street.name);
  for (const Stroke& stroke : strokes_of(network)) {
    const Street& first = network.streets[stroke[0].street];
    if (!first.name.empty() || first.imported) continue;
    const Polyline line = line_of(network, stroke);
    const Zone zone = city.districts->zone_at(line[line.size() / 2]);
    std::set<std::string>& taken = names_around(first);
    std::string name;
    for (int attempt = 0; attempt < 40 && taken.contains(name); ++attempt) {
      const Random draw = city.random("names").with(first.id, attempt);
      name = first_word(zone, first.kind != StreetClass::Local, attempt, draw) + " " +
             last_word(network, stroke, line, city, draw);
    }
    taken.insert(name);
    for (const Arm arm : stroke) network.streets[arm.street].name = name;
  }
}

}  // namespace cardo
