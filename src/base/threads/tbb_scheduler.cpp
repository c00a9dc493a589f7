#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>

#include "base/threads/thread_pool.hpp"

namespace cardo {
namespace {

class TbbScheduler : public Scheduler {
 public:
  explicit TbbScheduler(int threads) : threads_(threads), arena_(threads) {}

  int threads() const override { return threads_; }

  void run(std::size_t count, const Task& task) override {
    arena_.execute([&] { tbb::this_task_arena::isolate([&] { tbb::parallel_for(std::size_t{0}, count, task); }); });
  }

 private:
  int threads_;
  tbb::task_arena arena_;
};

}  // namespace

std::unique_ptr<Scheduler> default_scheduler(int threads) {
  if (threads == 1) return std::make_unique<ThreadPool>(1);
  // It is the number of cores, unless the host program has told oneTBB otherwise.
  const auto most = static_cast<int>(tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism));
  return std::make_unique<TbbScheduler>(std::min(threads > 0 ? threads : tbb::info::default_concurrency(), most));
}

}  // namespace cardo
