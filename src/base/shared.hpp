#pragma once

#include <memory>
#include <utility>

namespace cardo {

/// A large value that its copies share, so that copying costs nothing. What one copy reads never changes through
/// another, so each may be on a thread of its own. One that has been moved from can only be assigned to.
template <typename T>
class Shared {
 public:
  Shared() : Shared(T{}) {}
  Shared(T value) : value_(std::make_shared<T>(std::move(value))) {}

  const T& operator*() const { return *value_; }
  const T* operator->() const { return value_.get(); }
  operator const T&() const { return *value_; }

  /// A value that is this copy's alone: a new one, if it was shared. Earlier references to the value must not be used
  /// again, nor the result once this has been copied.
  T& edit() {
    if (value_.use_count() > 1) {
      value_ = std::make_shared<T>(std::as_const(*value_));
    } else {
      // Reading the count orders nothing. Changing it waits for the reads of the thread that last let go.
      std::shared_ptr<T>(value_).reset();
    }
    return *value_;
  }

 private:
  std::shared_ptr<T> value_;
};

}  // namespace cardo
