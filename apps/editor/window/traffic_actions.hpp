#pragma once

#include <QAction>

#include "view/traffic/traffic_stream.hpp"

namespace cardo::app {

/// One to play or pause a view's traffic, and one to stop it. They show its state while the connections last.
QList<QAction*> traffic_actions(TrafficStream& traffic, QObject* parent, Connections& connections);

}  // namespace cardo::app
