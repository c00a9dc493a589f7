#include "base/threads/shared_loops.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

namespace cardo {

struct SharedLoops::Loop {
  const Task* task;
  std::size_t count;
  const Loop* outer;
  std::atomic<std::size_t> next = 0;
  int helpers = 0;  ///< Threads in `drain`, apart from the one that owns the loop.

  bool is_inside(const Loop* other) const { return outer == other || (outer != nullptr && outer->is_inside(other)); }

  void drain() {
    const Loop* before = std::exchange(current(), this);
    for (std::size_t index = next++; index < count; index = next++) (*task)(index);
    current() = before;
  }
};

const SharedLoops::Loop*& SharedLoops::current() {
  thread_local const Loop* loop = nullptr;
  return loop;
}

void SharedLoops::run(std::size_t count, const Task& task) {
  Loop loop{&task, count, current()};
  if (threads_ == 1 || count < 2) {
    for (std::size_t index = 0; index < count; ++index) task(index);
    return;
  }
  Lock held = lock();
  call_helpers(count - 1);
  open_.push_back(&loop);
  held.unlock();
  wake();
  loop.drain();
  held.lock();
  std::erase(open_, &loop);
  help_inside(&loop, held, [&] { return loop.helpers == 0; });
}

void SharedLoops::help_inside(const Loop* outer, Lock& held, const std::function<bool()>& is_over) {
  while (!is_over()) {
    const auto found = std::ranges::find_if(open_, [&](const Loop* loop) { return loop->is_inside(outer); });
    if (found == open_.end()) {
      changed_.wait(held);
      continue;
    }
    Loop* loop = *found;
    ++loop->helpers;
    held.unlock();
    loop->drain();
    held.lock();
    std::erase(open_, loop);
    if (--loop->helpers == 0) wake();
  }
}

}  // namespace cardo
