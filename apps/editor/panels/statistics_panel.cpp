#include <QHeaderView>
#include <QTreeWidget>

#include "base/lists.hpp"
#include "panels/reports.hpp"
#include "session/text.hpp"

namespace cardo::app {
namespace {

using Figures = std::vector<std::pair<QString, QString>>;

QString figure(double value, int decimals = 0, const QString& unit = {}) {
  return QLocale(QLocale::English).toString(value, 'f', decimals) + unit;
}

Figures figures_of(const City& city) {
  std::vector<int> by_district(city.districts->list.size());
  double floor_area = 0;
  double tallest = 0;
  for (const Building& building : city.buildings) {
    ++by_district[building.district];
    tallest = std::max(tallest, building.height());
    for (const Mass& mass : building.masses) floor_area += area_of(mass.outline.rings) * mass.floors;
  }
  double streets = 0;
  for (const Street& street : city.network.streets) streets += length_of(metres(street.points));
  double parks = 0;
  for (const Lot& lot : city.lots) parks += lot.use == Use::Park ? area_of(lot.shape.rings) : 0;
  const auto nodes_with = [&](std::size_t least, std::size_t most) {
    return std::ranges::count_if(city.network.nodes, [&](const Node& node) {
      return !node.exit && node.arms.size() >= least && node.arms.size() <= most;
    });
  };

  Figures figures{{"Buildings", figure(city.buildings.size())}};
  for (std::size_t i = 0; i < by_district.size(); ++i)
    figures.emplace_back("    " + qt(city.districts->list[i].name), figure(by_district[i]));
  append(figures, {{"Tallest", figure(tallest, 0, " m")},
                   {"Floor area", figure(floor_area / 1e6, 2, " km²")},
                   {"Lots", figure(city.lots.size())},
                   {"Blocks", figure(city.blocks.size())},
                   {"Parks", figure(parks / 1e4, 1, " ha")},
                   {"Streets", figure(streets / 1000, 1, " km")},
                   {"Junctions", figure(nodes_with(3, 99))},
                   {"Dead ends", figure(nodes_with(1, 1))},
                   {"Edits", figure(city.recipe.edits.size())}});
  return figures;
}

class StatisticsPanel : public QTreeWidget {
 public:
  explicit StatisticsPanel(Session& session) : session_(&session) {
    setObjectName("statistics");
    setColumnCount(2);
    setHeaderHidden(true);
    setRootIsDecorated(false);
    setFrameShape(QFrame::NoFrame);
    setSelectionMode(NoSelection);
    header()->setSectionResizeMode(QHeaderView::Stretch);
    connections_ +=
        session.city_changed.listen([this](const SharedSnapshot& /*before*/, const Staleness& /*staleness*/) {
          is_stale_ = true;
          viewport()->update();
        });
  }

 protected:
  /// A panel that is hidden behind another costs nothing.
  void paintEvent(QPaintEvent* event) override {
    if (std::exchange(is_stale_, false)) count();
    QTreeWidget::paintEvent(event);
  }

 private:
  void count() {
    const Figures figures = figures_of(session_->snapshot()->city());
    if (topLevelItemCount() != count_of(figures)) clear();
    for (int i = 0; i < count_of(figures); ++i) {
      QTreeWidgetItem* row = i < topLevelItemCount() ? topLevelItem(i) : new QTreeWidgetItem(this);
      row->setText(0, figures[i].first);
      row->setText(1, figures[i].second);
      row->setTextAlignment(1, Qt::AlignRight | Qt::AlignVCenter);
    }
  }

  Session* session_;
  bool is_stale_ = false;
  Connections connections_;
};

}  // namespace

QWidget* statistics_panel(Session& session) { return new StatisticsPanel(session); }

}  // namespace cardo::app
