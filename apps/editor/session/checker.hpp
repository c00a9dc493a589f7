#pragma once

#include <QTimer>

#include "session/workspace.hpp"

namespace cardo::app {

/// Fills in the workspace's problems whenever the city has been left alone for a moment.
class Checker {
 public:
  explicit Checker(Workspace& workspace);

  bool is_busy() const { return calm_.isActive() || worker_.is_busy(); }

 private:
  void start();

  Workspace* workspace_;
  QTimer calm_;
  Worker worker_;
  Connections connections_;
};

}  // namespace cardo::app
