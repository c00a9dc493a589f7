#include "formats/input_files.hpp"

#include <fmt/format.h>

#include <set>
#include <span>

#include "base/error.hpp"
#include "base/lists.hpp"
#include "base/paths.hpp"
#include "formats/elevation/elevation_file.hpp"
#include "formats/file_reading.hpp"
#include "formats/image/picture_file.hpp"
#include "formats/json_text.hpp"
#include "formats/kits/kit_file.hpp"
#include "formats/kits/model_file.hpp"
#include "formats/osm/map_file.hpp"
#include "generate/settings/edit_settings.hpp"
#include "generate/settings/settings.hpp"
#include "materials/lettering/fonts.hpp"
#include "style/parse_style.hpp"

namespace cardo {
namespace {

/// Ends the key of a model that an edit places. It is read as a prop's is, at its own size.
constexpr std::string_view kPlacedModel = "'s model";

bool is_prop(const std::string& key) { return key.starts_with("props.models") || key.ends_with(kPlacedModel); }
bool is_kit(const std::string& key) {
  return key.ends_with("buildings.kit") || (key.ends_with("].model") && !is_prop(key));
}
bool is_style(const std::string& key) { return key.ends_with("].style"); }

/// The city's settings win over a district's. A library holds each kit once, so its districts must agree.
ModelReading reading_of(const std::filesystem::path& kit, const Recipe& recipe) {
  const BuildingSettings& city = recipe.buildings;
  std::optional<ModelReading> agreed;
  for (const DistrictEntry& district : recipe.districts.list) {
    const BuildingSettings& own = district.buildings;
    if ((city.kit.empty() ? own.kit : city.kit) != kit) continue;
    ModelReading reading{city.kit_units == "auto" ? own.kit_units : city.kit_units,
                         city.kit_up == "auto" ? own.kit_up : city.kit_up};
    if (agreed && reading != agreed) {
      throw InputError(fmt::format(
          "districts that share the kit {} must have the same buildings.kit_units and buildings.kit_up", utf8_of(kit)));
    }
    agreed = std::move(reading);
  }
  return agreed.value_or(ModelReading{city.kit_units, city.kit_up});
}

void read_style(const std::filesystem::path& path, const FileSource& source, Library& library) {
  Style style =
      parse_style(path, [&](const std::filesystem::path& file) { return to_utf8(source.read(file, "the style")); });
  style.first_model = count_of(library.models);
  try {
    for (const Insertion& model : style.models)
      library.models.push_back(read_model(model.path, {}, source, library).model);
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("{}: {}", style.models[library.models.size() - style.first_model].source, error.what()));
  }
  library.styles.push_back(std::move(style));
}

/// A zero may have either sign, and what is not a number is the same as itself.
bool is_same_vertex(const ModelVertex& one, const ModelVertex& other) {
  return (one.position == other.position && one.normal == other.normal && one.uv == other.uv &&
          one.tint == other.tint) ||
         std::ranges::equal(std::as_bytes(std::span(&one, 1)), std::as_bytes(std::span(&other, 1)));
}

bool is_same_model(const Library& library, int first, int second) {
  const auto is_same_mesh = [&](const ModelMesh& one, const ModelMesh& other) {
    return one.indices == other.indices && std::ranges::equal(one.vertices, other.vertices, is_same_vertex) &&
           library.materials[one.material].looks_like(library.materials[other.material]);
  };
  return std::ranges::equal(library.models[first].meshes, library.models[second].meshes, is_same_mesh);
}

/// These return false if the file is as it was. They add its models to the library either way.
bool read_style_again(const std::filesystem::path& path, const FileSource& source, Library& library) {
  const int index = library.find_style(path);
  read_style(path, source, library);
  Style fresh = std::move(library.styles.back());
  library.styles.pop_back();
  Style& old = library.styles[index];
  bool is_same = fresh.texts == old.texts;
  for (int i = 0; is_same && i < count_of(old.models); ++i)
    is_same = is_same_model(library, old.first_model + i, fresh.first_model + i);
  if (!is_same) old = std::move(fresh);
  return !is_same;
}

bool read_kit_again(const std::filesystem::path& path, const Recipe& recipe, const FileSource& source,
                    Library& library) {
  const int index = library.find_kit(path);
  read_kit(path, reading_of(path, recipe), source, library);
  Kit fresh = std::move(library.kits.back());
  library.kits.pop_back();
  const auto is_same_entry = [&](const KitEntry& one, const KitEntry& other) {
    return one.weight == other.weight && one.districts == other.districts &&
           is_same_model(library, one.model, other.model);
  };
  const bool is_same = std::ranges::equal(
      fresh.slots, library.kits[index].slots,
      [&](const auto& one, const auto& other) { return std::ranges::equal(one, other, is_same_entry); });
  if (!is_same) library.kits[index] = std::move(fresh);
  return !is_same;
}

/// Adds it to the library, in place of any that was read the same way. False if that one is the same.
bool read_prop(const ModelChoice& choice, const FileSource& source, Library& library) {
  constexpr double kLargest = 100;
  ModelFile file = read_model(choice.model, {choice.units, choice.up}, source, library);
  const double size = std::max({file.model.size.x, file.model.size.y, file.model.size.z});
  if (size > kLargest && !file.has_stated_units)
    library.warnings.push_back(
        fmt::format(R"({} is {:.0f} m across; if that is wrong, give its "units" where the recipe names it)",
                    utf8_of(choice.model), size));
  if (file.seems_z_up)
    library.warnings.push_back(utf8_of(choice.model) + R"( seems to lie on its back; if so, give it "up": "z")");
  library.models.push_back(std::move(file.model));
  const PropModel fresh{choice.model, choice.units, choice.up, count_of(library.models) - 1};
  const PropModel* old = library.find_prop(choice);
  if (old != nullptr && is_same_model(library, old->model, fresh.model)) return false;
  if (old != nullptr) library.props.erase(library.props.begin() + (old - library.props.data()));
  library.props.push_back(fresh);
  return true;
}

/// Those of `props.models` and of the edits that place one.
std::vector<ModelChoice> prop_models_of(const Recipe& recipe) {
  std::vector<ModelChoice> choices = recipe.props.models;
  std::erase_if(choices,
                [](const ModelChoice& choice) { return choice.model.empty() || utf8_of(choice.model) == kNoModel; });
  for (const Edit& edit : recipe.edits) {
    if (const auto* place = std::get_if<PlaceModel>(&edit)) choices.push_back(place->file());
  }
  return choices;
}

std::shared_ptr<const std::string> read_font(const std::filesystem::path& path, const FileSource& source) {
  return read_with(path, "scene.fonts", source, [](const std::string& bytes) {
    check_font(bytes);
    return std::make_shared<const std::string>(bytes);
  });
}

}  // namespace

Picture read_picture(const std::filesystem::path& path, std::string_view key, const FileSource& source) {
  return read_with(path, key, source, [](const std::string& bytes) {
    std::optional<Picture> picture = decode_picture(bytes);
    if (!picture) throw InputError("it is neither a PNG nor a JPEG, nor a binary PGM, PPM or PAM");
    return std::move(*picture);
  });
}

std::vector<NamedFile> files_of(Recipe recipe) {
  std::vector<NamedFile> files;
  std::vector<Setting> open;
  for (int i = count_of(recipe.edits) - 1; i >= 0; --i) {
    Edit& edit = recipe.edits[i];
    if (std::holds_alternative<SetBlock>(edit) || std::holds_alternative<SetBuilding>(edit) ||
        std::holds_alternative<SetCell>(edit) || std::holds_alternative<DrawBuilding>(edit) ||
        std::holds_alternative<PlaceBuilding>(edit))
      append(open, under(fmt::format("edits[{}]", i), edit_fields(edit)));
    if (const auto* place = std::get_if<PlaceModel>(&edit))
      files.push_back({fmt::format("edits[{}]{}", i, kPlacedModel), place->model});
  }
  for (append(open, settings_of(recipe)); !open.empty();) {
    const Setting setting = std::move(open.back());
    open.pop_back();
    const auto* path = std::get_if<std::filesystem::path*>(&setting.field);
    if (path != nullptr && !(*path)->empty() && std::ranges::count(setting.choices, utf8_of(**path)) == 0)
      files.push_back({setting.key, **path});
    if (const auto* paths = std::get_if<Paths*>(&setting.field)) {
      for (const std::filesystem::path& one : **paths) files.push_back({setting.key, one});
    }
    const auto* list = std::get_if<std::shared_ptr<RecordList>>(&setting.field);
    for (std::size_t i = 0; list != nullptr && i < (*list)->size(); ++i) {
      for (Setting& field : (*list)->fields(i)) {
        field.key = fmt::format("{}[{}].{}", setting.key, i, field.key);
        open.push_back(std::move(field));
      }
    }
  }
  return files;
}

bool holds(const Inputs& inputs, const NamedFile& file) {
  if (file.key == "terrain.file") return inputs.elevation.has_value();
  if (file.key == "osm.file") return inputs.map != nullptr;
  if (file.key == "scene.fonts") return inputs.fonts.contains(file.path);
  if (is_prop(file.key)) return std::ranges::count(inputs.library->props, file.path, &PropModel::path) > 0;
  if (is_kit(file.key)) return std::ranges::count(inputs.library->kits, file.path, &Kit::path) > 0;
  if (is_style(file.key)) return std::ranges::count(inputs.library->styles, file.path, &Style::file) > 0;
  return inputs.pictures.contains(file.path);
}

bool holds_files_of(const Recipe& recipe, const Inputs& inputs) {
  return std::ranges::all_of(files_of(recipe), [&](const NamedFile& file) { return holds(inputs, file); }) &&
         std::ranges::all_of(prop_models_of(recipe),
                             [&](const ModelChoice& choice) { return inputs.library->find_prop(choice) != nullptr; });
}

Inputs read_inputs(const Recipe& recipe, Inputs inputs, const FileSource& source) {
  std::shared_ptr<Library> library;
  const auto own_library = [&]() -> Library& {
    if (!library) inputs.library = library = std::make_shared<Library>(*inputs.library);
    return *library;
  };
  for (const ModelChoice& choice : prop_models_of(recipe)) {
    if (inputs.library->find_prop(choice) == nullptr) read_prop(choice, source, own_library());
  }
  for (const auto& [key, path] : files_of(recipe)) {
    if (holds(inputs, {key, path})) continue;
    if (key == "terrain.file") {
      inputs.elevation = read_elevation(recipe.terrain, source);
    } else if (key == "osm.file") {
      inputs.map = std::make_shared<RealMap>(read_map(recipe.osm.file, source));
    } else if (key == "scene.fonts") {
      inputs.fonts[path] = read_font(path, source);
    } else if (is_kit(key)) {
      read_kit(path, reading_of(path, recipe), source, own_library());
    } else if (is_style(key)) {
      read_style(path, source, own_library());
    } else {
      inputs.pictures[path] = read_picture(path, key, source);
    }
  }
  return inputs;
}

std::optional<Inputs> with_changed_files(const Recipe& recipe, const Inputs& inputs, const FileSource& source) {
  return with_changed_files(recipe, recipe, inputs, source);
}

std::optional<Inputs> with_changed_files(const Recipe& naming, const Recipe& recipe, const Inputs& inputs,
                                         const FileSource& source) {
  std::optional<Inputs> changed;
  std::set<std::filesystem::path> seen;
  for (const NamedFile& file : files_of(naming)) {
    const bool is_there = source.has(file.path) || !source.in_memory_under(file.path).empty();
    if ((!is_kit(file.key) && !is_style(file.key)) || !holds(inputs, file) || !is_there ||
        !seen.insert(file.path).second)
      continue;
    auto library = std::make_shared<Library>(*(changed ? *changed : inputs).library);
    if (!(is_kit(file.key) ? read_kit_again(file.path, recipe, source, *library)
                           : read_style_again(file.path, source, *library)))
      continue;
    if (!changed) changed = inputs;
    changed->library = std::move(library);
  }
  for (const Edit& edit : naming.edits) {
    const auto* place = std::get_if<PlaceModel>(&edit);
    if (place == nullptr || inputs.library->find_prop(place->file()) == nullptr || !source.has(place->model) ||
        !seen.insert(place->model).second)
      continue;
    auto library = std::make_shared<Library>(*(changed ? *changed : inputs).library);
    if (!read_prop(place->file(), source, *library)) continue;
    if (!changed) changed = inputs;
    changed->library = std::move(library);
  }
  return changed;
}

void read_looks_again(const Recipe& naming, Inputs& inputs, const FileSource& source) {
  for (const std::filesystem::path& path : naming.scene.fonts) {
    if (inputs.fonts.contains(path) && source.has(path)) inputs.fonts[path] = read_font(path, source);
  }
  for (const ModelChoice& choice : naming.props.models) {
    if (inputs.library->find_prop(choice) == nullptr || !source.has(choice.model)) continue;
    auto library = std::make_shared<Library>(*inputs.library);
    if (read_prop(choice, source, *library)) inputs.library = std::move(library);
  }
}

Recipe recipe_naming(const Edit& edit, const Recipe& recipe) {
  Recipe naming{.edits = {edit}};
  if (const auto* set = std::get_if<SetBuilding>(&edit); set != nullptr && !set->model.empty()) {
    const ModelReading reading = reading_of(set->model, recipe);
    naming.buildings.kit_units = reading.units;
    naming.buildings.kit_up = reading.up;
  }
  return naming;
}

std::vector<NamedFile> kits_read_differently(const Recipe& recipe, const Recipe& before) {
  const std::vector<NamedFile> earlier = files_of(before);
  std::vector<NamedFile> files = files_of(recipe);
  std::erase_if(files, [&](const NamedFile& file) {
    return !is_kit(file.key) || std::ranges::count(earlier, file.path, &NamedFile::path) == 0 ||
           reading_of(file.path, recipe) == reading_of(file.path, before);
  });
  return files;
}

}  // namespace cardo
