#pragma once

#include <string>
#include <string_view>

namespace cardo::cli {

/// One line on standard error, redrawn in place and wiped at the end. Silent unless that is a terminal.
class ProgressBar {
 public:
  ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  void show(std::string_view stage, double done);
  void clear();

 private:
  bool on_terminal_;
  std::string shown_;
};

}  // namespace cardo::cli
