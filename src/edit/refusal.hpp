#pragma once

#include "base/error.hpp"

namespace cardo {

/// An edit cannot be made in this city. The message says why.
class Refusal : public InputError {
 public:
  using InputError::InputError;
};

}  // namespace cardo
