#pragma once

#include <mutex>
#include <utility>
#include <vector>

namespace cardo {

/// A value for each index, worked out when it is first asked for. Safe on any thread.
template <typename T>
class Memo {
 public:
  explicit Memo(std::size_t count) : slots_(count) {}

  template <typename Make>
  const T& at(int index, Make make) const {
    std::pair<std::once_flag, T>& slot = slots_[index];
    std::call_once(slot.first, [&] { slot.second = make(); });
    return slot.second;
  }

 private:
  mutable std::vector<std::pair<std::once_flag, T>> slots_;
};

}  // namespace cardo
