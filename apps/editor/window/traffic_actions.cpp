#include "window/traffic_actions.hpp"

#include "forms/icons.hpp"

namespace cardo::app {

QList<QAction*> traffic_actions(TrafficStream& traffic, QObject* parent, Connections& connections) {
  using enum TrafficStream::State;
  auto* play = new QAction(parent);
  play->setObjectName("Play the traffic");
  play->setShortcut(Qt::Key_F5);
  QObject::connect(play, &QAction::triggered,
                   [&traffic] { traffic.set_state(traffic.state() == Playing ? Paused : Playing); });
  auto* stop = new QAction(icon_of("stop"), "&Stop the traffic", parent);
  stop->setObjectName("Stop the traffic");
  stop->setShortcut({"Shift+F5"});
  QObject::connect(stop, &QAction::triggered, [&traffic] { traffic.set_state(Off); });
  const auto show_state = [&traffic, play, stop] {
    const bool plays = traffic.state() == Playing;
    play->setText(plays ? "&Pause the traffic" : "&Play the traffic");
    play->setIcon(icon_of(plays ? "pause" : "play"));
    stop->setEnabled(traffic.state() != Off);
    for (QAction* action : {play, stop})
      action->setToolTip(action->iconText() + " (" + action->shortcut().toString(QKeySequence::NativeText) + ")");
  };
  show_state();
  connections += traffic.state_changed.listen(show_state);
  return {play, stop};
}

}  // namespace cardo::app
