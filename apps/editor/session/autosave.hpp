#pragma once

#include <QDateTime>
#include <QLockFile>
#include <QTimer>

#include "session/session.hpp"

namespace cardo::app {

/// Keeps a copy of unsaved work in the user's data folder. The copy goes when the work is saved or given up.
class Autosave {
 public:
  /// The copy of an editor that is no longer running.
  struct Orphan {
    QString stem;      ///< Its path, without the ending.
    QString original;  ///< The file that it was being saved to, if any.
    QDateTime time;
  };

  explicit Autosave(Session& session);
  Autosave(const Autosave&) = delete;
  Autosave& operator=(const Autosave&) = delete;
  ~Autosave();

  static QString folder();
  /// Newest first.
  static std::vector<Orphan> orphans();
  static void discard(const Orphan& orphan);
  /// Opens it, and takes it over once that has worked.
  void recover(const Orphan& orphan);

  /// The user has chosen to close without saving.
  void give_up() { given_up_ = true; }
  /// Whether a copy is still to be written.
  bool is_behind() const { return delay_.isActive() || (worker_ && worker_->is_busy()); }

 private:
  void take(const QString& stem);
  void follow();
  void write();

  Session* session_;
  QString stem_;
  std::unique_ptr<QLockFile> lock_;
  std::weak_ptr<const Snapshot> copied_;
  EditorFiles copied_files_;
  bool has_copy_ = false;
  bool given_up_ = false;
  bool has_complained_ = false;
  QTimer delay_;
  std::unique_ptr<Worker> worker_ = std::make_unique<Worker>();
  Connections connections_;
};

}  // namespace cardo::app
