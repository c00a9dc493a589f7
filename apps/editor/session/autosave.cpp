#include "session/autosave.hpp"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

#include "formats/files.hpp"
#include "session/text.hpp"

namespace cardo::app {
namespace {

/// Such a lock is given up only when its process has ended, however old it is.
std::unique_ptr<QLockFile> lock_for(const QString& stem) {
  auto lock = std::make_unique<QLockFile>(stem + ".lock");
  lock->setStaleLockTime(0);
  return lock;
}

void remove_copy(const QString& stem) {
  for (const char* ending : {".cardo", ".origin"}) QFile::remove(stem + ending);
}

}  // namespace

QString Autosave::folder() {
  return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery";
}

Autosave::Autosave(Session& session) : session_(&session) {
  QDir().mkpath(folder());
  take(folder() + "/" + QUuid::createUuid().toString(QUuid::Id128));
  delay_.setSingleShot(true);
  QObject::connect(&delay_, &QTimer::timeout, [this] { write(); });
  connections_ += session.status_changed.listen([this] { follow(); });
  worker_->on_failure = [this](const QString& reason) {
    if (!std::exchange(has_complained_, true))
      session_->failed("No copy of unsaved work can be kept. Save often.", sentence(reason));
  };
}

Autosave::~Autosave() {
  worker_.reset();
  if (given_up_ || !session_->status().modified) remove_copy(stem_);
}

void Autosave::take(const QString& stem) {
  stem_ = stem;
  lock_ = lock_for(stem);
  lock_->tryLock();
}

std::vector<Autosave::Orphan> Autosave::orphans() {
  std::vector<Orphan> found;
  for (const QFileInfo& copy : QDir(folder()).entryInfoList({"*.cardo"}, QDir::Files, QDir::Time)) {
    const QString stem = copy.path() + "/" + copy.completeBaseName();
    if (!lock_for(stem)->tryLock()) continue;
    QFile origin(stem + ".origin");
    found.push_back({stem, origin.open(QFile::ReadOnly) ? QString(origin.readAll()) : "", copy.lastModified()});
  }
  return found;
}

void Autosave::discard(const Orphan& orphan) { remove_copy(orphan.stem); }

void Autosave::recover(const Orphan& orphan) {
  session_->recover(path_of(orphan.stem + ".cardo"), path_of(orphan.original), [this, orphan] {
    remove_copy(stem_);
    take(orphan.stem);
    has_copy_ = true;
  });
}

void Autosave::follow() {
  const Status& status = session_->status();
  if (status.modified) {
    // A large city takes longer to write, so it is written less often.
    const auto milliseconds = static_cast<int>(2000 + status.snapshot->city().buildings.size() / 2);
    if ((copied_.lock() != status.snapshot || copied_files_ != status.editor_files) && !delay_.isActive())
      delay_.start(milliseconds);
  } else if (std::exchange(has_copy_, false)) {
    copied_.reset();
    worker_->run([stem = stem_](const std::atomic<bool>& /*stop*/) -> Worker::Finish {
      remove_copy(stem);
      return nullptr;
    });
  }
}

void Autosave::write() {
  const Status& status = session_->status();
  if (!status.modified) return;
  copied_ = status.snapshot;
  copied_files_ = status.editor_files;
  has_copy_ = true;
  worker_->run([stem = stem_, status](const std::atomic<bool>& /*stop*/) -> Worker::Finish {
    OutputFiles origin;
    origin.add(path_of(stem + ".origin"), text_of(status.file).toStdString());
    origin.commit();
    write_city(status.snapshot->city(), status.snapshot->inputs(), status.editor_files, path_of(stem + ".cardo"));
    return nullptr;
  });
}

}  // namespace cardo::app
