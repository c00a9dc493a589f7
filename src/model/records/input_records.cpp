#include <utility>
#include "model/records/codec.hpp"
#include "style/parse_style.hpp"

namespace cardo {
namespace {

constexpr const char* kInputsFile = "inputs.json";

struct NamedPicture {
  std::filesystem::path path;
  Picture picture;
};

struct NamedText {
  std::filesystem::path path;
  std::string text;
};

struct NamedBytes {
  std::filesystem::path path;
  std::vector<char> bytes;
};

struct StoredStyle {
  std::filesystem::path path;
  std::vector<NamedText> texts;
  int first_model = 0;
};

struct NamedList {
  std::string name;
  std::vector<std::string> items;
};

struct StoredInputs {
  std::optional<Elevation> elevation;
  std::vector<NamedPicture> pictures;
  std::vector<StoredStyle> styles;
  Library library;  ///< With no styles.
  std::optional<RealMap> map;
  std::vector<NamedBytes> fonts;
};

void describe(Codec& codec, NamedBytes& file) {
  codec("path", file.path);
  codec.bytes("bytes", file.bytes);
}

void describe(Codec& codec, NamedList& list) {
  codec("name", list.name);
  codec("items", list.items);
}

void describe(Codec& codec, NamedPicture& named) {
  Picture& picture = named.picture;
  codec("path", named.path);
  codec("channels", picture.channels);
  codec("error", picture.error);
  codec("lossy", picture.lossy);
  codec("samples", picture.samples);
  codec.check(picture.channels >= 1 && picture.channels <= 4 && picture.columns() > 0, "picture");
}

void describe(Codec& codec, NamedText& named) {
  codec("path", named.path);
  codec("text", named.text);
}

void describe(Codec& codec, StoredStyle& style) {
  codec("path", style.path);
  codec("texts", style.texts);
  codec("first_model", style.first_model);
}

void describe(Codec& codec, StoredInputs& inputs) {
  codec("elevation", inputs.elevation);
  codec("pictures", inputs.pictures);
  codec("styles", inputs.styles);
  codec("models", inputs.library.models);
  codec("materials", inputs.library.materials);
  codec("kits", inputs.library.kits);
  codec("map", inputs.map);
  codec("props", inputs.library.props);
  codec("fonts", inputs.fonts);
}

bool is_index(int index, std::size_t count) { return index >= 0 && std::cmp_less(index, count); }

void check_indices(const Library& library) {
  for (const Model& model : library.models) {
    for (const ModelMesh& mesh : model.meshes) {
      const auto is_vertex = [&](int index) { return is_index(index, mesh.vertices.size()); };
      Codec::require(is_index(mesh.material, library.materials.size()) && mesh.indices.size() % 3 == 0 &&
                         std::ranges::all_of(mesh.indices, is_vertex),
                     "model");
    }
  }
  for (const Kit& kit : library.kits) {
    for (const std::vector<KitEntry>& slot : kit.slots) {
      for (const KitEntry& piece : slot) Codec::require(is_index(piece.model, library.models.size()), "kit");
    }
  }
  for (const PropModel& prop : library.props) Codec::require(is_index(prop.model, library.models.size()), "prop");
  for (const Style& style : library.styles)
    Codec::require(style.first_model >= 0 && style.first_model + style.models.size() <= library.models.size(), "style");
}

Style style_from(const StoredStyle& stored) {
  Style style = parse_style(stored.path, [&](const std::filesystem::path& path) {
    const auto found = std::ranges::find(stored.texts, path, &NamedText::path);
    Codec::require(found != stored.texts.end(), "style");
    return found->text;
  });
  style.first_model = stored.first_model;
  return style;
}

}  // namespace

void describe(Codec& codec, Placement& placement) {
  codec("north_west", placement.north_west);
  codec("spacing", placement.spacing);
  codec("degrees", placement.degrees);
  codec("metres_per_unit", placement.metres_per_unit);
  codec("system", placement.system);
}

void describe(Codec& codec, MapFeature& feature) {
  std::vector<std::string> words;
  for (const auto& [key, value] : feature.tags) words.insert(words.end(), {key, value});
  codec("name", feature.name);
  codec("tags", words);
  codec("lines", feature.lines);
  codec("area", feature.is_area);
  codec("cut", feature.is_cut);
  if (!codec.reading()) return;
  for (std::size_t i = 1; i < words.size(); i += 2) feature.tags[words[i - 1]] = words[i];
  codec.check(std::ranges::none_of(feature.lines, &Polyline::empty), "feature of its map");
}

void describe(Codec& codec, RealMap& map) {
  Polyline corners = map.bounds ? Polyline{map.bounds->low, map.bounds->high} : Polyline();
  std::vector<NamedList> mishaps;
  for (const auto& [mishap, names] : map.mishaps) mishaps.push_back({mishap, names});
  codec("bounds", corners);
  codec("credit", map.credit);
  codec("mishaps", mishaps);
  codec("features", map.features);
  if (!corners.empty()) map.bounds = bounds_of(corners);
  for (NamedList& list : mishaps) map.mishaps[list.name] = std::move(list.items);
}

void describe(Codec& codec, Elevation& elevation) {
  codec("heights", elevation.heights);
  codec("placement", elevation.placement);
  codec("range", elevation.range);
  codec("error", elevation.error);
  codec("flat_sea", elevation.flat_sea);
  codec.check(!elevation.heights.empty(), "elevation");
}

void describe(Codec& codec, ModelMaterial& material) {
  codec("name", material.name);
  codec("texture", material.texture);
  codec("roughness", material.roughness);
  codec("cutout", material.cutout);
  codec("finish", material.finish);
  codec("normal", material.normal);
  codec("emissive", material.emissive);
}

void describe(Codec& codec, PropModel& prop) {
  codec("path", prop.path);
  codec("units", prop.units);
  codec("up", prop.up);
  codec("model", prop.model);
}

void describe(Codec& codec, ModelMesh& mesh) {
  static_assert(sizeof(ModelVertex) == 11 * sizeof(float), "the saved format fixes its layout");
  codec("material", mesh.material);
  codec.bytes("vertices", mesh.vertices);
  codec.bytes("indices", mesh.indices);
}

void describe(Codec& codec, Model& model) {
  codec("name", model.name);
  codec("width", model.size.x);
  codec("depth", model.size.y);
  codec("height", model.size.z);
  codec("meshes", model.meshes);
}

void describe(Codec& codec, KitEntry& piece) {
  codec("model", piece.model);
  codec("weight", piece.weight);
  codec("districts", piece.districts);
}

void describe(Codec& codec, Kit& kit) {
  codec("path", kit.path);
  codec("buildings", kit.slots[kWhole]);
  codec("bottom", kit.slots[kBottom]);
  codec("middle", kit.slots[kMiddle]);
  codec("top", kit.slots[kTop]);
}

void write_inputs(const Inputs& inputs, Files& files) {
  StoredInputs stored{inputs.elevation, {}, {}, *inputs.library};
  if (inputs.map) stored.map = *inputs.map;
  for (const auto& [path, picture] : inputs.pictures) stored.pictures.push_back({path, picture});
  for (const auto& [path, bytes] : inputs.fonts) stored.fonts.push_back({path, {bytes->begin(), bytes->end()}});
  for (const Style& style : inputs.library->styles) {
    if (style.file.empty()) continue;
    StoredStyle& own = stored.styles.emplace_back(StoredStyle{style.file, {}, style.first_model});
    for (const auto& [path, text] : style.texts) own.texts.push_back({path, text});
  }
  const City none;
  const std::string text = line_of(Codec::writer(none, &files).write(stored));
  files[kInputsFile] = text + "\n";
}

Inputs read_inputs(const Files& files) {
  Codec::require(files.contains(kInputsFile), kInputsFile);
  StoredInputs stored;
  decoding(kInputsFile, [&] {
    const City none;
    Codec::Json json = parse_record(files.at(kInputsFile));
    Codec::reader(none, &files).read(json, stored);
  });
  Inputs inputs{std::move(stored.elevation)};
  if (stored.map) inputs.map = std::make_shared<RealMap>(std::move(*stored.map));
  for (NamedPicture& named : stored.pictures) inputs.pictures[named.path] = std::move(named.picture);
  for (const NamedBytes& font : stored.fonts)
    inputs.fonts[font.path] = std::make_shared<std::string>(font.bytes.begin(), font.bytes.end());
  stored.library.styles = inputs.library->styles;
  for (const StoredStyle& style : stored.styles) stored.library.styles.push_back(style_from(style));
  check_indices(stored.library);
  inputs.library = std::make_shared<Library>(std::move(stored.library));
  return inputs;
}

}  // namespace cardo
