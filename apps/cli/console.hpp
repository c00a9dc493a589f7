#pragma once

namespace cardo::cli {

/// While it lives, the standard streams take UTF-8 and change no byte of it, as they do everywhere but on Windows.
/// There, apps/windows.manifest makes the arguments UTF-8 too.
class Utf8Console {
 public:
  Utf8Console();
  Utf8Console(const Utf8Console&) = delete;
  Utf8Console& operator=(const Utf8Console&) = delete;
  ~Utf8Console();  // NOLINT(performance-trivially-destructible): not on Windows.

 private:
  [[maybe_unused]] unsigned code_page_ = 0;  ///< The console outlives the program, and gets this back.
};

}  // namespace cardo::cli
