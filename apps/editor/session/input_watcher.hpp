#pragma once

#include <QFileSystemWatcher>
#include <QTimer>

#include <map>

#include "session/session.hpp"

namespace cardo::app {

/// Reloads a file of the recipe, or one that its styles include, when its contents change on disk.
class InputWatcher {
 public:
  explicit InputWatcher(Session& session);

 private:
  void follow();
  void look();

  Session* session_;
  std::map<std::filesystem::path, std::pair<qint64, qint64>> stamps_;  ///< Each file's time and size.
  QFileSystemWatcher watcher_;
  QTimer calm_;
  Connections connections_;
};

}  // namespace cardo::app
