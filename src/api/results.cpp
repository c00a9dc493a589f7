#include "api/results.hpp"

#include <cstddef>
#include <utility>

namespace cardo {
namespace {

static_assert(sizeof(Vertex) == sizeof(cardo_vertex) && offsetof(Vertex, tint) == offsetof(cardo_vertex, tint));
static_assert(sizeof(Instance) == sizeof(cardo_instance) &&
              offsetof(Instance, scale) == offsetof(cardo_instance, scale));
static_assert(kVisibleLayers == (CARDO_VISIBLE | CARDO_RAIL) && bit_of(Layer::Collider) == CARDO_COLLIDER);

struct PropertyAdder {
  const char* name;
  std::vector<cardo_property>* properties;

  void operator()(std::monostate /*nothing*/) const {}
  void operator()(const std::string& text) const {
    properties->push_back({name, text.c_str(), std::numeric_limits<double>::quiet_NaN()});
  }
  void operator()(const auto& number) const { properties->push_back({name, nullptr, static_cast<double>(number)}); }
};

cardo_image image_of(const Image& image) {
  if (image.empty()) return {};
  return {reinterpret_cast<const std::uint8_t*>(image.values().data()), image.columns(), image.rows()};
}

}  // namespace

OwnedRecords::OwnedRecords(std::vector<Feature> features)
    : cardo_records{}, features_(std::move(features)), storage_(features_.size()) {
  for (std::size_t i = 0; i < features_.size(); ++i) {
    Feature& feature = features_[i];
    Item& item = storage_[i];
    for (const Property& property : feature.properties)
      std::visit(PropertyAdder{property.name, &item.properties}, property.value);
    for (const Track& part : std::exchange(feature.parts, {})) {
      for (const glm::dvec3& point : part) item.points.push_back({point.x, point.y, point.z});
      if (feature.form == Feature::Form::Area) item.ring_sizes.push_back(part.size());
    }
    item.record = {feature.layer,      feature.id,         item.properties.data(), item.properties.size(),
                   item.points.data(), item.points.size(), item.ring_sizes.data(), item.ring_sizes.size()};
    pointers_.push_back(&item.record);
  }
  items = pointers_.data();
  count = pointers_.size();
}

OwnedMesh::OwnedMesh(std::shared_ptr<const Chunk> chunk) : cardo_mesh{}, chunk_(std::move(chunk)) {
  for (const Primitive& primitive : chunk_->primitives) {
    storage_.push_back({static_cast<std::uint64_t>(primitive.surface),
                        reinterpret_cast<const cardo_vertex*>(primitive.vertices.data()), primitive.vertices.size(),
                        primitive.indices.data(), primitive.indices.size(),
                        static_cast<std::uint32_t>(bit_of(primitive.layer))});
  }
  for (const cardo_part& part : storage_) pointers_.push_back(&part);
  const glm::dvec3 at = chunk_->translation();
  static_cast<cardo_mesh&>(*this) = {chunk_->name.c_str(),
                                     {at.x, at.y, at.z},
                                     pointers_.data(),
                                     pointers_.size(),
                                     reinterpret_cast<const cardo_instance*>(chunk_->instances.data()),
                                     chunk_->instances.size()};
}

OwnedMaterial::OwnedMaterial(Material material) : cardo_material{}, material_(std::move(material)) {
  static_cast<cardo_material&>(*this) = {
      material_.name.c_str(),   image_of(material_.colour), image_of(material_.finish),   material_.roughness,
      material_.cutout ? 1 : 0, image_of(material_.normal), image_of(material_.emissive), material_.glow};
}

}  // namespace cardo
