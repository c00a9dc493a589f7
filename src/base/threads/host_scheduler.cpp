#include "base/threads/host_scheduler.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "base/threads/thread_pool.hpp"

namespace cardo {
namespace {

thread_local bool is_in_host_task = false;

struct HostLoop {
  const Scheduler::Task* task;
  std::size_t count;
  std::atomic<std::size_t> next = 0;

  void drain() {
    for (std::size_t index = next++; index < count; index = next++) (*task)(index);
  }
};

void run_host_task(void* loop) {
  const bool before = std::exchange(is_in_host_task, true);
  static_cast<HostLoop*>(loop)->drain();
  is_in_host_task = before;
}

}  // namespace

HostScheduler::HostScheduler(RunTasks run_tasks, void* host, int threads)
    : run_tasks_(run_tasks), host_(host), threads_(threads > 0 ? threads : core_count()) {}

void HostScheduler::run(std::size_t count, const Task& task) {
  HostLoop loop{&task, count};
  const auto tasks = static_cast<std::int32_t>(std::min<std::size_t>(count, threads_));
  if (tasks > 1 && !is_in_host_task) run_tasks_(host_, run_host_task, &loop, tasks);
  loop.drain();
}

}  // namespace cardo
