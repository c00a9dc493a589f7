#pragma once

#include "formats/file_source.hpp"
#include "model/plan/inputs.hpp"
#include "model/settings/recipe.hpp"

// Files are recognised by their contents wherever they have a header. All of these throw `InputError`.
namespace cardo {

/// A PNG, JPEG or Netpbm picture. `key` names the setting in any complaint.
Picture read_picture(const std::filesystem::path& path, std::string_view key, const FileSource& source = {});

struct NamedFile {
  std::string key;
  std::filesystem::path path;
};

/// Every file that the recipe names.
std::vector<NamedFile> files_of(Recipe recipe);

/// Whether the inputs have that file's contents, or those of them all.
bool holds(const Inputs& inputs, const NamedFile& file);
bool holds_files_of(const Recipe& recipe, const Inputs& inputs);

/// Adds the files that `inputs` lacks. What it has keeps its place.
Inputs read_inputs(const Recipe& recipe, Inputs inputs = {}, const FileSource& source = {});

/// The same inputs with each style, kit or model that the recipe names read again, if any has changed. Styles and kits
/// keep their indices. A file that has gone keeps the contents that it had.
std::optional<Inputs> with_changed_files(const Recipe& recipe, const Inputs& inputs, const FileSource& source = {});
/// The same for only those that `naming` names, which are read as `recipe` says.
std::optional<Inputs> with_changed_files(const Recipe& naming, const Recipe& recipe, const Inputs& inputs,
                                         const FileSource& source);

/// Reads the fonts and props' models that `naming` names again, if they are still there. They change no plan.
void read_looks_again(const Recipe& naming, Inputs& inputs, const FileSource& source);

/// A recipe that names only an edit's files, and has them read as they are in the city's recipe.
Recipe recipe_naming(const Edit& edit, const Recipe& recipe);

/// The kits and models that both recipes name, but in other units or with another axis up.
std::vector<NamedFile> kits_read_differently(const Recipe& recipe, const Recipe& before);

}  // namespace cardo
