#include "base/threads/thread_pool.hpp"

#include <algorithm>
#include <atomic>
#include <system_error>
#include <utility>

namespace cardo {

struct ThreadPool::Loop {
  const Task* task;
  std::size_t count;
  const Loop* outer;
  std::atomic<std::size_t> next = 0;
  int helpers = 0;  ///< Threads in `drain`, apart from the one that owns the loop.

  bool is_inside(const Loop* other) const { return outer == other || (outer != nullptr && outer->is_inside(other)); }

  void drain() {
    const Loop* before = std::exchange(current, this);
    for (std::size_t index = next++; index < count; index = next++) (*task)(index);
    current = before;
  }
};

thread_local const ThreadPool::Loop* ThreadPool::current = nullptr;

int core_count() { return std::max(static_cast<int>(std::thread::hardware_concurrency()), 1); }

ThreadPool::~ThreadPool() {
  {
    const std::scoped_lock lock(mutex_);
    closing_ = true;
  }
  changed_.notify_all();
  for (std::thread& worker : workers_) worker.join();
}

void ThreadPool::run(std::size_t count, const Task& task) {
  Loop loop{&task, count, current};
  if (threads_ == 1 || count < 2) {
    for (std::size_t index = 0; index < count; ++index) task(index);
    return;
  }
  std::unique_lock lock(mutex_);
  start_workers(std::min<std::size_t>(workers_.size() + count, threads_) - 1);
  open_.push_back(&loop);
  lock.unlock();
  changed_.notify_all();
  loop.drain();
  lock.lock();
  std::erase(open_, &loop);
  help(lock, &loop, [&] { return loop.helpers == 0; });
}

void ThreadPool::start_workers(std::size_t wanted) {
  try {
    while (workers_.size() < wanted) {
      workers_.emplace_back([this] {
        std::unique_lock lock(mutex_);
        help(lock, nullptr, [this] { return closing_; });
      });
    }
  } catch (const std::system_error&) {
    return;  // The system gives no more, and the threads that there are can do all the work.
  }
}

void ThreadPool::help(std::unique_lock<std::mutex>& lock, const Loop* outer, const std::function<bool()>& is_over) {
  while (!is_over()) {
    const auto found = std::ranges::find_if(open_, [&](const Loop* loop) { return loop->is_inside(outer); });
    if (found == open_.end()) {
      changed_.wait(lock);
      continue;
    }
    Loop* loop = *found;
    ++loop->helpers;
    lock.unlock();
    loop->drain();
    lock.lock();
    std::erase(open_, loop);
    if (--loop->helpers == 0) changed_.notify_all();
  }
}

}  // namespace cardo
