#pragma once

#include <cardo/cardo.h>
#include <memory>
#include <utility>

#include "gameplay/feature.hpp"
#include "mesh/scene.hpp"

// The C structs that a caller gets, each with the memory that it points into.
namespace cardo {

class Pinned {
 public:
  Pinned() = default;
  Pinned(const Pinned&) = delete;
  Pinned& operator=(const Pinned&) = delete;
  ~Pinned() = default;
};

class OwnedRecords : public cardo_records, Pinned {
 public:
  explicit OwnedRecords(std::vector<Feature> features);

 private:
  struct Item {
    cardo_record record;
    std::vector<cardo_property> properties;
    std::vector<cardo_point> points;
    std::vector<std::size_t> ring_sizes;
  };

  std::vector<Feature> features_;
  std::vector<Item> storage_;
  std::vector<const cardo_record*> pointers_;
};

class OwnedMesh : public cardo_mesh, Pinned {
 public:
  explicit OwnedMesh(std::shared_ptr<const Chunk> chunk);
  explicit OwnedMesh(Chunk chunk) : OwnedMesh(std::make_shared<const Chunk>(std::move(chunk))) {}

 private:
  std::shared_ptr<const Chunk> chunk_;
  std::vector<cardo_part> storage_;
  std::vector<const cardo_part*> pointers_;
};

class OwnedMaterial : public cardo_material, Pinned {
 public:
  explicit OwnedMaterial(Material material);

 private:
  Material material_;
};

}  // namespace cardo
