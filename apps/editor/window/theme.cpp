#include "window/theme.hpp"

#include <QApplication>
#include <QFontDatabase>
#include <QPalette>
#include <QRawFont>
#include <QSysInfo>

#include "forms/icons.hpp"

namespace cardo::app {

void dress_application() {
  QApplication::setOrganizationName("Cardo");
  QApplication::setApplicationName("Editor");
  QApplication::setApplicationVersion(CARDO_VERSION);
  QApplication::setWindowIcon(icon_of("cell"));
  QApplication::setStyle("Fusion");
  // A bare system has no font at all, and Qt would draw a box for each letter. Wine may lack the one that it names,
  // and Qt would take the first that there is, even one of symbols.
  const bool is_missing =
      QSysInfo::productType() == "windows" && !QFontDatabase::hasFamily(QApplication::font().family());
  if (is_missing || QRawFont::fromFont(QApplication::font()).fontTable("cmap").isEmpty()) {
    const int own = QFontDatabase::addApplicationFont(":/fonts/latin.ttf");
    QApplication::setFont(QFont(QFontDatabase::applicationFontFamilies(own), 10));
  }
  QPalette palette(QColor(0x3a3e45), QColor(0x2b2e33));
  for (const auto role : {QPalette::Text, QPalette::WindowText, QPalette::ButtonText, QPalette::ToolTipText}) {
    palette.setColor(role, QColor(0xe4e6e9));
    palette.setColor(QPalette::Disabled, role, QColor(0x858a92));
  }
  palette.setColor(QPalette::Base, QColor(0x1f2125));
  palette.setColor(QPalette::AlternateBase, QColor(0x272a2f));
  palette.setColor(QPalette::ToolTipBase, QColor(0x1f2125));
  palette.setColor(QPalette::PlaceholderText, QColor(0x8d929a));
  palette.setColor(QPalette::Mid, QColor(0x565b64));
  palette.setColor(QPalette::Highlight, QColor(0x2b7fb8));
  palette.setColor(QPalette::HighlightedText, Qt::white);
  QApplication::setPalette(palette);
}

}  // namespace cardo::app
