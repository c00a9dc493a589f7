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

/// The first so many groups change the streets and the land, and have a bar of their own. The others paint and make
/// things.
inline constexpr std::size_t kChangingGroups = 4;

/// In groups, as the toolbars show them.
const std::vector<std::vector<ToolEntry>>& tool_catalogue();

// Each is in the file of its name, but the two after `draw_tool` are in that one's.
std::unique_ptr<Tool> select_tool(Workspace& workspace, Edit edit);
std::unique_ptr<Tool> cell_tool(Workspace& workspace, Edit edit);
std::unique_ptr<Tool> junction_tool(Workspace& workspace, Edit edit);
std::unique_ptr<Tool> line_tool(Workspace& workspace, Edit edit);
std::unique_ptr<Tool> draw_tool(Workspace& workspace, Edit edit);
std::unique_ptr<Tool> outline_tool(Workspace& workspace, Edit edit);
std::unique_ptr<Tool> measure_tool(Workspace& workspace, Edit edit);
std::unique_ptr<Tool> place_tool(Workspace& workspace, Edit edit);
std::unique_ptr<Tool> click_tool(Workspace& workspace, Edit edit);
std::unique_ptr<Tool> brush_tool(Workspace& workspace, Edit edit);
std::unique_ptr<Tool> pin_tool(Workspace& workspace, Edit edit);

}  // namespace cardo::app
