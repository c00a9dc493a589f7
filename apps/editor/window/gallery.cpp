#include "window/gallery.hpp"

#include <QDialog>
#include <QGridLayout>
#include <QLabel>

#include <QPushButton>
#include "base/lists.hpp"
#include "document/file_roles.hpp"
#include "document/settings/labels.hpp"
#include "document/settings/values.hpp"
#include "formats/recipe/presets.hpp"
#include "forms/file_dialogs.hpp"
#include "forms/icons.hpp"
#include "session/text.hpp"

namespace cardo::app {
namespace {

/// The dialog's results, after 0 for none. Those of the presets follow.
enum Start : std::uint8_t { kBareLand = 1, kFlatLand, kHeightmap, kRealMap, kFirstPreset };

std::optional<Recipe> recipe_from_file(QWidget* parent, bool is_map) {
  const QString file = ask_file_to_open(parent, is_map ? "Choose a real map" : "Choose a heightmap",
                                        filter_for(is_map ? "osm.file" : "terrain.file"));
  if (file.isEmpty()) return std::nullopt;
  return is_map ? real_place(path_of(file)) : land_of_heightmap(path_of(file));
}

std::optional<Recipe> ask_for_recipe(QWidget* parent, bool offers_land) {
  constexpr int kColumns = 4;
  constexpr QSize kPicture(240, 135);
  QDialog dialog(parent);
  dialog.setWindowTitle(offers_land ? "New" : "Choose a preset");
  auto* grid = new QGridLayout(&dialog);
  grid->setSizeConstraint(QLayout::SetFixedSize);
  const QList<std::pair<QString, QString>> starts{
      {"Bare land", "raise"}, {"Flat land", "flatten"}, {"A heightmap…", "height"}, {"A real map…", "map"}};
  for (int i = 0; offers_land && i < starts.size(); ++i) {
    auto* button = new QPushButton(icon_of(starts[i].second), starts[i].first);
    button->setIconSize({28, 28});
    button->setAutoDefault(false);
    QObject::connect(button, &QPushButton::clicked, &dialog, [&dialog, i] { dialog.done(kBareLand + i); });
    grid->addWidget(button, 0, i);
  }
  std::vector<Preset> presets = city_presets();
  std::ranges::stable_partition(presets, [](const Preset& preset) { return preset.name == Recipe().preset; });
  for (int i = 0; i < count_of(presets); ++i) {
    auto* card = new QToolButton;
    card->setObjectName(qt(presets[i].name));
    card->setText(qt(label_of(presets[i].name)));
    card->setIcon(picture_of("preset", card->objectName()));
    card->setIconSize(kPicture);
    card->setToolButtonStyle(Qt::ToolButtonTextUnderIcon);
    card->setStyleSheet("QToolButton { font-weight: bold; }");
    QObject::connect(card, &QToolButton::clicked, &dialog, [&dialog, i] { dialog.done(kFirstPreset + i); });
    auto* words = new QLabel(qt(description_of(presets[i])));
    words->setWordWrap(true);
    words->setAlignment(Qt::AlignTop);
    words->setFixedWidth(kPicture.width());
    words->setContentsMargins(4, 0, 0, 10);
    grid->addWidget(card, i / kColumns * 2 + 1, i % kColumns);
    grid->addWidget(words, i / kColumns * 2 + 2, i % kColumns);
  }
  const int chosen = dialog.exec();
  if (chosen == 0) return std::nullopt;
  if (chosen == kHeightmap || chosen == kRealMap) return recipe_from_file(parent, chosen == kRealMap);
  if (chosen < kFirstPreset) return chosen == kBareLand ? bare_land() : flat_land();
  return preset_recipe(presets[chosen - kFirstPreset].name);
}

}  // namespace

std::optional<Recipe> ask_for_preset(QWidget* parent) { return ask_for_recipe(parent, false); }
std::optional<Recipe> ask_how_to_start(QWidget* parent) { return ask_for_recipe(parent, true); }

}  // namespace cardo::app
