#pragma once

#include <condition_variable>
#include <mutex>
#include <vector>

#include "base/threads/scheduler.hpp"

namespace cardo {

/// Shares nested loops between their callers and some helpers. A caller whose own loop has no tasks left to start helps
/// with the loops inside it.
class SharedLoops : public Scheduler {
 public:
  explicit SharedLoops(int threads) : threads_(threads) {}

  int threads() const override { return threads_; }
  void run(std::size_t count, const Task& task) override;

 protected:
  using Lock = std::unique_lock<std::mutex>;

  /// Has so many more threads come to `help`, as far as there may be any. The lock is held.
  virtual void call_helpers(std::size_t count) = 0;

  Lock lock() { return Lock(mutex_); }
  bool has_open_loops() const { return !open_.empty(); }
  /// Works on any loop, or waits for one, until `is_over`.
  void help(Lock& held, const std::function<bool()>& is_over) { help_inside(nullptr, held, is_over); }
  /// Makes those who wait look again.
  void wake() { changed_.notify_all(); }

 private:
  struct Loop;

  void help_inside(const Loop* outer, Lock& held, const std::function<bool()>& is_over);

  /// The loop whose task this thread is in.
  static const Loop*& current();

  int threads_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<Loop*> open_;  ///< Those that may have tasks left to start, oldest first.
};

}  // namespace cardo
