#pragma once

#include <QDialog>

#include "view/flight_view.hpp"

namespace cardo::app {

/// The endless world of a city's settings, without its edits. It deletes itself when it is closed.
class FlightWindow : public QDialog {
 public:
  /// Throws `InputError` for settings that need a bounded map.
  FlightWindow(const Snapshot& snapshot, QWidget* parent);

  FlightView& view() { return *view_; }

 private:
  FlightView* view_;
  Connections connections_;
};

}  // namespace cardo::app
