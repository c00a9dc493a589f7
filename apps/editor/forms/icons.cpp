#include "forms/icons.hpp"

#include <QFile>
#include <QPainter>
#include <QSvgRenderer>
#include <map>

namespace cardo::app {
namespace {

/// SVG paths in a square of 24: the plain strokes, then those in the accent colour.
const std::map<QString, std::pair<const char*, const char*>>& drawings() {
  static const std::map<QString, std::pair<const char*, const char*>> kDrawings{
      {"select", {"M6 3V19L10.5 15L13.5 21.5L16 20.3L13 14H19Z", ""}},
      {"cell", {"M3 6L20 3L21 19L5 21Z", "M9 8.5V17.5M15 7.5V16.5M7 12.5H17.5"}},
      {"pin",
       {"M12 22C8 16 5.5 13 5.5 9A6.5 6.5 0 0 1 18.5 9C18.5 13 16 16 12 22Z", "M10 9A2 2 0 1 0 14 9A2 2 0 1 0 10 9"}},
      {"lock", {"M5 11H19V21H5ZM8 11V7A4 4 0 0 1 16 7V11", "M12 15V17.5"}},
      {"move",
       {"M12 2V8M12 16V22M2 12H8M16 12H22M9.5 4.5L12 2L14.5 4.5M9.5 19.5L12 22L14.5 19.5M4.5 9.5L2 12L4.5 14.5M19.5 "
        "9.5L22 12L19.5 14.5",
        "M10.5 12A1.5 1.5 0 1 0 13.5 12A1.5 1.5 0 1 0 10.5 12"}},
      {"add-street", {"M4 3V21M20 3V21", "M4 15L20 9"}},
      {"draw-street", {"M2 18H6V22H2ZM18 2H22V6H18Z", "M6 19C20 19 4 5 18 5"}},
      {"remove-street", {"M4 3V21M20 3V21M4 12H6M18 12H20", "M9 9L15 15M15 9L9 15"}},
      {"split", {"M2 12H8.5M15.5 12H22", "M9 12A3 3 0 1 0 15 12A3 3 0 1 0 9 12M12 3V6M12 18V21"}},
      {"add-node", {"M2 20H22M12 20V14", "M12 3V11M8 7H16"}},
      {"remove-node", {"M2 12H6M18 12H22M12 18V22M12 2V6", "M9 9L15 15M15 9L9 15"}},
      {"join",
       {"M2.5 18.5A3 3 0 1 0 8.5 18.5A3 3 0 1 0 2.5 18.5M15.5 5.5A3 3 0 1 0 21.5 5.5A3 3 0 1 0 15.5 5.5",
        "M8 16L16 8"}},
      {"width", {"M3 3V21M21 3V21", "M7 12H17M9.5 9L6.5 12L9.5 15M14.5 9L17.5 12L14.5 15"}},
      {"raise", {"M2 21C8 21 8 14 12 14S16 21 22 21", "M12 10V3M9 6L12 3L15 6"}},
      {"lower", {"M2 14C8 14 8 21 12 21S16 14 22 14", "M12 4V12M9 9L12 12L15 9"}},
      {"flatten", {"M2 21L7 13H17L22 21", "M5 8H19"}},
      {"smooth", {"M2 10L6 4L10 10L14 4L18 10L22 5", "M2 19C8 13 15 22 22 16"}},
      {"district", {"M3 3H21V21H3ZM12 3V21M3 12H21", "M6 6H9V9H6ZM15 15H18V18H15Z"}},
      {"height", {"M2 21H22M4 21V13H10V21", "M13 21V4H20V21"}},
      {"pattern", {"M3 21V3M3 21H21M3 21L17 7", "M3 13A8 8 0 0 1 11 21M3 6A15 15 0 0 1 18 21"}},
      {"no-build", {"M5 21V11L12 4L19 11V21Z", "M3 4L21 22"}},
      {"orbit", {"M8 8L12 6L16 8V13L12 15L8 13Z", "M4.5 11C-2 17 10 21 18 18C23 16 22 13 19.5 11"}},
      {"map", {"M3 6L9 4L15 6L21 4V18L15 20L9 18L3 20ZM9 4V18M15 6V20", ""}},
      {"walk",
       {"M11.5 4A1.5 1.5 0 1 0 14.5 4A1.5 1.5 0 1 0 11.5 4M12.5 8L11 14L15 18V22M11 14L7 22M7 13L8.5 9.5L12.5 8L15 "
        "12L18 13",
        ""}},
      {"frame", {"M3 8V3H8M16 3H21V8M21 16V21H16M8 21H3V16", "M9 9H15V15H9Z"}},
      {"layers", {"M12 3L22 9L12 15L2 9Z", "M2 14.5L12 20.5L22 14.5"}},
      {"undo", {"M8 4L3 9L8 14M3 9H15A5.5 5.5 0 0 1 15 20H10", ""}},
      {"redo", {"M16 4L21 9L16 14M21 9H9A5.5 5.5 0 0 0 9 20H14", ""}},
      {"file", {"M5 2H14L19 7V22H5ZM14 2V7H19", ""}},
      {"folder", {"M2 20V4H9L11 7H19V10M2 20L5.5 10H22.5L19 20Z", ""}},
      {"save", {"M3 3H18L21 6V21H3ZM7 3V9H15V3M7 21V14H17V21", ""}},
      {"export", {"M4 13V21H20V13", "M12 15V3M8 7L12 3L16 7"}},
      {"dice",
       {"M6 2H18Q22 2 22 6V18Q22 22 18 22H6Q2 22 2 18V6Q2 2 6 2Z",
        "M7.5 7.5h1v1h-1ZM11.5 11.5h1v1h-1ZM15.5 15.5h1v1h-1Z"}},
      {"reset", {"", "M4 4V10H10M4.5 10A8 8 0 1 1 5.5 16.5"}},
      {"close", {"M6 6L18 18M18 6L6 18", ""}},
      {"add", {"M12 5V19M5 12H19", ""}},
      {"open", {"M6 9L12 15L18 9", ""}},
      {"closed", {"M9 6L15 12L9 18", ""}}};
  return kDrawings;
}

}  // namespace

QIcon icon_of(const QString& name) {
  static std::map<QString, QIcon> made;
  QIcon& icon = made[name];
  if (!icon.isNull()) return icon;
  const auto [plain, accent] = drawings().at(name);
  QSvgRenderer drawing(
      QString("<svg viewBox='0 0 24 24' fill='none' stroke-width='1.8' stroke-linecap='round' stroke-linejoin='round'>"
              "<path stroke='#dfe2e6' d='%1'/><path stroke='#5ac8fa' d='%2'/></svg>")
          .arg(plain, accent)
          .toUtf8());
  for (const int side : {16, 24, 32, 48, 72}) {
    QPixmap picture(side, side);
    picture.fill(Qt::transparent);
    QPainter painter(&picture);
    drawing.render(&painter);
    painter.end();
    icon.addPixmap(picture);
  }
  return icon;
}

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
