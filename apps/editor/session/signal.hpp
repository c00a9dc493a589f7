#pragma once

#include <functional>
#include <memory>
#include <vector>

namespace cardo::app {

/// Keeps a listener connected until it is destroyed or replaced. It may outlive the signal.
class [[nodiscard]] Connection {
 public:
  Connection() = default;
  explicit Connection(std::shared_ptr<void> listener) : listener_(std::move(listener)) {}
  Connection(Connection&&) = default;
  Connection& operator=(Connection&&) = default;

 private:
  std::shared_ptr<void> listener_;
};

/// An object's connections. As its last member, they end before anything that its listeners use.
class Connections {
 public:
  void operator+=(Connection connection) { connections_.push_back(std::move(connection)); }

 private:
  std::vector<Connection> connections_;
};

/// Tells listeners, in the order in which they were added. A listener may connect or disconnect any other, or itself,
/// or destroy the signal. One that is added while the signal is raised hears it the next time.
template <typename... Arguments>
class Signal {
 public:
  using Listener = std::function<void(Arguments...)>;

  Connection listen(Listener listener) {
    std::erase_if(handles_, [](const auto& handle) { return handle.expired(); });
    auto handle = std::make_shared<Handle>(std::make_shared<Listener>(std::move(listener)));
    handles_.push_back(handle);
    return Connection(std::move(handle));
  }

  void operator()(Arguments... arguments) const {
    for (const auto& handle : std::vector(handles_)) {
      if (handle.expired()) continue;
      const Handle listener = *handle.lock();
      (*listener)(arguments...);
    }
  }

 private:
  /// A connection alone owns the handle, and a running call shares the listener behind it.
  using Handle = std::shared_ptr<Listener>;

  std::vector<std::weak_ptr<Handle>> handles_;
};

}  // namespace cardo::app
