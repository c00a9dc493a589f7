#pragma once

#include "tools/tool.hpp"

namespace cardo::app {

/// A control in the options bar.
struct ToolOption {
  std::string key;  ///< Of an edit.
  std::optional<Interval> range;
};

struct ToolEntry {
  QString name;
  QString icon;
  QString shortcut;
  QString hint;
  std::unique_ptr<Tool> (*make)(Workspace&, Edit);
  Edit edit;
  std::vector<ToolOption> options;
  int overlays = 0;  ///< They are shown while it is in use.
};

/// In groups, as the toolbar shows them.
const std::vector<std::vector<ToolEntry>>& tool_catalogue();

// Each is in the file of its name.
std::unique_ptr<Tool> select_tool(Workspace& workspace, Edit edit);
std::unique_ptr<Tool> cell_tool(Workspace& workspace, Edit edit);
std::unique_ptr<Tool> junction_tool(Workspace& workspace, Edit edit);
std::unique_ptr<Tool> line_tool(Workspace& workspace, Edit edit);
std::unique_ptr<Tool> draw_tool(Workspace& workspace, Edit edit);
std::unique_ptr<Tool> click_tool(Workspace& workspace, Edit edit);
std::unique_ptr<Tool> brush_tool(Workspace& workspace, Edit edit);
std::unique_ptr<Tool> marker_tool(Workspace& workspace, Edit edit);

}  // namespace cardo::app
