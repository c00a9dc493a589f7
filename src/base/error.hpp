#pragma once

#include <stdexcept>
#include <string>

namespace cardo {

/// The user's recipe, flags or files are at fault. The message names the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The input needs a module that this build leaves out.
class MissingModule : public InputError {
 public:
  /// `work` is what cannot be done, as in "reading a TIFF".
  MissingModule(const std::string& work, const std::string& name)
      : InputError(work + " needs the module \"" + name + "\", which this build of Cardo leaves out") {}
};

/// A result could not be written.
class OutputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The caller asked the work to stop.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("cancelled") {}
};

}  // namespace cardo
