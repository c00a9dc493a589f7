#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "edit/reports.hpp"
#include "formats/file_source.hpp"
#include "mesh/mesher.hpp"
#include "tiles/city_on_demand.hpp"
#include "tiles/edited_city.hpp"
#include "tiles/snapshot.hpp"

namespace cardo {

/// A city that a game reads, meshes and edits. Safe on any thread.
class LiveCity {
 public:
  struct Start {
    City city;
    std::unique_ptr<CityOnDemand> on_demand;  ///< In place of `city`, unless it is null.
    std::shared_ptr<const Inputs> inputs;
    std::vector<std::string> warnings;
    int threads = 0;  ///< For the rest of a city on demand.

    const City& land() const { return on_demand ? on_demand->blocks() : city; }
  };

  explicit LiveCity(Start start);

  /// The whole city. The first call completes a city on demand, and the first after an edit copies and indexes it.
  SharedSnapshot snapshot(Context* context = nullptr) const;
  /// One that is right for this box, if not for more. It spares that copy until excerpts have cost as much.
  SharedSnapshot snapshot_of(const Box& box) const;
  const Box& bounds() const { return bounds_; }
  const Looks& looks() const { return mesher_.book().looks(); }
  bool is_real() const { return is_real_; }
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
  /// Completes a city on demand. The caller holds the lock.
  EditedCity& edited(Context* context = nullptr) const;
  std::vector<glm::ivec2> note(std::span<const StaleArea> areas);
  /// Takes another city in place of this one, and returns all chunks.
  std::vector<glm::ivec2> replace(EditedCity city);

  Box bounds_;
  bool is_real_;
  double chunk_size_;
  std::vector<std::string> warnings_;  ///< Without those of the edits.
  BiomeSettings biomes_;
  Mesher mesher_;
  int threads_;

  mutable std::mutex mutex_;  ///< For all that follows.
  /// The last is the current one. The mesher's materials refer to the libraries of them all.
  std::vector<std::shared_ptr<const Inputs>> inputs_;
  mutable SharedSnapshot whole_;                     ///< Null from an edit until it is needed.
  mutable std::unique_ptr<CityOnDemand> on_demand_;  ///< Until the whole city is needed.
  mutable std::optional<EditedCity> edited_;         ///< From then on.
  Box changed_;                                      ///< Around the chunks that the last edit changed.
  mutable SharedSnapshot excerpt_;                   ///< The last that was taken since that edit.
  mutable double excerpted_ = 0;                     ///< The square metres of all of those.
};

}  // namespace cardo
