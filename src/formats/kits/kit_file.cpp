#include "formats/kits/kit_file.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/lists.hpp"
#include "base/record_list.hpp"
#include "base/text.hpp"
#include "formats/files.hpp"
#include "formats/kits/model_file.hpp"
#include "formats/recipe/setting_json.hpp"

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
  std::string front = "+z";
  std::vector<std::string> given;
};

std::vector<Setting> name_fields(Name& name) { return {{"name", &name.text}}; }

std::vector<Setting> entry_fields(Entry& entry) {
  return {{"model", &entry.model},
          {"weight", &entry.weight, "", {0, 1e6}},
          {"districts", records_of(entry.districts, name_fields), "", {0, 250}},
          {"front", &entry.front, "", {}, "", {"+z", "-z", "+x", "-x"}}};
}

bool has_volume(const Model& model) {
  return std::min({model.size.x, model.size.y, model.size.z}) > 1e-3 * std::max(model.size.x, model.size.y);
}

Kit kit_from_json(const fs::path& path, const FileSource& source, Library& library) {
  const std::string text = source.read(path, "buildings.kit");
  std::array<std::vector<Entry>, 4> slots;
  try {
    const Json document = parse_json(text);
    if (!document.is_object()) throw InputError(R"(a kit is a JSON object, such as {"buildings": ["house.glb"]})");
    int format = 1;
    std::vector<Setting> keys{{"format", &format, "", {1, 1}}};
    for (const char* key : {"buildings", "bottom", "middle", "top"})
      keys.push_back({key, records_of(slots.at(keys.size() - 1), entry_fields), "", {0, 10'000}});
    assign_all(keys, entries_of("", document), path.parent_path(), {"description", "$schema"});
    if (slots[kWhole].empty() && slots[kBottom].empty())
      throw InputError(R"(it needs "buildings", or "bottom" sections)");
    Kit kit{path};
    for (int slot = 0; slot < count_of(slots); ++slot) {
      for (const Entry& entry : slots.at(slot)) {
        if (entry.model.empty()) throw InputError(R"(each entry needs a "model")");
        KitEntry& piece = kit.slots.at(slot).emplace_back(KitEntry{count_of(library.models), entry.weight});
        for (const Name& district : entry.districts) piece.districts.push_back(lower_case(trimmed(district.text)));
        library.models.push_back(read_model(entry.model, entry.front, source, library));
        if (!has_volume(library.models.back())) throw InputError(fmt::format("{} is flat", entry.model.string()));
      }
    }
    return kit;
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", path.string(), error.what()));
  }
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
  std::erase_if(files,
                [](const fs::path& file) { return !is_model_file(file) || file.filename().string().starts_with('.'); });
  std::ranges::sort(files);
  return files;
}

Kit kit_from_models(const fs::path& path, const std::vector<fs::path>& files, const FileSource& source,
                    Library& library) {
  // Roads and pavements are lower than this share of their width.
  constexpr double kFlat = 0.12;
  Kit kit{path};
  std::vector<std::string> flat;
  for (const fs::path& file : files) {
    Model model = read_model(file, "+z", source, library);
    if (!has_volume(model) || model.size.z < kFlat * std::min(model.size.x, model.size.y)) {
      flat.push_back(file.filename().string());
      continue;
    }
    kit.slots[kWhole].push_back({count_of(library.models)});
    library.models.push_back(std::move(model));
  }
  if (kit.slots[kWhole].empty())
    throw InputError(fmt::format("buildings.kit {} holds no .glb, .gltf or .obj model of a building", path.string()));
  if (!flat.empty())
    library.warnings.push_back("too flat to be buildings, and left out of the kit: " +
                               join({flat.begin(), flat.end()}));
  return kit;
}

}  // namespace

void read_kit(const fs::path& path, const FileSource& source, Library& library) {
  std::error_code ignored;
  if (!source.in_memory_under(path).empty() || fs::is_directory(as_on_disk(path), ignored)) {
    library.kits.push_back(kit_from_models(path, models_under(path, source), source, library));
  } else {
    library.kits.push_back(is_model_file(path) ? kit_from_models(path, {path}, source, library)
                                               : kit_from_json(path, source, library));
  }
}

}  // namespace cardo
