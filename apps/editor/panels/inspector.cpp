#include "panels/inspector.hpp"

#include <QComboBox>
#include <QLabel>
#include <QPushButton>

#include "document/edit_targets.hpp"
#include "document/settings/labels.hpp"
#include "document/settings/values.hpp"
#include "formats/recipe/edit_json.hpp"
#include "generate/settings/edit_settings.hpp"
#include "session/text.hpp"

namespace cardo::app {

Inspector::Inspector(Workspace& workspace)
    : workspace_(&workspace),
      heading_(new QLabel),
      scope_(new WheelProof<QComboBox>),
      form_(new Form({.settings = [this] { return settings(); },
                      .changed = [this](const Setting& setting, Gesture gesture) { change(setting, gesture); }})),
      stance_form_(
          new Form({.settings = [this] { return stance_settings(); },
                    .changed = [this](const Setting& setting, Gesture gesture) { change_stance(setting, gesture); }})),
      reroll_(new QPushButton("Re-roll")),
      remove_(new QPushButton("Remove")),
      lock_(new QPushButton) {
  heading_->setWordWrap(true);
  heading_->setTextFormat(Qt::RichText);
  scope_->setObjectName("scope");
  scope_->addItems(
      {"Change what is selected", "Change all of this style", "Change all of this use", "Change all in this district"});
  auto* buttons = new QHBoxLayout;
  for (QPushButton* button : {reroll_, remove_, lock_}) buttons->addWidget(button);
  setWidget(new QWidget);
  setWidgetResizable(true);
  setFrameShape(QFrame::NoFrame);
  auto* column = new QVBoxLayout(widget());
  column->addWidget(heading_);
  column->addWidget(scope_);
  column->addWidget(form_);
  column->addWidget(stance_form_);
  column->addWidget(own_);
  column->addLayout(buttons);
  column->addStretch(1);

  connect(reroll_, &QPushButton::clicked, this, [this] {
    scope() == Scope::Selection ? workspace_->reroll_selection() : workspace_->session.apply(aimed(RerollBuilding()));
  });
  connect(remove_, &QPushButton::clicked, this, [this] {
    scope() == Scope::Selection ? workspace_->remove_selection() : workspace_->session.apply(aimed(RemoveBuilding()));
  });
  connect(lock_, &QPushButton::clicked, this, [this] { workspace_->toggle_lock(workspace_->selection()); });
  connections_ += own_->chosen.listen(
      [this](const std::string& json) { workspace_->session.apply(aimed(SetMarker{.properties = json})); });
  connections_ += workspace.selection_changed.listen([this] { refresh(); });
  connections_ += workspace.session.refused.listen([this](const QString& /*reason*/) { refresh(); });
  refresh();
}

std::vector<Setting> Inspector::settings() {
  const std::vector<Setting> fields = edit_fields(properties_.values);
  std::vector<Setting> shown;
  for (const std::string& key : properties_.keys) {
    Setting& setting = shown.emplace_back(find_setting(fields, key));
    std::erase(setting.choices, "auto");
    if (key == "height") setting.range = find_setting(EditKeys().settings(), "max_height").range;
    if (key == "district") setting.choices = districts_.of(workspace_->session.snapshot()->city());
  }
  return shown;
}

std::vector<Setting> Inspector::stance_settings() {
  return {{"place", &typed_.place, "m", kOnMap, "Of its middle, east and north of the map's"},
          {"angle",
           &typed_.angle,
           "degrees",
           {-360, 360},
           "Anticlockwise. At 0, a building or model faces south, and a prop or marker east"},
          {"scale",
           &typed_.scale,
           "times",
           {0.001, 1000},
           "Against a model's own size or a prop's usual one; anything else is multiplied by it"}};
}

void Inspector::change_stance(const Setting& setting, Gesture gesture) {
  if (gesture == 0 || moving_.gesture != gesture)
    moving_ = {gesture, workspace_->movables(), stance_of(workspace_->selection()[0], *workspace_->session.snapshot())};
  Move move;
  if (setting.key == "place") move.by = place_of(typed_.place) - Vec2(moving_.stance.foot);
  if (setting.key == "angle") move.angle = round_to_mm(std::remainder(typed_.angle - moving_.stance.angle, 360));
  if (setting.key == "scale") move.scale = typed_.scale / moving_.stance.scale;
  workspace_->move(moving_.things, move, gesture);
}

Scope Inspector::scope() const { return static_cast<Scope>(scope_->currentIndex()); }

Edit Inspector::aimed(Edit edit) const {
  const Snapshot& snapshot = *workspace_->session.snapshot();
  const std::vector<Item>& items = workspace_->selection();
  if (auto* marker = std::get_if<SetMarker>(&edit))
    marker->markers.name = snapshot.city().placements->markers[items[0].index].name;
  if (scope() == Scope::Selection) return aimed_at(items, snapshot, std::move(edit));
  return aimed_at(query_like(snapshot.city().buildings[items[0].index], snapshot.city(), scope()), std::move(edit));
}

void Inspector::change(const Setting& setting, Gesture gesture) {
  Edit edit = edit_of_one(properties_.values, setting.key);
  if (edit_text(edit) == edit_text(blank_edits()[edit.index()])) {
    workspace_->session.refused("An edit can only set a value. Undo takes one back.");
    return;
  }
  if (gesture == 0 || running_.first != gesture) running_ = {gesture, aimed(edit)};
  copy_value(setting, find_setting(edit_fields(running_.second), setting.key));
  workspace_->session.apply(gesture == 0 ? aimed(edit) : running_.second, gesture);
}

void Inspector::refresh() {
  const std::vector<Item>& items = workspace_->selection();
  const auto is = [&](Kind kind) { return !items.empty() && items[0].kind == kind; };
  properties_ = items.empty() ? Properties() : properties_of(items[0], *workspace_->session.snapshot());
  if (items.empty()) {
    heading_->setText(
        "Nothing is selected. Click a building, prop, marker, block or street with the Select tool, or a cell with the "
        "Cells tool.");
  } else {
    const QString kind = qt(name_of(items[0].kind));
    heading_->setText(items.size() == 1
                          ? "<b>" + qt(label_of(kind.toStdString())) + "</b><br>" +
                                qt(properties_.summary).toHtmlEscaped()
                          : QString("<b>%1 %2s</b><br>The values are those of the first.").arg(items.size()).arg(kind));
    lock_->setText(is_locked(items[0], workspace_->session.snapshot()->city()) ? "Unlock" : "Lock");
  }
  if (!is(Kind::Building)) scope_->setCurrentIndex(0);
  scope_->setVisible(is(Kind::Building));
  reroll_->setVisible(is(Kind::Building) || is(Kind::Cell));
  remove_->setText(is(Kind::Block) ? "Make a park" : "Remove");
  remove_->setVisible(!items.empty() && !is(Kind::Cell));
  lock_->setVisible(!items.empty() && can_lock(items[0].kind));
  refresh_things();
  form_->refresh();
}

void Inspector::refresh_things() {
  const std::vector<Item>& items = workspace_->selection();
  const auto* marker = std::get_if<SetMarker>(&properties_.values);
  if (marker != nullptr && items.size() > 1) properties_.keys.clear();
  own_->setVisible(marker != nullptr && items.size() == 1);
  if (marker != nullptr) own_->display(marker->properties.value_or(""));
  const bool moves = !items.empty() && is_movable(items[0].kind);
  stance_form_->setVisible(moves);
  if (!moves) return;
  const Stance stance = stance_of(items[0], *workspace_->session.snapshot());
  typed_ = {coordinates_of(Vec2(stance.foot)), std::round(stance.angle * 10) / 10, round_to_mm(stance.scale)};
  stance_form_->refresh();
}

}  // namespace cardo::app
