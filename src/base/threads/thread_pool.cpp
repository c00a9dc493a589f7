#include "base/threads/thread_pool.hpp"

#include <algorithm>
#include <system_error>

namespace cardo {

int core_count() { return std::max(static_cast<int>(std::thread::hardware_concurrency()), 1); }

ThreadPool::~ThreadPool() {
  {
    const Lock held = lock();
    closing_ = true;
  }
  wake();
  for (std::thread& worker : workers_) worker.join();
}

void ThreadPool::call_helpers(std::size_t count) {
  const std::size_t wanted = std::min<std::size_t>(workers_.size() + count, threads() - 1);
  try {
    while (workers_.size() < wanted) {
      workers_.emplace_back([this] {
        Lock held = lock();
        help(held, [this] { return closing_; });
      });
    }
  } catch (const std::system_error&) {
    return;  // The system gives no more, and the threads that there are can do all the work.
  }
}

}  // namespace cardo
