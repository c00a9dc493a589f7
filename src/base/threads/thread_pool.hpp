#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>
#include <vector>

#include "base/threads/scheduler.hpp"

namespace cardo {

/// At least 1.
int core_count();

/// Starts its threads when there is work for them, and ends them with itself. A pool of one starts none.
class ThreadPool : public Scheduler {
 public:
  explicit ThreadPool(int threads) : threads_(threads) {}
  ~ThreadPool() override;

  int threads() const override { return threads_; }
  void run(std::size_t count, const Task& task) override;

 private:
  struct Loop;

  void start_workers(std::size_t wanted);
  /// Works on the loops inside `outer`, or on any if that is null, until `is_over`.
  void help(std::unique_lock<std::mutex>& lock, const Loop* outer, const std::function<bool()>& is_over);

  static thread_local const Loop* current;  ///< The loop whose task this thread is in.

  int threads_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<Loop*> open_;  ///< Those that may have tasks left to start, oldest first.
  std::vector<std::thread> workers_;
  bool closing_ = false;
};

}  // namespace cardo
