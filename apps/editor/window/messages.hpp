#pragma once

#include "session/workspace.hpp"

class QLabel;
class QStatusBar;
class QWidget;

namespace cardo::app {

/// A strip that says what failed and why, until it is closed or something else is asked for. It stops no work.
QWidget* failure_banner(Session& session);

/// Gives a status bar its progress and its Cancel button. Returns the label for the tool's hint.
QLabel* fill_status_bar(QStatusBar& bar, Session& session);

}  // namespace cardo::app
