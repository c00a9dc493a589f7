#include "window/toolbox.hpp"

#include <QActionGroup>
#include <QLabel>

#include "document/settings/values.hpp"
#include "forms/form.hpp"
#include "forms/icons.hpp"
#include "generate/settings/edit_settings.hpp"

namespace cardo::app {

Toolbox::Toolbox(Workspace& workspace, QWidget& window)
    : workspace_(&workspace),
      bars_{new QToolBar("Tools", &window), new QToolBar("Making tools", &window)},
      options_bar_(new QToolBar("Tool options", &window)),
      choices_(new QActionGroup(bars_[0])) {
  for (std::size_t group = 0; group < tool_catalogue().size(); ++group) {
    QToolBar* bar = bars_.at(group < kChangingGroups ? 0 : 1);
    bar->setIconSize({24, 24});
    if (!bar->actions().empty()) bar->addSeparator();
    for (const ToolEntry& entry : tool_catalogue()[group]) {
      QAction* action =
          bar->addAction(icon_of(entry.icon), entry.name, [this, index = items_.size()] { choose(index); });
      action->setObjectName(entry.name);
      action->setShortcut(entry.shortcut);
      action->setToolTip(QString("<b>%1</b> (%2)<br>%3").arg(entry.name, entry.shortcut, entry.hint));
      action->setCheckable(true);
      action->setChecked(items_.empty());
      choices_->addAction(action);
      items_.push_back({&entry, entry.make(workspace, entry.edit)});
    }
  }
  connections_ += workspace.tool_wanted.listen([this](const Edit& edit) {
    const auto slot = std::ranges::find(items_, edit.index(), [](const Slot& one) { return one.entry->edit.index(); });
    slot->tool->options = edit;
    choices_->actions().at(slot - items_.begin())->trigger();
  });
  options_bar_->setMinimumHeight(2 * window.fontMetrics().height() + 4);
  connections_ +=
      workspace.session.city_changed.listen([this](const SharedSnapshot& /*before*/, const Staleness& staleness) {
        if (staleness.everything) form_->refresh();
      });
  choose(0);
}

std::vector<Setting> Toolbox::options_of(const Slot& slot) {
  const std::vector<Setting> fields = edit_fields(slot.tool->options);
  std::vector<Setting> options;
  for (const ToolOption& option : slot.entry->options) {
    Setting& setting = options.emplace_back(find_setting(fields, option.key));
    setting.range = option.range.value_or(setting.range);
    if (option.key != "district") continue;
    const Snapshot* snapshot = workspace_->session.snapshot();
    setting.choices = districts_.of(snapshot != nullptr ? snapshot->city() : City());
    std::string& district = *std::get<std::string*>(setting.field);
    if (std::ranges::count(setting.choices, district) == 0) district = setting.choices[0];
  }
  return options;
}

void Toolbox::choose(std::size_t index) {
  current_ = index;
  qDeleteAll(options_bar_->actions());
  options_bar_->addWidget(new QLabel("<b>&nbsp;" + entry().name + "&nbsp;&nbsp;&nbsp;</b>"));
  form_ = new Form({.settings = [this, index] { return options_of(items_[index]); },
                    .changed = [this](const Setting& /*setting*/, Gesture /*gesture*/) { form_->refresh(); }},
                   Qt::Horizontal);
  form_->setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Preferred);
  options_bar_->addWidget(form_);
  changed();
}

void Toolbox::scale_brush(double factor) {
  const std::optional<double> radius = tool().brush_radius();
  if (!radius) return;
  const Interval range = find_setting(options_of(items_[current_]), "radius").range;
  tool().set_brush_radius(std::clamp(std::round(*radius * factor), range.low, range.high));
  form_->refresh();
}

}  // namespace cardo::app
