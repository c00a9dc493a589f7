#include <QListWidget>

#include "base/lists.hpp"
#include "panels/reports.hpp"
#include "session/text.hpp"
#include "session/tied_connections.hpp"

namespace cardo::app {

QWidget* history_panel(Session& session) {
  auto* list = new QListWidget;
  list->setObjectName("history");
  list->setFrameShape(QFrame::NoFrame);
  QObject::connect(list, &QListWidget::currentRowChanged, [&session](int row) { session.go_to(row); });
  connections_tied_to(*list) += session.status_changed.listen([&session, list] {
    if (session.is_busy()) return;
    const Status& status = session.status();
    const QSignalBlocker quiet(list);
    while (list->count() > count_of(status.history)) delete list->takeItem(list->count() - 1);
    for (int i = 0; i < count_of(status.history); ++i) {
      if (i == list->count()) list->addItem("");
      list->item(i)->setText(qt(status.history[i]));
      list->item(i)->setForeground(i > status.step ? list->palette().placeholderText() : list->palette().text());
    }
    list->setCurrentRow(status.step);
  });
  return list;
}

}  // namespace cardo::app
