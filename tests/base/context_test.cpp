#include "base/context.hpp"

#include <gmock/gmock.h>

#include <atomic>
#include <latch>
#include <numeric>
#include <thread>

#include "base/error.hpp"
#include "base/threads/host_scheduler.hpp"
#include "base/threads/thread_pool.hpp"

namespace cardo {
namespace {

void run_on_new_threads(void* /*host*/, void (*task)(void*), void* work, std::int32_t count) {
  std::vector<std::jthread> threads(count);
  for (std::jthread& thread : threads) thread = std::jthread(task, work);
}

void run_in_turn(void* /*host*/, void (*task)(void*), void* work, std::int32_t count) {
  while (count-- > 0) task(work);
}

class EveryScheduler : public testing::TestWithParam<std::string> {
 protected:
  static std::shared_ptr<Scheduler> scheduler() {
    if (GetParam() == "Default") return default_scheduler(0);
    if (GetParam() == "Pool") return std::make_shared<ThreadPool>(5);
    if (GetParam() == "Alone") return std::make_shared<ThreadPool>(1);
    return std::make_shared<HostScheduler>(GetParam() == "Host" ? run_on_new_threads : run_in_turn, nullptr, 5);
  }
};

INSTANTIATE_TEST_SUITE_P(Context, EveryScheduler, testing::Values("Default", "Pool", "Alone", "Host", "HostInTurn"),
                         [](const auto& test) { return test.param; });

TEST_P(EveryScheduler, CallsEachIndexOfNestedLoopsOnce) {
  Context context(scheduler());
  for (const std::size_t inner : {0, 1, 7, 9001}) {
    std::vector<std::atomic<int>> calls(23 * inner);
    context.parallel_for(
        23, [&](std::size_t i) { context.parallel_for(inner, [&](std::size_t k) { ++calls[i * inner + k]; }); });
    EXPECT_EQ(std::ranges::count_if(calls, [](const std::atomic<int>& count) { return count != 1; }), 0);
  }
}

TEST_P(EveryScheduler, ThrowsTheErrorOfTheLowestIndex) {
  Context context(scheduler());
  const auto work = [](std::size_t i) {
    if (i % 100 == 37) throw InputError(std::to_string(i));
  };
  for (int round = 0; round < 20; ++round) {
    EXPECT_THAT([&] { context.parallel_for(1000, work); }, testing::ThrowsMessage<InputError>("37"));
    EXPECT_THAT([&] { context.in_order(1000, work, [](std::size_t /*i*/) {}); },
                testing::ThrowsMessage<InputError>("37"));
  }
}

TEST_P(EveryScheduler, FinishesInOrderWithFewUnderWay) {
  Context context(scheduler());
  std::atomic<int> under_way = 0;
  std::vector<std::size_t> finished;
  context.in_order(
      500, [&](std::size_t /*i*/) { EXPECT_LE(++under_way, 3 * context.threads()); },
      [&](std::size_t i) {
        finished.push_back(i);
        --under_way;
      });
  std::vector<std::size_t> all(500);
  std::iota(all.begin(), all.end(), 0);
  EXPECT_EQ(finished, all);
}

TEST_P(EveryScheduler, StopsWhenProgressSaysSoUnlessItIsQuiet) {
  Context context(scheduler(), [](std::string_view /*stage*/, double done) { return done < 0.1; });
  std::atomic<int> calls = 0;
  const auto work = [&](std::size_t /*i*/) { ++calls; };
  EXPECT_THROW(context.stage("work", [&] { context.parallel_for(10'000, work); }), Cancelled);
  EXPECT_LT(calls.exchange(0), 10'000);
  context.quiet().parallel_for(10'000, work);
  EXPECT_EQ(calls, 10'000);
}

TEST(DefaultScheduler, LetsAThreadThatWaitsHelpWithTheLoopsInsideItsOwn) {
  const std::unique_ptr<Scheduler> scheduler = default_scheduler(2);
  const std::thread::id caller = std::this_thread::get_id();
  const std::ptrdiff_t threads = scheduler->threads();
  std::latch both_started(threads);
  std::latch both_inside(threads);
  scheduler->run(threads, [&](std::size_t /*i*/) {
    both_started.arrive_and_wait();
    if (threads == 1 || std::this_thread::get_id() != caller)
      scheduler->run(threads, [&](std::size_t /*k*/) { both_inside.arrive_and_wait(); });
  });
  EXPECT_TRUE(both_inside.try_wait());
}

TEST(ThreadPool, HasAllOfItsThreadsAtWorkAtOnceInNestedLoops) {
  ThreadPool pool(4);
  std::latch all_there(4);
  pool.run(2, [&](std::size_t /*i*/) { pool.run(2, [&](std::size_t /*k*/) { all_there.arrive_and_wait(); }); });
  EXPECT_TRUE(all_there.try_wait());
}

}  // namespace
}  // namespace cardo
