#pragma once

#include <cstdint>

#include "base/threads/scheduler.hpp"

namespace cardo {

/// Hands each outermost loop to the host program as a few long tasks. A loop inside one stays on that task's thread,
/// since not every job system lets a job wait for others.
class HostScheduler : public Scheduler {
 public:
  /// As `cardo_run_tasks`.
  using RunTasks = void (*)(void* host, void (*task)(void* work), void* work, std::int32_t count);

  /// `threads` of 0 is the number of cores.
  HostScheduler(RunTasks run_tasks, void* host, int threads);

  int threads() const override { return threads_; }
  void run(std::size_t count, const Task& task) override;

 private:
  RunTasks run_tasks_;
  void* host_;
  int threads_;
};

}  // namespace cardo
