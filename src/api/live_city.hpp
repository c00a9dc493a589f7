#pragma once

#include <memory>
#include <mutex>
#include <span>
#include <string>
#include <vector>

#include "edit/reports.hpp"
#include "formats/file_source.hpp"
#include "mesh/mesher.hpp"
#include "tiles/edited_city.hpp"
#include "tiles/snapshot.hpp"

namespace cardo {

/// A city that a game reads, meshes and edits. Safe on any thread.
class LiveCity {
 public:
  LiveCity(City city, Inputs inputs, std::vector<std::string> warnings);

  /// The whole city. The first call after an edit copies and indexes all its features.
  SharedSnapshot snapshot() const;
  /// One that is right for this box, if not for more. It spares that copy until excerpts have cost as much.
  SharedSnapshot snapshot_of(const Box& box) const;
  const Box& bounds() const { return bounds_; }
  /// From the making of the city, and of its edits as they now stand.
  std::vector<std::string> warnings() const;
  std::vector<std::pair<Edit, EditReport>> edits() const;

  /// The chunks whose squares meet a box.
  std::vector<glm::ivec2> chunks_in(const Box& box) const;
  Box box_of(glm::ivec2 chunk) const;

  /// These return the chunks that changed, and throw `Refusal`.
  std::vector<glm::ivec2> apply(const Edit& edit, const FileSource& files, Context& context);
  std::vector<glm::ivec2> undo();
  /// Generates the city again without an edit. Throws `InputError` if there is none.
  std::vector<glm::ivec2> remove_edit(int index, Context& context);

  /// These throw `InputError` for what is not there.
  Chunk mesh(glm::ivec2 chunk, const MeshOptions& options) const;
  Chunk shared_model(int model) const;
  Material material(Surface surface) const;

 private:
  std::vector<glm::ivec2> note(std::span<const StaleArea> areas);
  /// Takes another city in place of this one, and returns all chunks.
  std::vector<glm::ivec2> replace(EditedCity edited);

  Box bounds_;
  double chunk_size_;
  std::vector<std::string> warnings_;  ///< Without those of the edits.
  BiomeSettings biomes_;
  Mesher mesher_;

  mutable std::mutex mutex_;  ///< For all that follows.
  /// The last is the current one. The mesher's materials refer to the libraries of them all.
  std::vector<std::shared_ptr<const Inputs>> inputs_;
  mutable SharedSnapshot whole_;  ///< Null from an edit until it is needed.
  mutable EditedCity edited_;
  Box changed_;                     ///< Around the chunks that the last edit changed.
  mutable SharedSnapshot excerpt_;  ///< The last that was taken since that edit.
  mutable double excerpted_ = 0;    ///< The square metres of all of those.
};

}  // namespace cardo
