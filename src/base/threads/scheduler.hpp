#pragma once

#include <cstddef>
#include <functional>
#include <memory>

namespace cardo {

/// Spreads tasks over threads. Which one is used never affects a result.
class Scheduler {
 public:
  /// It must not throw.
  using Task = std::function<void(std::size_t index)>;

  Scheduler() = default;
  Scheduler(const Scheduler&) = delete;
  Scheduler& operator=(const Scheduler&) = delete;
  virtual ~Scheduler() = default;

  /// The most tasks that run at once, with the caller's own.
  virtual int threads() const = 0;

  /// Calls `task` for each index below `count`, and returns when all are done. A task may call this too. A thread
  /// that waits here takes up no unrelated task, so its caller may hold what such a task would wait for.
  virtual void run(std::size_t count, const Task& task) = 0;
};

/// oneTBB if the build has that module, and otherwise a `ThreadPool`. It has at most as many threads as there are
/// cores, which is also what 0 asks for.
std::unique_ptr<Scheduler> default_scheduler(int threads);

}  // namespace cardo
