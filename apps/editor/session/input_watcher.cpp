#include "session/input_watcher.hpp"

#include <QDateTime>
#include <QFileInfo>

#include "formats/input_files.hpp"
#include "session/text.hpp"

namespace cardo::app {
namespace {

std::pair<qint64, qint64> stamp_of(const std::filesystem::path& file) {
  const QFileInfo info(text_of(file));
  return {info.exists() ? info.lastModified().toMSecsSinceEpoch() : 0, info.size()};
}

}  // namespace

InputWatcher::InputWatcher(Session& session) : session_(&session) {
  // A paint program may write a file in several goes, or put a new one in its place.
  calm_.setSingleShot(true);
  calm_.setInterval(400);
  QObject::connect(&watcher_, &QFileSystemWatcher::fileChanged, [this] { calm_.start(); });
  QObject::connect(&watcher_, &QFileSystemWatcher::directoryChanged, [this] { calm_.start(); });
  QObject::connect(&calm_, &QTimer::timeout, [this] { look(); });
  connections_ += session.city_changed.listen([this](const SharedSnapshot& before, const Staleness& /*staleness*/) {
    if (!before) stamps_.clear();
    follow();
  });
}

void InputWatcher::follow() {
  decltype(stamps_) stamps;
  QStringList wanted;
  const City& city = session_->snapshot()->city();
  std::vector<NamedFile> files = files_of(city.recipe);
  for (const Style& style : city.library->styles) {
    if (std::ranges::count(files, style.file, &NamedFile::path) == 0) continue;
    for (const auto& [included, text] : style.texts) files.push_back({"", included});
  }
  for (const NamedFile& file : files) {
    // The relative paths in a saved city are from a folder that is not known.
    if (file.path.is_relative()) continue;
    stamps[file.path] = stamps_.contains(file.path) ? stamps_[file.path] : stamp_of(file.path);
    for (const QString& path : {text_of(file.path), text_of(file.path.parent_path())}) {
      if (QFileInfo::exists(path) && !wanted.contains(path)) wanted.push_back(path);
    }
  }
  stamps_ = std::move(stamps);
  for (const QString& path : watcher_.files() + watcher_.directories()) {
    if (!wanted.removeOne(path)) watcher_.removePath(path);
  }
  if (!wanted.empty()) watcher_.addPaths(wanted);
}

void InputWatcher::look() {
  for (auto& [file, stamp] : stamps_) {
    const auto now = stamp_of(file);
    if (now.first != 0 && std::exchange(stamp, now) != now) session_->reload(file);
  }
  follow();
}

}  // namespace cardo::app
