#include "document/kept_inputs.hpp"

#include <algorithm>
#include <functional>
#include "base/error.hpp"
#include "base/paths.hpp"
#include "formats/input_files.hpp"

namespace cardo::app {
namespace {

bool is_in_library(const std::filesystem::path& file, const Inputs& inputs) {
  return std::ranges::count(inputs.library->kits, file, &Kit::path) > 0 ||
         std::ranges::any_of(inputs.library->styles,
                             [&](const Style& style) { return !style.file.empty() && style.texts.contains(file); }) ||
         std::ranges::count(inputs.library->props, file, &PropModel::path) > 0;
}

}  // namespace

std::shared_ptr<const Inputs> inputs_for(const Recipe& recipe, const Recipe& before,
                                         const std::shared_ptr<const Inputs>& kept) {
  const std::vector<NamedFile> files = files_of(recipe);
  const auto is_dropped = [&](const NamedFile& old) {
    return std::ranges::count(files, old.path, &NamedFile::path) == 0;
  };
  std::vector<NamedFile> dropped = files_of(before);
  std::erase_if(dropped, std::not_fn(is_dropped));
  const bool same_land =
      recipe.terrain.file == before.terrain.file && recipe.terrain.decoding() == before.terrain.decoding();
  const bool same_kits = kits_read_differently(recipe, before).empty();
  if (dropped.empty() && same_kits && (same_land || recipe.terrain.file.empty()) && holds_files_of(recipe, *kept))
    return kept;

  Inputs inputs = *kept;
  if (!same_land) inputs.elevation.reset();
  if (recipe.osm.file != before.osm.file) inputs.map.reset();
  for (const NamedFile& old : dropped) inputs.pictures.erase(old.path);
  // A style that is no longer named would still hide the built-in one of its name.
  const auto can_be_read = [&](const NamedFile& file) {
    std::error_code ignored;
    return !is_in_library(file.path, *kept) || std::filesystem::exists(file.path, ignored);
  };
  if (const auto gone = std::ranges::find_if_not(files, can_be_read); !same_kits && gone != files.end())
    throw InputError("to change a kit's units or up axis, its files are read again, but " + utf8_of(gone->path) +
                     " is gone");
  if (!same_kits) inputs.library = built_in_library();
  if (std::ranges::any_of(dropped, [&](const NamedFile& old) { return is_in_library(old.path, *kept); }) &&
      std::ranges::all_of(files, can_be_read))
    inputs.library = built_in_library();
  return std::make_shared<Inputs>(read_inputs(recipe, std::move(inputs)));
}

Inputs with_fresh(const std::filesystem::path& file, const Recipe& recipe, Inputs inputs) {
  if (std::ranges::count(recipe.terrain.file, file) > 0) inputs.elevation.reset();
  if (std::ranges::count(recipe.osm.file, file) > 0) inputs.map.reset();
  if (is_in_library(file, inputs)) inputs.library = built_in_library();
  inputs.pictures.erase(file);
  return read_inputs(recipe, std::move(inputs));
}

}  // namespace cardo::app
