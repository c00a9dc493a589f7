#include <QLineEdit>
#include <QListWidget>
#include <QVBoxLayout>
#include "base/lists.hpp"
#include "document/settings/labels.hpp"
#include "model/derived/building_style.hpp"
#include "panels/reports.hpp"
#include "session/text.hpp"
#include "session/tied_connections.hpp"

namespace cardo::app {
namespace {

struct Match {
  QString words;
  std::vector<Item> items;
};

/// Its tag, and what it is if that stands out: its civic use, or the style or model that it was placed with.
std::string words_for(const Building& building, const City& city) {
  std::string kind = building.placed ? style_name(building, city) : "";
  if (is_civic(building.use) && building.sections.empty()) kind = name_of(building.use);
  return building.tag + (kind.empty() || building.tag.empty() ? "" : ", ") + kind;
}

/// A name may be given in part, and an id only whole. All the streets of one name are one match.
std::vector<Match> matches_for(const QString& text, const City& city) {
  constexpr std::size_t kMostMatches = 300;
  std::vector<Match> matches;
  const Id id = text.toULongLong();
  const auto consider = [&](const Item& item, Id own, const std::string& name) {
    if (own != id && (name.empty() || !qt(name).contains(text, Qt::CaseInsensitive))) return;
    const QString words = qt(label_of(name_of(item.kind))) + ": " + (own == id ? text : qt(name));
    const auto same = item.kind == Kind::Street ? std::ranges::find(matches, words, &Match::words) : matches.end();
    if (same != matches.end()) {
      same->items.push_back(item);
    } else if (matches.size() < kMostMatches) {
      matches.push_back({words, {item}});
    }
  };
  const std::vector<Marker>& markers = city.placements->markers;
  for (int i = 0; i < count_of(markers); ++i) consider({Kind::Marker, i}, markers[i].id, markers[i].name);
  for (int i = 0; i < count_of(city.buildings); ++i)
    consider({Kind::Building, i}, city.buildings[i].id, words_for(city.buildings[i], city));
  for (int i = 0; i < count_of(city.network.streets); ++i)
    consider({Kind::Street, i}, city.network.streets[i].id, city.network.streets[i].name);
  for (int i = 0; i < count_of(city.blocks); ++i) consider({Kind::Block, i}, city.blocks[i].id, "");
  for (const Lot& lot : city.lots) consider({Kind::Block, lot.block}, lot.id, "");
  return matches;
}

class FindPanel : public QWidget {
 public:
  explicit FindPanel(Workspace& workspace) : workspace_(&workspace) {
    field_->setObjectName("find");
    field_->setPlaceholderText("A street, landmark, tag, marker or id");
    field_->setClearButtonEnabled(true);
    list_->setObjectName("found");
    list_->setFrameShape(QFrame::NoFrame);
    setFocusProxy(field_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(field_);
    column->addWidget(list_, 1);
    connect(field_, &QLineEdit::textChanged, this, [this] { search(); });
    connect(field_, &QLineEdit::returnPressed, this, [this] { show_match(0); });
    for (const auto signal : {&QListWidget::itemClicked, &QListWidget::itemActivated})
      connect(list_, signal, this, [this](QListWidgetItem* item) { show_match(list_->row(item)); });
    connections_ += workspace.session.city_changed.listen(
        [this](const SharedSnapshot& /*before*/, const Staleness& /*staleness*/) { search(); });
  }

 private:
  void search() {
    const QString text = field_->text().trimmed();
    const Snapshot* snapshot = workspace_->session.snapshot();
    matches_ = text.isEmpty() || snapshot == nullptr ? std::vector<Match>() : matches_for(text, snapshot->city());
    list_->clear();
    for (const Match& match : matches_) list_->addItem(match.words);
    if (!matches_.empty() || text.isEmpty()) return;
    list_->addItem("Nothing is called that.");
    list_->item(0)->setFlags(Qt::NoItemFlags);
  }

  void show_match(int row) {
    if (row >= count_of(matches_)) return;
    const std::vector<Item>& items = matches_[row].items;
    workspace_->select(items);
    workspace_->flight_wanted(place_of(items[items.size() / 2], *workspace_->session.snapshot()));
  }

  Workspace* workspace_;
  QLineEdit* field_ = new QLineEdit;
  QListWidget* list_ = new QListWidget;
  std::vector<Match> matches_;
  Connections connections_;
};

}  // namespace

QWidget* find_panel(Workspace& workspace) { return new FindPanel(workspace); }

}  // namespace cardo::app
