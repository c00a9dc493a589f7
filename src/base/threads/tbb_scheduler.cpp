#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>

#include "base/threads/thread_pool.hpp"

namespace cardo {
namespace {

/// oneTBB only lends the threads. In its own loops, a caller that waits either takes up unrelated tasks, or is isolated
/// and cannot help with the loops inside its own.
class TbbScheduler : public SharedLoops {
 public:
  explicit TbbScheduler(int threads) : SharedLoops(threads), arena_(threads) {}
  ~TbbScheduler() noexcept override {
    if (arena_.is_active()) arena_.execute([this] { helpers_.wait(); });
  }

 private:
  void call_helpers(std::size_t count) override {
    for (; count > 0 && called_ + 1 < threads(); --count, ++called_) {
      arena_.enqueue(helpers_.defer([this] {
        Lock held = lock();
        help(held, [this] { return !has_open_loops(); });
        --called_;
      }));
    }
  }

  tbb::task_arena arena_;
  tbb::task_group helpers_;
  int called_ = 0;  ///< The helpers that are at work or on their way.
};

}  // namespace

std::unique_ptr<Scheduler> default_scheduler(int threads) {
  if (threads == 1) return std::make_unique<ThreadPool>(1);
  // It is the number of cores, unless the host program has told oneTBB otherwise.
  const auto most = static_cast<int>(tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism));
  return std::make_unique<TbbScheduler>(std::min(threads > 0 ? threads : tbb::info::default_concurrency(), most));
}

}  // namespace cardo
