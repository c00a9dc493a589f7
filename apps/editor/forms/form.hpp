#pragma once

#include <map>

#include "forms/control.hpp"

class QLabel;
class QToolButton;

namespace cardo::app {

/// Where a form's values are, and what comes of changing them. Only the first two are needed.
struct FormSource {
  /// Bound to the values as they are now.
  std::function<std::vector<Setting>()> settings;
  /// After the value has been checked and stored.
  std::function<void(const Setting&, Gesture)> changed;
  std::function<bool(const Setting&, const std::vector<Setting>& all)> is_shown;
  /// Whether it can be reset.
  std::function<bool(const Setting&)> is_changed;
  std::function<void(const Setting&)> reset;
  /// The mouse or the keyboard has come to it.
  std::function<void(const Setting&)> pointed_at;

  std::optional<Setting> find(const std::string& key) const;
};

/// A labelled control for each setting, chosen by its declaration. Each control is named after its key.
class Form : public QWidget {
 public:
  explicit Form(FormSource source, Qt::Orientation orientation = Qt::Vertical);

  /// Shows the values as they are now.
  void refresh();

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  struct Row {
    QWidget* frame;
    QLabel* label;
    Control* control;
    QToolButton* reset;
  };

  Row make_row(const Setting& setting);
  Control* make_control(const Setting& setting) const;
  void choose(const std::string& key, const std::string& json, Gesture gesture);

  FormSource source_;
  QBoxLayout* layout_;
  std::map<std::string, Row> rows_;  ///< Made when first shown.
  Connections connections_;
};

}  // namespace cardo::app
