#pragma once

#include "base/context.hpp"
#include "formats/file_source.hpp"
#include "formats/recipe/recipe_file.hpp"
#include "formats/saved/saved_city.hpp"

namespace cardo {

/// A recipe or a saved city, with settings laid over it and its files read.
class CitySource {
 public:
  /// Edits that are assigned replace a recipe's, but follow a saved city's. Throws `InputError`.
  explicit CitySource(const RecipeSources& sources, FileSource files = {});

  const Recipe& recipe() const { return loaded_.recipe; }
  const Inputs& inputs() const { return inputs_; }
  /// A saved city and a real place always do.
  bool gives_size() const { return loaded_.gives_size || !recipe().osm.file.empty(); }

  /// A saved city is generated again only if a setting that shapes it has changed. Call it once.
  City build(Context& context);

 private:
  void open_saved(const RecipeSources& sources, std::string_view bytes);
  /// Locks that were written by hand take hold of the city of the recipe's own settings.
  void fill_locks(const Context& context);

  FileSource files_;
  LoadedRecipe loaded_;
  Inputs inputs_;
  std::optional<City> saved_;
  std::optional<Recipe> unchanged_;  ///< The file's own recipe, if other settings are laid over it.
};

}  // namespace cardo
