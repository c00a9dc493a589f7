#include "window/gallery.hpp"

#include <QDialog>
#include <QGridLayout>
#include <QLabel>

#include "base/lists.hpp"
#include "document/settings/labels.hpp"
#include "document/settings/values.hpp"
#include "formats/recipe/presets.hpp"
#include "forms/icons.hpp"
#include "session/text.hpp"

namespace cardo::app {

std::optional<Recipe> ask_for_preset(QWidget* parent) {
  constexpr int kColumns = 4;
  constexpr QSize kPicture(240, 135);
  QDialog dialog(parent);
  dialog.setWindowTitle("Choose a preset");
  auto* grid = new QGridLayout(&dialog);
  grid->setSizeConstraint(QLayout::SetFixedSize);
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
    QObject::connect(card, &QToolButton::clicked, &dialog, [&dialog, i] { dialog.done(i + 1); });
    auto* words = new QLabel(qt(description_of(presets[i])));
    words->setWordWrap(true);
    words->setAlignment(Qt::AlignTop);
    words->setFixedWidth(kPicture.width());
    words->setContentsMargins(4, 0, 0, 10);
    grid->addWidget(card, i / kColumns * 2, i % kColumns);
    grid->addWidget(words, i / kColumns * 2 + 1, i % kColumns);
  }
  const int chosen = dialog.exec();
  return chosen == 0 ? std::nullopt : std::optional(preset_recipe(presets[chosen - 1].name));
}

}  // namespace cardo::app
