#include <QApplication>
#include <QMessageBox>
#include <iostream>
#include <span>
#include <string_view>

#include "view/scene_view.hpp"
#include "window/main_window.hpp"
#include "window/theme.hpp"

namespace {

constexpr std::string_view kUsage =
    "Usage: cardo-editor [FILE]\n"
    "Opens a saved city (.cardo) or a recipe (.json), or else the default city.\n";

/// Without one, Qt would abort.
bool has_display() {
#if defined(Q_OS_UNIX) && !defined(Q_OS_MACOS)
  return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
         !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
#else
  return true;
#endif
}

}  // namespace

int main(int count, char** words) {
  using namespace cardo::app;
  for (const std::string_view word : std::span(words, count).subspan(1)) {
    if (word != "--help" && word != "-h" && word != "--version") continue;
    std::cout << (word == "--version" ? "cardo-editor " CARDO_VERSION "\n" : kUsage);
    return 0;
  }
  if (!has_display()) {
    std::cerr << "error: the editor needs a display, and DISPLAY is not set; the command line, cardo, needs none\n";
    return 1;
  }
  request_opengl();
  const QApplication application(count, words);
  const QStringList files = QApplication::arguments().mid(1);
  if (files.size() > 1 || files.value(0).startsWith('-')) {
    std::cerr << kUsage;
    return 2;
  }
  dress_application();
  if (const QString problem = opengl_problem(); !problem.isEmpty()) {
    std::cerr << "error: " << problem.toStdString() << '\n';
    QMessageBox::critical(nullptr, "Cardo", problem);
    return 1;
  }
  MainWindow window;
  window.show();
  window.begin(files.value(0));
  return QApplication::exec();
}
