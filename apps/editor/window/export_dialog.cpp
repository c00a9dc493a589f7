#include "window/export_dialog.hpp"

#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QPushButton>

#include "base/lists.hpp"
#include "forms/form.hpp"
#include "generate/settings/settings.hpp"
#include "session/text.hpp"

namespace cardo::app {
namespace {

struct FileKind {
  QString name;
  QString ending;
  QString help;
  std::vector<std::string_view> keys;
};

const std::vector<FileKind>& file_kinds() {
  static const std::vector<std::string_view> kHeightKeys{"export.resolution", "export.engine", "export.height_range"};
  static const auto kModelKeysAnd = [](std::vector<std::string_view> keys) {
    append(keys, {"export.engine", "export.region", "export.lod", "export.lods", "export.grouping", "export.chunk_size",
                  "export.props", "export.colliders", "export.textures"});
    return keys;
  };
  static const std::vector<FileKind> kKinds{
      {"glTF model", ".glb", "Meshes and textures in one file, for Unity, Unreal, Godot and Blender.",
       kModelKeysAnd({"export.materials", "export.compression", "export.tints", "export.tangents",
                      "export.lightmap_uvs", "export.lights"})},
      {"glTF with separate files", ".gltf", "The same, with textures that you can paint over.",
       kModelKeysAnd({"export.materials", "export.compression", "export.tints", "export.tangents",
                      "export.lightmap_uvs", "export.lights"})},
      {"OBJ model", ".obj", "Meshes, with their materials and textures in files beside them.",
       kModelKeysAnd({"export.units", "export.up"})},
      {"Layout",
       ".layout.json",
       "Streets, blocks, lots and buildings as data for a game to read.",
       {"export.region", "export.gameplay"}},
      {"GeoJSON",
       ".geojson",
       "The layout in longitude and latitude, for map programs.",
       {"export.region", "export.gameplay", "export.origin"}},
      {"OpenDRIVE",
       ".xodr",
       "Roads, lanes, junctions and signals, for driving simulators and SUMO.",
       {"export.origin"}},
      {"Map", ".svg", "A drawing with street names.", {}},
      {"Picture",
       ".png",
       "A ray-traced view.",
       {"view", "export.lod", "render.width", "render.height", "render.samples", "render.close_up", "render.camera",
        "render.target", "render.fov"}},
      {"Heightmap", ".heightmap.png", "The ground as a 16-bit picture.", kHeightKeys},
      {"RAW heightmap", ".r16", "The ground as 16-bit numbers, for an engine's own terrain.", kHeightKeys},
      {"ASCII grid", ".asc", "The ground's heights as text, for map programs.", {"export.resolution"}},
      {"Biome maps",
       ".biomes.png",
       "The shares of sand, grass, forest, rock and snow.",
       {"export.resolution", "export.engine"}},
      {"Recipe", ".json", "The settings and edits, from which the command line makes the same city.", {}}};
  return kKinds;
}

}  // namespace

QString ExportChoice::ending() const { return file_kinds()[format].ending; }

bool ask_how_to_export(QWidget* parent, ExportChoice& choice) {
  QDialog dialog(parent);
  dialog.setWindowTitle("Export");
  dialog.resize(480, 220);
  auto* formats = new QComboBox;
  formats->setObjectName("format");
  for (const FileKind& kind : file_kinds()) formats->addItem(kind.name + " (" + kind.ending + ")");
  auto* help = new QLabel;
  help->setWordWrap(true);
  auto* advice = new QLabel;
  advice->setWordWrap(true);
  advice->setForegroundRole(QPalette::PlaceholderText);
  const auto explain = [&](const Setting& setting) { advice->setText(sentence(qt(setting.help))); };
  Form* form = nullptr;
  form = new Form({.settings =
                       [&] {
                         std::vector<Setting> settings = settings_of(choice.options);
                         settings.insert(settings.begin(),
                                         {"view",
                                          &choice.view,
                                          "",
                                          {},
                                          "Where the camera is",
                                          {ExportChoice::kPresentView, "aerial", "skyline", "street", "top"}});
                         return settings;
                       },
                   .changed = [&](const Setting& /*setting*/, Gesture /*gesture*/) { form->refresh(); },
                   .is_shown =
                       [&](const Setting& setting, const std::vector<Setting>& /*all*/) {
                         return std::ranges::count(file_kinds()[choice.format].keys, setting.key) > 0;
                       },
                   .pointed_at = explain});
  const auto show_format = [&](int format) {
    choice.format = format;
    help->setText(file_kinds()[format].help);
    advice->clear();
    for (const Setting& setting : settings_of(choice.options)) {
      if (file_kinds()[format].keys.size() == 1 && setting.key == file_kinds()[format].keys[0]) explain(setting);
    }
    form->refresh();
  };
  formats->setCurrentIndex(choice.format);
  show_format(choice.format);
  QObject::connect(formats, &QComboBox::currentIndexChanged, &dialog, show_format);
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
  buttons->button(QDialogButtonBox::Ok)->setText("Export…");
  QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
  QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
  auto* column = new QVBoxLayout(&dialog);
  for (QWidget* part : QWidgetList{formats, help, form, advice}) column->addWidget(part);
  column->addStretch(1);
  column->addWidget(buttons);
  return dialog.exec() == QDialog::Accepted;
}

}  // namespace cardo::app
