#pragma once

#include <QTableWidget>
#include <string>
#include "session/signal.hpp"

namespace cardo::app {

/// The names and values of a designer's own properties. Its last row is blank, for a new one, and one with no name
/// goes. A value is text unless it reads as a number, true or false; quotes make those text too.
class PropertyTable : public QTableWidget {
 public:
  PropertyTable();

  /// These two are of a JSON object.
  void display(const std::string& json);
  Signal<const std::string&> chosen;

 private:
  void enter();
};

}  // namespace cardo::app
