#pragma once

#include <QHBoxLayout>
#include <QWidget>

#include "base/setting.hpp"
#include "document/document.hpp"
#include "session/signal.hpp"

namespace cardo::app {

/// Shows the value of one setting, and hears what the user wants instead. It keeps no pointer to the value.
class Control : public QWidget {
 public:
  Control() : row_(new QHBoxLayout(this)) {
    row_->setContentsMargins({});
    row_->setSpacing(4);
  }

  virtual void display(const Setting& setting) = 0;
  /// Whether it goes under its label, and not beside it.
  virtual bool is_wide() const { return false; }

  /// With the value as JSON, which may be out of range.
  Signal<const std::string&, Gesture> chosen;

 protected:
  QHBoxLayout& row() const { return *row_; }

 private:
  QHBoxLayout* row_;
};

// Each is in the file of its name.
Control* number_control(const Setting& setting);
Control* text_control(const Setting& setting);
Control* choice_control(const Setting& setting);
Control* file_control(const Setting& setting);
Control* curve_control();

/// A string as JSON.
std::string quoted(const QString& text);

/// Leaves the wheel to the panel around it, so that scrolling changes no value.
template <typename Widget>
class WheelProof : public Widget {
 protected:
  void wheelEvent(QWheelEvent* event) override { QWidget::wheelEvent(event); }  // NOLINT(bugprone-parent-virtual-call)
};

}  // namespace cardo::app
