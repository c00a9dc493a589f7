#pragma once

#include <QMainWindow>

#include "session/checker.hpp"
#include "session/input_watcher.hpp"
#include "window/file_actions.hpp"
#include "window/toolbox.hpp"
#include "window/viewport.hpp"

class QLabel;

namespace cardo::app {

class MainWindow : public QMainWindow {
 public:
  MainWindow();
  MainWindow(const MainWindow&) = delete;
  MainWindow& operator=(const MainWindow&) = delete;
  ~MainWindow() override;

  /// Call it once the window is shown. `file` may be empty.
  void begin(const QString& file) { files_.begin(file); }

  Workspace& workspace() { return workspace_; }
  Viewport& viewport() { return *viewport_; }
  const Autosave& autosave() const { return autosave_; }
  const Checker& checker() const { return checker_; }

 protected:
  void closeEvent(QCloseEvent* event) override;
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dropEvent(QDropEvent* event) override;

 private:
  /// A stored layout of the panels is of no use once there are others.
  static constexpr int kLayoutVersion = 1;

  void add_docks();
  void show_tool();
  void show_title();

  // These are in menus.cpp.
  void add_file_menu(QToolBar& bar);
  void add_edit_menu(QToolBar& bar);
  void add_view_menu(QToolBar& bar);
  void add_layers_menu(QMenu& view);
  void add_other_menus();

  Workspace workspace_;
  Autosave autosave_{workspace_.session};
  InputWatcher watcher_{workspace_.session};
  Checker checker_{workspace_};
  FileActions files_{workspace_, autosave_, *this};
  Toolbox toolbox_{workspace_, *this};
  Viewport* viewport_;
  QLabel* hint_;
  QByteArray first_layout_;
  int overlays_ = kFaultsOverlay;
  bool may_close_ = false;
  Connections connections_;
};

}  // namespace cardo::app
