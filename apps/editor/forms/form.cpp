#include "forms/form.hpp"

#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QToolTip>

#include "document/settings/labels.hpp"
#include "document/settings/values.hpp"
#include "forms/icons.hpp"
#include "forms/records_control.hpp"
#include "session/text.hpp"

namespace cardo::app {
namespace {

template <typename... Fields>
bool is_one_of(const Setting& setting) {
  return (std::holds_alternative<Fields*>(setting.field) || ...);
}

}  // namespace

std::optional<Setting> FormSource::find(const std::string& key) const {
  std::vector<Setting> all = settings();
  const auto found = std::ranges::find(all, key, &Setting::key);
  return found == all.end() ? std::nullopt : std::optional(std::move(*found));
}

Form::Form(FormSource source, Qt::Orientation orientation)
    : source_(std::move(source)),
      layout_(new QBoxLayout(orientation == Qt::Vertical ? QBoxLayout::TopToBottom : QBoxLayout::LeftToRight, this)) {
  layout_->setContentsMargins({});
  layout_->setSpacing(orientation == Qt::Vertical ? 3 : 14);
  refresh();
}

Control* Form::make_control(const Setting& setting) const {
  if (!setting.choices.empty()) return choice_control(setting);
  if (is_one_of<int, double, std::optional<int>, std::optional<double>, Extent>(setting))
    return number_control(setting);
  if (setting.takes_files()) return file_control(setting);
  if (is_one_of<Curve>(setting)) return curve_control();
  if (std::holds_alternative<std::shared_ptr<RecordList>>(setting.field)) return records_control(source_, setting.key);
  return text_control(setting);
}

Form::Row Form::make_row(const Setting& setting) {
  const std::string& key = setting.key;
  const Row row{new QWidget, new QLabel(qt(label_of(key))), make_control(setting),
                icon_button("reset", "Reset", [this, key] {
                  if (const std::optional<Setting> now = source_.find(key)) source_.reset(*now);
                })};
  row.control->setObjectName(qt(key));
  row.reset->setObjectName("reset " + qt(key));
  connections_ +=
      row.control->chosen.listen([this, key](const std::string& json, Gesture gesture) { choose(key, json, gesture); });
  if (!source_.pointed_at && !setting.help.empty())
    row.frame->setToolTip("<p>" + sentence(qt(setting.help)).toHtmlEscaped());

  auto* grid = new QGridLayout(row.frame);
  grid->setContentsMargins({});
  grid->setSpacing(3);
  grid->addWidget(row.label, 0, 0, 1, row.control->is_wide() ? 2 : 1);
  grid->addWidget(row.reset, 0, 2);
  row.control->is_wide() ? grid->addWidget(row.control, 1, 0, 1, 3) : grid->addWidget(row.control, 0, 1);
  grid->setColumnStretch(1, 1);
  QSizePolicy policy = row.reset->sizePolicy();
  policy.setRetainSizeWhenHidden(source_.reset != nullptr);
  row.reset->setSizePolicy(policy);
  if (layout_->direction() == QBoxLayout::LeftToRight) {
    row.control->setMaximumSize(190, 7 * fontMetrics().height() / 4);
  } else if (!row.control->is_wide()) {
    row.label->setFixedWidth(fontMetrics().horizontalAdvance("Sharpest junction") + 4);
    row.label->setWordWrap(true);
  }

  for (QWidget* part : row.frame->findChildren<QWidget*>() + QWidgetList{row.frame}) {
    if (part != row.frame && (part->focusPolicy() == Qt::NoFocus || row.control->is_wide())) continue;
    part->setProperty("key", qt(key));
    part->setAccessibleName(part->accessibleName().isEmpty() ? row.label->text() : part->accessibleName());
    part->installEventFilter(this);
  }
  return row;
}

void Form::refresh() {
  const std::vector<Setting> all = source_.settings();
  std::map<std::string, Row> hidden = rows_;
  int place = 0;
  for (const Setting& setting : all) {
    const bool is_shown = !source_.is_shown || source_.is_shown(setting, all);
    if (is_shown && !rows_.contains(setting.key))
      layout_->insertWidget(place, rows_.emplace(setting.key, make_row(setting)).first->second.frame);
    if (!rows_.contains(setting.key)) continue;
    const Row& row = rows_.at(setting.key);
    place = layout_->indexOf(row.frame) + 1;
    if (!is_shown) continue;
    hidden.erase(setting.key);
    row.control->display(setting);
    row.reset->setVisible(source_.is_changed && source_.is_changed(setting));
    row.frame->show();
  }
  for (const auto& [key, row] : hidden) row.frame->hide();
}

void Form::choose(const std::string& key, const std::string& json, Gesture gesture) {
  const std::optional<Setting> setting = source_.find(key);
  if (!setting) return;
  try {
    assign_text(*setting, json);
  } catch (const InputError& error) {
    Control* control = rows_.at(key).control;
    QToolTip::showText(control->mapToGlobal(control->rect().bottomLeft()), sentence(error.what()), control);
    refresh();
    return;
  }
  source_.changed(*setting, gesture);
}

bool Form::eventFilter(QObject* watched, QEvent* event) {
  const auto* field = qobject_cast<QLineEdit*>(watched);
  if (event->type() == QEvent::ShortcutOverride && field != nullptr && !field->isModified()) {
    // Once a value is entered, Undo is the city's and not the field's.
    const auto& key = static_cast<const QKeyEvent&>(*event);
    return key.modifiers().testFlag(Qt::ControlModifier) && (key.key() == Qt::Key_Z || key.key() == Qt::Key_Y);
  }
  if (source_.pointed_at && (event->type() == QEvent::Enter || event->type() == QEvent::FocusIn)) {
    if (const std::optional<Setting> setting = source_.find(watched->property("key").toString().toStdString()))
      source_.pointed_at(*setting);
  }
  return false;
}

}  // namespace cardo::app
