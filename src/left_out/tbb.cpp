#include "base/threads/thread_pool.hpp"

namespace cardo {

std::unique_ptr<Scheduler> default_scheduler(int threads) {
  return std::make_unique<ThreadPool>(threads > 0 && threads < core_count() ? threads : core_count());
}

}  // namespace cardo
