#pragma once

#include <functional>
#include <vector>

namespace cardo::app {

/// Tells listeners, in the order in which they were added. They must last for as long as it is raised.
template <typename... Arguments>
class Signal {
 public:
  void listen(std::function<void(Arguments...)> listener) { listeners_.push_back(std::move(listener)); }

  void operator()(Arguments... arguments) const {
    for (const auto& listener : listeners_) listener(arguments...);
  }

 private:
  std::vector<std::function<void(Arguments...)>> listeners_;
};

}  // namespace cardo::app
