#pragma once

#include <memory>
#include <mutex>

#include "formats/file_source.hpp"
#include "gameplay/gameplay.hpp"
#include "mesh/mesher.hpp"
#include "tiles/excerpts.hpp"

namespace cardo {

/// A city between two edits. It never changes, so any number of threads may read it.
struct CityState {
  CityState(City own, std::shared_ptr<const Inputs> files) : city(std::move(own)), inputs(std::move(files)) {}

  City city;
  std::shared_ptr<const Inputs> inputs;
  CityDetail detail{city};
  Gameplay gameplay{detail};
};

/// A city that a game reads, meshes and edits. Safe on any thread.
class LiveCity {
 public:
  LiveCity(City city, Inputs inputs, std::vector<std::string> warnings);

  /// The first call after an edit copies the whole city.
  std::shared_ptr<const CityState> state() const;
  /// One that is right for this box, if not for more. It spares that copy where it can.
  std::shared_ptr<const CityDetail> detail_of(const Box& box) const;
  const std::vector<std::string>& warnings() const { return warnings_; }

  /// The chunks whose squares meet a box.
  std::vector<glm::ivec2> chunks_in(const Box& box) const;
  Box box_of(glm::ivec2 chunk) const;

  /// These return the chunks that changed, and throw `Refusal`.
  std::vector<glm::ivec2> apply(const Edit& edit, const FileSource& files, Context& context);
  std::vector<glm::ivec2> undo();

  /// These throw `InputError` for what is not there.
  Chunk mesh(glm::ivec2 chunk, const MeshOptions& options) const;
  Chunk shared_model(int model) const;
  Material material(Surface surface) const;

 private:
  std::vector<glm::ivec2> note(const Change& change);

  Box bounds_;
  double chunk_size_;
  std::vector<std::string> warnings_;
  BiomeSettings biomes_;
  Mesher mesher_;

  mutable std::mutex mutex_;  ///< For all that follows.
  /// The last is the current one. The mesher's materials refer to the libraries of them all.
  std::vector<std::shared_ptr<const Inputs>> inputs_;
  std::unique_ptr<Editor> editor_;                  ///< Null until the first edit.
  mutable std::shared_ptr<const CityState> state_;  ///< Null from an edit until the next reading.
  mutable std::optional<Excerpts> excerpts_;        ///< Of the editor.
  Box changed_;                                     ///< Around the chunks that the last edit changed.
  mutable std::shared_ptr<const Excerpt> excerpt_;  ///< The last that was taken since that edit.
};

}  // namespace cardo
