#include "base/error.hpp"
#include "formats/osm/map_file.hpp"
#include "generate/places/real_city.hpp"

namespace cardo {

RealMap read_map(const Paths& /*paths*/, const FileSource& /*source*/) {
  throw MissingModule("reading osm.file", "places");
}

void fill_from_map(City& /*city*/, const Inputs& /*inputs*/, Context& /*context*/) {
  throw MissingModule("planning a real place", "places");
}

}  // namespace cardo
