#include "window/flight_window.hpp"

#include <QLabel>
#include <QToolButton>
#include <QVBoxLayout>

#include "session/text.hpp"
#include "window/traffic_actions.hpp"

namespace cardo::app {
namespace {

Recipe unedited(Recipe recipe) {
  recipe.edits.clear();
  recipe.exports = {};
  return recipe;
}

}  // namespace

FlightWindow::FlightWindow(const Snapshot& snapshot, QWidget* parent)
    : QDialog(parent, Qt::Window), view_(new FlightView(unedited(snapshot.city().recipe), snapshot.inputs())) {
  setAttribute(Qt::WA_DeleteOnClose);
  setWindowTitle("The endless world");
  resize(parent->size() * 0.85);
  auto* status = new QLabel;
  status->setObjectName("flight status");
  status->setMargin(6);
  status->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins({});
  layout->setSpacing(0);
  layout->addWidget(view_, 1);
  auto* row = new QHBoxLayout;
  layout->addLayout(row);
  row->addWidget(status, 1);
  for (QAction* action : traffic_actions(view_->traffic(), this, connections_)) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setAutoRaise(true);
    button->setFocusPolicy(Qt::NoFocus);
    row->addWidget(button);
  }
  view_->setFocus();

  connections_ += view_->changed.listen([this, status] {
    const glm::dvec3 km = view_->viewpoint().focus / 1000.0;
    status->setText(QString("%1 km east, %2 km north  ·  %3 of %4 MB  ·  W A S D fly, Shift is faster, drag turns, the "
                            "wheel climbs, Home returns")
                        .arg(km.x, 0, 'f', 1)
                        .arg(km.y, 0, 'f', 1)
                        .arg(view_->stream().bytes() / 1'000'000)
                        .arg(FlightStream::kBudget / 1'000'000));
  });
  connections_ += view_->failed.listen([status](const QString& reason) {
    status->setText("This part of the world cannot be shown. " + sentence(reason));
  });
  connections_ += view_->traffic().failed.listen(
      [status](const QString& reason) { status->setText("The traffic cannot be played. " + sentence(reason)); });
}

}  // namespace cardo::app
