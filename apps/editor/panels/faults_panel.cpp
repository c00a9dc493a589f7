#include <QListWidget>

#include "base/lists.hpp"
#include "panels/reports.hpp"

#include "session/tied_connections.hpp"

namespace cardo::app {

QWidget* faults_panel(Workspace& workspace) {
  auto* list = new QListWidget;
  list->setObjectName("faults");
  list->setFrameShape(QFrame::NoFrame);
  list->setWordWrap(true);
  list->setAlternatingRowColors(true);
  list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  const auto fly = [&workspace, list](QListWidgetItem* item) {
    const int row = list->row(item);
    if (row >= count_of(workspace.problems)) return;
    if (const std::optional<Vec2> place = workspace.problems[row].at) workspace.flight_wanted(*place);
  };
  QObject::connect(list, &QListWidget::itemClicked, fly);
  QObject::connect(list, &QListWidget::itemActivated, fly);
  connections_tied_to(*list) += workspace.problems_changed.listen([&workspace, list] {
    list->clear();
    for (const Problem& problem : workspace.problems) list->addItem(problem.words);
    if (list->count() > 0) return;
    list->addItem("No faults, and every edit has found its place.");
    list->item(0)->setFlags(Qt::NoItemFlags);
  });
  return list;
}

}  // namespace cardo::app
