#include "base/error.hpp"
#include "formats/osm/osm_objects.hpp"

namespace cardo {

OsmObjects read_osm_xml(std::string_view /*text*/) { throw MissingModule("reading OpenStreetMap's XML", "osm"); }
OsmObjects read_osm_pbf(std::string_view /*bytes*/) { throw MissingModule("reading OpenStreetMap's PBF", "osm"); }

}  // namespace cardo
