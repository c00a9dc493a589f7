#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>

#include "base/memo.hpp"
#include "materials/material_book.hpp"

namespace cardo {

/// A `Material` whose pictures are PNG files; empty where it has none.
struct StoredMaterial {
  std::string name;
  std::string colour;
  std::string finish;
  float roughness = 1;
  bool cutout = false;
  std::string normal;
  std::string emissive;
  float glow = 0;
};

StoredMaterial stored(const Material& material, const ExportSettings& settings);

/// Paints and encodes a book's materials once for any number of files with the same settings. Safe on any thread.
class MaterialStore {
 public:
  explicit MaterialStore(MaterialBook& book) : book_(&book) {}

  MaterialBook& book() const { return *book_; }
  std::shared_ptr<const StoredMaterial> material(Surface surface, const ExportSettings& settings);

 private:
  MaterialBook* book_;
  std::mutex mutex_;
  std::map<Surface, std::shared_ptr<Memo<StoredMaterial>>> slots_;
};

}  // namespace cardo
