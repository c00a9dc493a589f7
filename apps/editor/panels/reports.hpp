#pragma once

#include "session/workspace.hpp"

class QWidget;

// Each panel is in the file of its name.
namespace cardo::app {

/// The steps that can be undone and redone. A click goes to one.
QWidget* history_panel(Session& session);
/// The edits, each with its state. Choosing one shows it, its box switches it off, and a button removes it.
QWidget* edits_panel(Workspace& workspace);
QWidget* statistics_panel(Session& session);
/// The workspace's problems. A click flies to one.
QWidget* faults_panel(Workspace& workspace);

/// Finds streets, tags, markers and ids.
QWidget* find_panel(Workspace& workspace);
/// The snapping and the reference image.
QWidget* aids_panel(Workspace& workspace);
/// The styles, props and models, each with a picture. A click takes up the tool that places it.
QWidget* assets_panel(Workspace& workspace);

}  // namespace cardo::app
