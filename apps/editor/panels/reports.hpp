#pragma once

#include "session/workspace.hpp"

class QWidget;

// Each panel is in the file of its name.
namespace cardo::app {

/// The steps that can be undone and redone. A click goes to one.
QWidget* history_panel(Session& session);
QWidget* statistics_panel(Session& session);
/// The workspace's problems. A click flies to one.
QWidget* faults_panel(Workspace& workspace);

}  // namespace cardo::app
