#include <QListWidget>
#include <QPushButton>
#include <QVBoxLayout>

#include <QAction>
#include "base/lists.hpp"
#include "document/edit_targets.hpp"
#include "document/settings/labels.hpp"
#include "edit/reports.hpp"
#include "panels/reports.hpp"
#include "session/text.hpp"
#include "session/tied_connections.hpp"

namespace cardo::app {
namespace {

void list_edits(const City& city, QListWidget& list) {
  const std::vector<EditReport> reports = reports_of(city);
  const QSignalBlocker quiet(list);
  while (list.count() > count_of(reports)) delete list.takeItem(list.count() - 1);
  for (int i = 0; i < count_of(reports); ++i) {
    const EditReport& report = reports[i];
    if (i == list.count()) list.addItem("");
    list.item(i)->setText(QString("%1  %2: %3%4")
                              .arg(QString::number(i), qt(label_of(op_of(city.recipe.edits[i]))),
                                   qt(name_of(report.state)),
                                   report.message.empty() ? "" : " (" + qt(report.message) + ")"));
    list.item(i)->setCheckState(report.state == EditState::Off ? Qt::Unchecked : Qt::Checked);
    list.item(i)->setForeground(report.state == EditState::Replaced || report.state == EditState::Off
                                    ? list.palette().placeholderText()
                                    : list.palette().text());
  }
}

}  // namespace

QWidget* edits_panel(Workspace& workspace) {
  Session& session = workspace.session;
  auto* list = new QListWidget;
  list->setObjectName("edits");
  list->setFrameShape(QFrame::NoFrame);
  list->setWordWrap(true);
  list->setAlternatingRowColors(true);
  list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  list->setStyleSheet("QListView::indicator:unchecked { width: 11px; height: 11px; border: 1px solid #8d929a; }");
  auto* remove = new QPushButton("Remove this edit");
  remove->setObjectName("remove edit");
  // While work is under way, a row may soon stand for another edit.
  const auto enable = [&session, list, remove] { remove->setEnabled(list->currentRow() >= 0 && !session.is_busy()); };
  enable();
  QObject::connect(list, &QListWidget::currentRowChanged, remove, enable);
  QObject::connect(remove, &QPushButton::clicked, [&session, list] { session.remove_edit(list->currentRow()); });
  list->addAction("Remove", QKeySequence::Delete, remove, &QPushButton::click)->setShortcutContext(Qt::WidgetShortcut);
  QObject::connect(list, &QListWidget::itemChanged, [&session, list](QListWidgetItem* item) {
    list->setCurrentItem(item);
    session.switch_edit(list->row(item), item->checkState() == Qt::Checked);
  });
  const auto show = [&workspace, list] {
    const std::vector<Edit>& edits = workspace.session.snapshot()->city().recipe.edits;
    if (list->currentRow() < 0 || list->currentRow() >= count_of(edits)) return;
    workspace.pointed_out = line_drawn_by(edits[list->currentRow()]);
    if (!workspace.pointed_out.empty()) workspace.flight_wanted(bounds_of(workspace.pointed_out).centre());
  };
  QObject::connect(list, &QListWidget::currentRowChanged, show);
  QObject::connect(list, &QListWidget::itemClicked, show);

  auto* panel = new QWidget;
  auto* column = new QVBoxLayout(panel);
  column->setContentsMargins({});
  column->addWidget(list, 1);
  column->addWidget(remove);
  Connections& connections = connections_tied_to(*panel);
  connections += session.status_changed.listen(enable);
  connections +=
      session.city_changed.listen([&session, list](const SharedSnapshot& /*before*/, const Staleness& /*staleness*/) {
        list_edits(session.snapshot()->city(), *list);
      });
  return panel;
}

}  // namespace cardo::app
