#include <QListWidget>
#include <QPushButton>
#include <QTabBar>
#include <QVBoxLayout>
#include <map>
#include "base/lists.hpp"
#include "base/text.hpp"
#include "document/settings/labels.hpp"
#include "document/thumbnails.hpp"
#include "formats/recipe/edit_json.hpp"
#include "forms/file_dialogs.hpp"
#include "panels/reports.hpp"
#include "session/text.hpp"

namespace cardo::app {
namespace {

struct Asset {
  QString name;
  Edit edit;  ///< It places one.
};

enum class AssetKind : std::uint8_t { Styles, Props, Models };

std::vector<Asset> assets_of(AssetKind kind, const Library& library) {
  std::vector<Asset> assets;
  if (kind == AssetKind::Props) {
    for (const std::string_view type : placeable_types())
      assets.push_back({qt(label_of(type)), AddProp{.type = std::string(type)}});
  } else if (kind == AssetKind::Styles) {
    for (const Style& style : library.styles) {
      if (!is_among(style.name, "base civic"))
        assets.push_back({qt(label_of(style.name)),
                          PlaceBuilding{.building = {.style = style.file.empty() ? path_of(style.name) : style.file}}});
    }
  } else {
    for (const PropModel& model : library.props)
      assets.push_back(
          {text_of(model.path.filename()), PlaceModel{.model = model.path, .units = model.units, .up = model.up}});
  }
  std::ranges::stable_sort(assets, {}, &Asset::name);
  return assets;
}

class AssetsPanel : public QWidget {
 public:
  explicit AssetsPanel(Workspace& workspace) : workspace_(&workspace) {
    for (const char* name : {"Styles", "Props", "Models"}) tabs_->addTab(name);
    list_->setObjectName("assets");
    list_->setFrameShape(QFrame::NoFrame);
    list_->setViewMode(QListView::IconMode);
    list_->setMovement(QListView::Static);
    list_->setResizeMode(QListView::Adjust);
    list_->setIconSize({kSide, kSide});
    list_->setGridSize({kSide + 14, kSide + fontMetrics().height() + 10});
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    for (QWidget* part : QWidgetList{tabs_, list_, add_}) column->addWidget(part);
    connect(tabs_, &QTabBar::currentChanged, this, [this] { refresh(); });
    connect(list_, &QListWidget::itemClicked, this,
            [this](QListWidgetItem* item) { workspace_->tool_wanted(assets_.at(list_->row(item)).edit); });
    connect(add_, &QPushButton::clicked, this, [this] { add_file(); });
    connections_ +=
        workspace.session.city_changed.listen([this](const SharedSnapshot& /*before*/, const Staleness& /*staleness*/) {
          if (isVisible() && workspace_->session.snapshot()->city().library != library_) refresh();
        });
  }

 protected:
  /// The pictures take time, so they wait until they are looked at.
  void paintEvent(QPaintEvent* /*event*/) override {
    if (workspace_->session.snapshot() != nullptr && workspace_->session.snapshot()->city().library != library_)
      refresh();
  }

 private:
  static constexpr int kSide = 76;

  AssetKind kind() const { return static_cast<AssetKind>(tabs_->currentIndex()); }

  void add_file() {
    const bool is_style = kind() == AssetKind::Styles;
    const QString file =
        ask_file_to_open(window(), "Choose a file", is_style ? "Styles (*.style)" : filter_for("model"));
    if (!file.isEmpty())
      workspace_->tool_wanted(is_style ? Edit(PlaceBuilding{.building = {.style = path_of(file)}})
                                       : PlaceModel{.model = path_of(file)});
  }

  void refresh() {
    const Snapshot* snapshot = workspace_->session.snapshot();
    if (snapshot == nullptr) return;
    // The user's files may have changed.
    if (std::exchange(library_, snapshot->city().library) != library_)
      std::erase_if(pictures_, [](const auto& picture) { return picture.first.find('.') != std::string::npos; });
    assets_ = assets_of(kind(), *library_);
    add_->setVisible(kind() != AssetKind::Props);
    list_->clear();
    QPixmap blank(kSide, kSide);
    blank.fill(palette().button().color());
    for (const Asset& asset : assets_) {
      const auto picture = pictures_.find(edit_text(asset.edit));
      const bool is_there = picture != pictures_.end() && !picture->second.isNull();
      (new QListWidgetItem(is_there ? picture->second : blank, asset.name, list_))
          ->setToolTip("<p>" + asset.name.toHtmlEscaped());
    }
    draw_next();
  }

  void draw_next() {
    const auto next =
        std::ranges::find_if(assets_, [&](const Asset& asset) { return !pictures_.contains(edit_text(asset.edit)); });
    if (next == assets_.end() || worker_.is_busy()) return;
    worker_.run([this, edit = next->edit, library = library_](const std::atomic<bool>& stop) -> Worker::Finish {
      Context context(1, until(stop));
      QImage picture;
      try {
        const Image image = thumbnail_of_edit(edit, library, 2 * kSide, context);
        picture = QImage(reinterpret_cast<const uchar*>(image.values().data()), image.columns(), image.rows(),
                         QImage::Format_RGBX8888)
                      .copy();
      } catch (const InputError&) {
        picture = {};
      }
      return [this, key = edit_text(edit), picture] { take(key, QPixmap::fromImage(picture)); };
    });
  }

  void take(const std::string& key, const QPixmap& picture) {
    pictures_[key] = picture;
    for (int i = 0; i < count_of(assets_) && !picture.isNull(); ++i) {
      if (edit_text(assets_[i].edit) == key) list_->item(i)->setIcon(picture);
    }
    draw_next();
  }

  Workspace* workspace_;
  QTabBar* tabs_ = new QTabBar;
  QListWidget* list_ = new QListWidget;
  QPushButton* add_ = new QPushButton("From a file…");
  std::shared_ptr<const Library> library_;
  std::vector<Asset> assets_;
  std::map<std::string, QPixmap> pictures_;  ///< By the text of their edits. Null for what cannot be built.
  Worker worker_;
  Connections connections_;
};

}  // namespace

QWidget* assets_panel(Workspace& workspace) { return new AssetsPanel(workspace); }

}  // namespace cardo::app
