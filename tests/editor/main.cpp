#include <gtest/gtest.h>

#include <QApplication>
#include <QTemporaryDir>

#include "view/scene_view.hpp"
#include "window/theme.hpp"

int main(int count, char** words) {
  testing::InitGoogleTest(&count, words);
  // The user's own settings and unsaved work are left alone. A test's child process shares its parent's.
  const QTemporaryDir home;
  if (qEnvironmentVariableIsEmpty("CARDO_TEST_HOME")) qputenv("CARDO_TEST_HOME", home.path().toUtf8());
  for (const char* name : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"})
    qputenv(name, qgetenv("CARDO_TEST_HOME"));
  QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
  cardo::app::request_opengl();
  const QApplication application(count, words);
  QApplication::setQuitOnLastWindowClosed(false);
  cardo::app::dress_application();
  return RUN_ALL_TESTS();
}
