#pragma once

#include "session/workspace.hpp"
#include "view/navigator.hpp"

class QMenu;
class QWidget;

namespace cardo::app {

/// Keeps named viewpoints with the city, and goes back to them.
QMenu* bookmarks_menu(Workspace& workspace, Navigator& navigator, QWidget* window);

}  // namespace cardo::app
