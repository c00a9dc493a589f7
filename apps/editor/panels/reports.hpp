#pragma once

#include "session/workspace.hpp"

class QWidget;

// Each panel is in the file of its name.
namespace cardo::app {

/// The steps that can be undone and redone. A click goes to one.
QWidget* history_panel(Session& session);
/// The edits, each with its state. A click flies to one, and a button removes it.
QWidget* edits_panel(Workspace& workspace);
QWidget* statistics_panel(Session& session);
/// The workspace's problems. A click flies to one.
QWidget* faults_panel(Workspace& workspace);

}  // namespace cardo::app
