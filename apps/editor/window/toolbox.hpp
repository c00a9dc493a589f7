#pragma once

#include <QToolBar>

#include "panels/district_names.hpp"
#include "tools/catalogue.hpp"

namespace cardo::app {

class Form;

/// The tools, two bars to choose among them, and a bar with the options of the one in use.
class Toolbox {
 public:
  Toolbox(Workspace& workspace, QWidget& window);

  const std::array<QToolBar*, 2>& bars() const { return bars_; }
  QToolBar* options_bar() const { return options_bar_; }
  const ToolEntry& entry() const { return *items_[current_].entry; }
  Tool& tool() const { return *items_[current_].tool; }

  /// Makes a brush larger or smaller.
  void scale_brush(double factor);

  Signal<> changed;

 private:
  struct Slot {
    const ToolEntry* entry;
    std::unique_ptr<Tool> tool;
  };

  std::vector<Setting> options_of(const Slot& slot);
  void choose(std::size_t index);

  Workspace* workspace_;
  std::array<QToolBar*, 2> bars_;
  QToolBar* options_bar_;
  QActionGroup* choices_;
  Form* form_ = nullptr;
  DistrictNames districts_;
  std::vector<Slot> items_;
  std::size_t current_ = 0;
  Connections connections_;
};

}  // namespace cardo::app
