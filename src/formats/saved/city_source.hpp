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

  /// Whether `build` generates a city, and does not go on with a saved one.
  bool generates() const { return !saved_ || !why_again_.empty(); }

  /// Leaves out the edits at these indices of `recipe`. Throws `InputError` if one is not there.
  void remove_edits(std::vector<int> indices);

  /// A saved city is generated again only if a setting or a file that shapes it has changed, or one of its edits is
  /// removed. Call it once.
  City build(Context& context);
  /// Whether `build` would only call `generate`, with no saved city to go on with and no hash to check.
  bool is_plain_recipe() const { return !saved_ && !loaded_.expected_hash; }

 private:
  void open_saved(const RecipeSources& sources, std::string_view bytes);
  /// Edits that were written by hand find their targets, and locks take hold, in the city of the recipe's own settings.
  void fill_edits(const Context& context);
  City continue_saved(City saved, Context& context);
  City build_afresh(Context& context);

  FileSource files_;
  LoadedRecipe loaded_;
  Inputs inputs_;
  std::optional<City> saved_;
  bool lacks_edit_log_ = false;
  std::vector<int> removed_;         ///< The indices of the edits to leave out, the last first.
  std::string why_again_;            ///< What keeps the saved plan from being used, if anything.
  std::optional<Recipe> unchanged_;  ///< The file's own recipe, if other settings are laid over it.
};

}  // namespace cardo
