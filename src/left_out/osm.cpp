#include "base/error.hpp"
#include "formats/osm/osm_objects.hpp"

namespace cardo {

RealMap read_osm_xml(std::string_view /*text*/) { throw MissingModule("reading OpenStreetMap's XML", "osm"); }
RealMap read_osm_pbf(std::string_view /*bytes*/) { throw MissingModule("reading OpenStreetMap's PBF", "osm"); }
RealMap read_overpass_json(const Json& /*document*/) { throw MissingModule("reading Overpass's JSON", "osm"); }

}  // namespace cardo
