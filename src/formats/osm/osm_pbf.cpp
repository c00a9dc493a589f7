#include <osmium/handler.hpp>
#include <osmium/io/pbf_input.hpp>
#include <osmium/visitor.hpp>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "formats/osm/osm_objects.hpp"

namespace cardo {
namespace {

Vec2 degrees_of(const osmium::Location& location) {
  return {location.lon_without_check(), location.lat_without_check()};
}

OsmObjects::Object& add_object(const osmium::OSMObject& read, std::vector<OsmObjects::Object>& objects) {
  OsmObjects::Object& object = objects.emplace_back(OsmObjects::Object{read.id()});
  for (const osmium::Tag& tag : read.tags()) {
    if (is_useful_tag(tag.key())) object.tags[tag.key()] = tag.value();
  }
  return object;
}

struct PbfCollector : osmium::handler::Handler {
  void node(const osmium::Node& read) {
    if (!read.visible()) return;
    if (!read.location().valid()) {
      objects.mishaps["node with no place left out"].push_back("node " + std::to_string(read.id()));
      return;
    }
    objects.nodes.push_back({read.id(), degrees_of(read.location())});
    for (const osmium::Tag& tag : read.tags()) objects.add_node_tag(tag.key(), tag.value());
  }

  void way(const osmium::Way& read) {
    if (!read.visible()) return;
    OsmObjects::Object& object = add_object(read, objects.ways);
    for (const osmium::NodeRef& member : read.nodes()) {
      object.members.push_back(member.ref());
      if (!member.location().valid()) continue;
      object.places.resize(object.members.size());
      object.places.back() = degrees_of(member.location());
    }
  }

  void relation(const osmium::Relation& read) {
    if (!read.visible()) return;
    OsmObjects::Object& object = add_object(read, objects.relations);
    for (const osmium::RelationMember& member : read.members()) {
      const bool is_way = member.type() == osmium::item_type::way;
      if (is_way) object.members.push_back(member.ref());
      if (is_way || member.type() == osmium::item_type::node) objects.add_role({member.role(), member.ref(), is_way});
    }
  }

  OsmObjects objects;
};

}  // namespace

RealMap read_osm_pbf(std::string_view bytes) {
  PbfCollector collector;
  try {
    // A pool of its own ends with the call, as a library's threads should.
    osmium::thread::Pool pool(1);
    osmium::io::Reader reader(osmium::io::File(bytes.data(), bytes.size(), "pbf"), pool);
    if (const osmium::Box box = reader.header().joined_boxes(); box.valid())
      collector.objects.bounds = {degrees_of(box.bottom_left()), degrees_of(box.top_right())};
    while (const osmium::memory::Buffer block = reader.read()) {
      check_cancel();
      osmium::apply(block, collector);
    }
  } catch (const Cancelled&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    throw InputError(std::string("it is damaged (") + error.what() + ")");
  }
  return resolve(std::move(collector.objects));
}

}  // namespace cardo
