#include "window/bookmarks.hpp"

#include <QInputDialog>
#include <QJsonObject>
#include <QMenu>
#include "session/text.hpp"

namespace cardo::app {
namespace {

constexpr const char* kBookmarksFile = "editor/bookmarks.json";

QJsonObject bookmark_of(const QString& name, const Viewpoint& view) {
  return {{"name", name},        {"mode", static_cast<int>(view.mode)},
          {"x", view.focus.x},   {"y", view.focus.y},
          {"range", view.range}, {"yaw", view.yaw},
          {"pitch", view.pitch}};
}

Viewpoint viewpoint_in(const QJsonObject& bookmark) {
  return {static_cast<CameraMode>(std::clamp(bookmark["mode"].toInt(), 0, 2)),
          {bookmark["x"].toDouble(), bookmark["y"].toDouble(), 0},
          std::clamp(bookmark["range"].toDouble(), 12.0, 60'000.0),
          bookmark["yaw"].toDouble(),
          std::clamp(bookmark["pitch"].toDouble(), radians(-88), radians(85))};
}

class BookmarksMenu : public QMenu {
 public:
  BookmarksMenu(Workspace& workspace, Navigator& navigator, QWidget* window)
      : QMenu("&Bookmarks", window), workspace_(&workspace), navigator_(&navigator) {
    addAction("&Add a bookmark…", {"Ctrl+B"}, this, [this] { ask_for_name(); });
    removals_ = addMenu("&Remove");
    removals_->setEnabled(false);
    addSeparator();
    connections_ += workspace.session.status_changed.listen([this] {
      const std::string text = workspace_->session.editor_file(kBookmarksFile);
      if (std::exchange(listed_, text) != text) list();
    });
  }

 private:
  QJsonArray bookmarks() const { return QJsonDocument::fromJson(QByteArray::fromStdString(listed_)).array(); }
  void keep(const QJsonArray& all) const {
    workspace_->session.set_editor_file(kBookmarksFile, all.empty() ? "" : json_of(all));
  }

  void ask_for_name() {
    QJsonArray all = bookmarks();
    const QString name = QInputDialog::getText(parentWidget(), "Add a bookmark", "Name", QLineEdit::Normal,
                                               QString("View %1").arg(all.size() + 1));
    if (name.isEmpty()) return;
    all.append(bookmark_of(name, workspace_->viewpoint));
    keep(all);
  }

  void list() {
    constexpr int kFixedActions = 3;
    constexpr int kFirstKey = 5;
    qDeleteAll(actions().mid(kFixedActions));
    removals_->clear();
    const QJsonArray all = bookmarks();
    for (int i = 0; i < all.size(); ++i) {
      const QJsonObject bookmark = all[i].toObject();
      const QString name = bookmark["name"].toString().replace('&', "&&");
      QAction* action = addAction(name, this, [this, bookmark] { navigator_->jump_to(viewpoint_in(bookmark)); });
      if (kFirstKey + i <= 9) action->setShortcut(QString::number(kFirstKey + i));
      removals_->addAction(name, this, [this, i] {
        QJsonArray rest = bookmarks();
        rest.removeAt(i);
        keep(rest);
      });
    }
    removals_->setEnabled(!all.empty());
  }

  Workspace* workspace_;
  Navigator* navigator_;
  QMenu* removals_ = nullptr;
  std::string listed_;
  Connections connections_;
};

}  // namespace

QMenu* bookmarks_menu(Workspace& workspace, Navigator& navigator, QWidget* window) {
  return new BookmarksMenu(workspace, navigator, window);
}

}  // namespace cardo::app
