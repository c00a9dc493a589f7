#include "forms/icons.hpp"

#include <QFile>

namespace cardo::app {

QIcon icon_of(const QString& name) { return QIcon(":/icons/" + name + ".png"); }

QToolButton* icon_button(const QString& icon, const QString& tip, const std::function<void()>& action) {
  auto* button = new QToolButton;
  button->setIcon(icon_of(icon));
  button->setToolTip(tip);
  button->setObjectName(tip);
  button->setAccessibleName(tip);
  button->setAutoRaise(true);
  QObject::connect(button, &QToolButton::clicked, action);
  return button;
}

QIcon picture_of(std::string_view key, const QString& choice) {
  QString name;
  if (key == "preset") name = "gallery/" + choice + "-aerial";
  if (key == "style") name = "gallery/" + choice;
  if (key == "terrain.template" || key == "streets.method" || key == "method") name = choice;
  if (key == "lots.method" || key == "lot_method") name = "lots-" + choice;
  const QString path = ":/pictures/" + name + ".jpg";
  return QFile::exists(path) ? QIcon(path) : QIcon();
}

}  // namespace cardo::app
