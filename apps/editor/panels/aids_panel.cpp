#include <QScrollArea>
#include <QVBoxLayout>
#include "forms/form.hpp"
#include "panels/reports.hpp"
#include "session/tied_connections.hpp"

namespace cardo::app {

QWidget* aids_panel(Workspace& workspace) {
  DrawingAids& aids = workspace.aids;
  auto* form = new Form({.settings = [&aids] { return aids.settings(); },
                         .changed = [&aids](const Setting& /*setting*/, Gesture /*gesture*/) { aids.commit(); }});
  auto* panel = new QScrollArea;
  panel->setWidget(new QWidget);
  panel->setWidgetResizable(true);
  panel->setFrameShape(QFrame::NoFrame);
  auto* column = new QVBoxLayout(panel->widget());
  column->addWidget(form);
  column->addStretch(1);
  connections_tied_to(*panel) += aids.changed.listen([form] { form->refresh(); });
  return panel;
}

}  // namespace cardo::app
