#include "progress_bar.hpp"

#include <fmt/format.h>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

#include <iostream>

namespace cardo::cli {

ProgressBar::ProgressBar() : on_terminal_(isatty(fileno(stderr)) != 0) {}

ProgressBar::~ProgressBar() { clear(); }

void ProgressBar::show(std::string_view stage, double done) {
  if (!on_terminal_) return;
  constexpr int kWidth = 30;
  const std::string filled(static_cast<std::size_t>(done * kWidth), '#');
  const std::string line = fmt::format("{:<10} [{:<{}}] {:3.0f}%", stage, filled, kWidth, 100 * done);
  if (line != shown_) std::cerr << '\r' << line;
  shown_ = line;
}

void ProgressBar::clear() {
  if (!shown_.empty()) std::cerr << '\r' << std::string(shown_.size(), ' ') << '\r';
  shown_.clear();
}

}  // namespace cardo::cli
