#include "formats/kits/kit_file.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <set>

#include "base/error.hpp"
#include "base/lists.hpp"
#include "base/paths.hpp"
#include "base/record_list.hpp"
#include "base/text.hpp"
#include "formats/files.hpp"
#include "formats/kits/kit_sizes.hpp"
#include "formats/recipe/setting_json.hpp"
#include "generate/settings/town_settings.hpp"

namespace cardo {
namespace {

namespace fs = std::filesystem;

struct Name {
  std::string text;
  std::vector<std::string> given;
};

struct Entry {
  fs::path model;
  double weight = 1;
  std::vector<Name> districts;
  ModelReading reading;
  std::vector<std::string> given;
};

std::vector<Setting> name_fields(Name& name) { return {{"name", &name.text}}; }

std::vector<Setting> entry_fields(Entry& entry) {
  return {{"model", &entry.model},
          {"weight", &entry.weight, "", {0, 1e6}},
          {"districts", records_of(entry.districts, name_fields), "", {0, 250}},
          {"front", &entry.reading.front, "", {}, "", {"auto", "+z", "-z", "+x", "-x", "+y", "-y"}},
          {"units", &entry.reading.units, "", {}, "", kit_unit_choices()},
          {"up", &entry.reading.up, "", {}, "", kit_up_choices()}};
}

using SlotEntries = std::array<std::vector<Entry>, 4>;

/// Gives each entry the kit's value of a key where it has none, or else the setting's.
void inherit(SlotEntries& slots, std::string ModelReading::* key, const ModelReading& kit, const ModelReading& settings,
             std::string_view name, std::vector<std::string>& warnings) {
  bool is_overruled = settings.*key != "auto";
  for (std::vector<Entry>& slot : slots) {
    for (Entry& entry : slot) {
      std::string& value = entry.reading.*key;
      if (value == "auto") value = kit.*key;
      if (value == "auto") value = settings.*key;
      if (value == settings.*key) is_overruled = false;
    }
  }
  if (is_overruled)
    warnings.push_back(fmt::format(R"(buildings.kit_{0} has no effect on a kit whose file gives "{0}")", name));
}

SlotEntries entries_in(const fs::path& path, const std::string& text, const ModelReading& settings,
                       std::vector<std::string>& warnings) {
  const std::size_t start = text.find_first_not_of(" \t\r\n");
  if (ending_of(path) != ".json" && text.find_first_of("{/") != start)
    throw InputError(fmt::format("it is not a kit's JSON file, and a model's name ends in {}", kModelEndings));
  const Json document = parse_json(text);
  if (!document.is_object()) throw InputError(R"(a kit is a JSON object, such as {"buildings": ["house.glb"]})");
  SlotEntries slots;
  int format = 1;
  ModelReading own;
  std::vector<Setting> keys;
  for (const char* key : {"buildings", "bottom", "middle", "top"})
    keys.push_back({key, records_of(slots.at(keys.size()), entry_fields), "", {0, 10'000}});
  keys.push_back({"format", &format, "", {1, 1}});
  keys.push_back({"units", &own.units, "", {}, "", kit_unit_choices()});
  keys.push_back({"up", &own.up, "", {}, "", kit_up_choices()});
  assign_all(keys, entries_of("", document), path.parent_path(), {"description", "$schema"});
  if (slots[kWhole].empty() && slots[kBottom].empty())
    throw InputError(R"(it needs "buildings", or "bottom" sections)");
  inherit(slots, &ModelReading::units, own, settings, "units", warnings);
  inherit(slots, &ModelReading::up, own, settings, "up", warnings);
  return slots;
}

Kit kit_from_json(const fs::path& path, const ModelReading& reading, const FileSource& source, Library& library) {
  const std::string text = to_utf8(source.read(path, "buildings.kit"));
  Kit kit{path};
  std::vector<ModelFile> files;
  std::map<std::string, int> indices;  // Of the models, each of which is read once.
  try {
    const SlotEntries slots = entries_in(path, text, reading, library.warnings);
    for (int slot = 0; slot < count_of(slots); ++slot) {
      for (const Entry& entry : slots.at(slot)) {
        if (entry.model.empty()) throw InputError(R"(each entry needs a "model")");
        const ModelReading& own = entry.reading;
        const auto [known, is_new] = indices.emplace(join({own.units, own.up, own.front, utf8_of(entry.model)}),
                                                     count_of(library.models) + count_of(files));
        KitEntry& piece = kit.slots.at(slot).emplace_back(KitEntry{known->second, entry.weight});
        for (const Name& district : entry.districts) piece.districts.push_back(lower_case(trimmed(district.text)));
        if (!is_new) continue;
        files.push_back(read_model(entry.model, own, source, library));
        if (!has_volume(files.back().model)) throw InputError(fmt::format("{} is flat", utf8_of(entry.model)));
      }
    }
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", utf8_of(path), error.what()));
  }
  guess_units(files, /*is_folder=*/false, library.warnings);
  warn_of_doubts(files, library.warnings);
  for (ModelFile& file : files) library.models.push_back(std::move(file.model));
  return kit;
}

bool is_fbx(const fs::path& file) { return ending_of(file) == ".fbx"; }

bool is_unread_model(const fs::path& file) {
  return is_among(ending_of(file), ".3ds .blend .c4d .dae .ma .max .mb .ply .skp .stl .usd .usda .usdc .usdz .vox");
}

/// A folder in memory hides the one on disk.
std::vector<fs::path> models_under(const fs::path& folder, const FileSource& source) {
  std::vector<fs::path> files = source.in_memory_under(folder);
  if (files.empty()) {
    std::error_code error;
    for (fs::recursive_directory_iterator entry(as_on_disk(folder), error); entry != fs::recursive_directory_iterator();
         entry.increment(error))
      files.push_back(entry->path());
  }
  // Archives from macOS hide a twin of each file.
  std::erase_if(files, [](const fs::path& file) {
    return (!is_model_file(file) && !is_unread_model(file)) || utf8_of(file.filename()).starts_with('.');
  });
  std::ranges::sort(files);
  // A pack often has each model in several formats.
  std::set<std::string> stems;
  for (const fs::path& file : files) {
    if (is_model_file(file) && !is_fbx(file)) stems.insert(utf8_of(file.stem()));
  }
  std::erase_if(files, [&](const fs::path& file) { return is_fbx(file) && stems.contains(utf8_of(file.stem())); });
  for (const fs::path& file : files) {
    if (is_fbx(file)) stems.insert(utf8_of(file.stem()));
  }
  std::erase_if(files,
                [&](const fs::path& file) { return is_unread_model(file) && stems.contains(utf8_of(file.stem())); });
  return files;
}

Kit kit_from_models(const fs::path& path, const std::vector<fs::path>& paths, const ModelReading& reading,
                    const FileSource& source, Library& library) {
  std::vector<ModelFile> files;
  std::vector<std::string> left_out;
  for (const fs::path& file : paths) {
    try {
      if (is_unread_model(file))
        throw InputError(fmt::format("{} is in a format that Cardo does not read", utf8_of(file)));
      files.push_back(read_model(file, reading, source, library));
    } catch (const InputError& error) {
      // These are often only the sources of a folder's other models.
      if (file == path || (!is_fbx(file) && !is_unread_model(file))) throw;
      left_out.push_back(fmt::format("left out of the kit: {}", error.what()));
    }
  }
  leave_out_flat(files, left_out);
  if (files.empty()) {
    throw InputError(fmt::format("buildings.kit {} holds no {} model of a building{}{}", utf8_of(path), kModelEndings,
                                 left_out.empty() ? "" : "; ", left_out.empty() ? "" : left_out.back()));
  }
  append(library.warnings, std::move(left_out));
  guess_units(files, /*is_folder=*/true, library.warnings);
  leave_out_props(files, library.warnings);
  warn_of_doubts(files, library.warnings);
  Kit kit{path};
  for (ModelFile& file : files) {
    kit.slots[kWhole].push_back({count_of(library.models)});
    library.models.push_back(std::move(file.model));
  }
  return kit;
}

}  // namespace

void read_kit(const fs::path& path, const ModelReading& reading, const FileSource& source, Library& library) {
  std::error_code ignored;
  if (!source.in_memory_under(path).empty() || fs::is_directory(as_on_disk(path), ignored)) {
    library.kits.push_back(kit_from_models(path, models_under(path, source), reading, source, library));
  } else {
    library.kits.push_back(is_model_file(path) ? kit_from_models(path, {path}, reading, source, library)
                                               : kit_from_json(path, reading, source, library));
  }
}

}  // namespace cardo
