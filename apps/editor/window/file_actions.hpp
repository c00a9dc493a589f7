#pragma once

#include <QImage>

#include "document/file_roles.hpp"
#include "session/autosave.hpp"
#include "session/workspace.hpp"
#include "window/export_dialog.hpp"

namespace cardo::app {

/// What the File menu does, with the questions that it must ask.
class FileActions {
 public:
  FileActions(Workspace& workspace, Autosave& autosave, QWidget& window);

  /// Offers to recover lost work; or else opens the file, or the default city if there is none or it fails.
  void begin(const QString& file);

  void start_new();
  /// Takes any file that Cardo reads for what it is. Asks for one if it is empty.
  void open(QString file = {});
  void save(const Session::Done& done = {});
  void save_as(const Session::Done& done = {});
  void export_city();
  void save_screenshot(const QImage& picture);

  // A preset replaces the settings as one step, and leaves the seed and the edits.
  void choose_preset();
  void load_preset();
  void save_preset();

  /// Does something that drops the city, once its changes are saved or the user has given them up.
  void after_asking(const Session::Done& action);

  /// Newest first.
  static QStringList recent_files();

 private:
  bool offer_recovery();
  /// Nothing if the user cancels.
  std::optional<FileRole> role_for(const QString& file);
  void use(const QString& file, FileRole role);
  void take_settings(Recipe preset, const std::string& name);
  void write(const QString& file, std::string_view bytes);
  QString stem() const;

  Workspace* workspace_;
  Session* session_;
  Autosave* autosave_;
  QWidget* window_;
  ExportChoice export_;
  bool needs_a_city_ = false;
  Connections connections_;
};

}  // namespace cardo::app
