#include "base/context.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>
#include <atomic>
#include <chrono>
#include <mutex>

#include "base/error.hpp"

namespace cardo {

struct Context::State {
  int threads = 1;
  tbb::task_arena arena;
  Progress progress;
  std::mutex mutex;
  std::string stage;
  std::map<std::string, double> seconds;
  std::map<std::string, std::size_t> repairs;
  std::vector<std::string> warnings;

  void report(double done) {
    if (!progress) return;
    const std::scoped_lock lock(mutex);
    if (!progress(stage, done)) throw Cancelled();
  }
};

Context::Context(int threads, Progress progress) : state_(std::make_unique<State>()) {
  // It is the number of cores, unless the host program has told oneTBB otherwise.
  const auto most = static_cast<int>(tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism));
  state_->threads = std::min(threads > 0 ? threads : tbb::info::default_concurrency(), most);
  state_->arena.initialize(state_->threads);
  state_->progress = std::move(progress);
}

Context::~Context() = default;

void Context::stage(std::string_view name, const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  state_->stage = name;
  state_->report(0);
  state_->arena.execute(work);
  state_->report(1);
  state_->seconds[state_->stage] += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void Context::parallel_for(std::size_t count, const std::function<void(std::size_t)>& work) {
  // Counting each of many small tasks would keep the threads fighting over the counter.
  const std::size_t batch = count / 4000 + 1;
  const std::size_t batches = (count + batch - 1) / batch;
  const std::size_t report_every = batches / 100 + 1;
  std::atomic<std::size_t> finished = 0;
  state_->arena.execute([&] {
    tbb::parallel_for(std::size_t{0}, batches, [&](std::size_t index) {
      for (std::size_t i = index * batch; i < std::min(count, (index + 1) * batch); ++i) work(i);
      const std::size_t done = ++finished;
      if (done % report_every == 0) state_->report(static_cast<double>(done) / static_cast<double>(batches));
    });
  });
}

void Context::in_order(std::size_t count, const std::function<void(std::size_t)>& work,
                       const std::function<void(std::size_t)>& finish) {
  std::size_t next = 0;
  const auto deal = [&](tbb::flow_control& flow) {
    if (next == count) flow.stop();
    return next == count ? count : next++;
  };
  const auto start = [&](std::size_t i) {
    work(i);
    return i;
  };
  const auto end = [&](std::size_t i) {
    finish(i);
    state_->report(static_cast<double>(i + 1) / static_cast<double>(count));
  };
  state_->arena.execute([&] {
    tbb::parallel_pipeline(3 * static_cast<std::size_t>(state_->threads),
                           tbb::make_filter<void, std::size_t>(tbb::filter_mode::serial_in_order, deal) &
                               tbb::make_filter<std::size_t, std::size_t>(tbb::filter_mode::parallel, start) &
                               tbb::make_filter<std::size_t, void>(tbb::filter_mode::serial_in_order, end));
  });
}

void Context::report(double done) { state_->report(done); }

void Context::count_repair(std::string_view kind, std::size_t count) {
  if (count == 0) return;
  const std::scoped_lock lock(state_->mutex);
  state_->repairs[std::string(kind)] += count;
}

void Context::warn(std::string message) {
  const std::scoped_lock lock(state_->mutex);
  state_->warnings.push_back(std::move(message));
}

const std::vector<std::string>& Context::warnings() const { return state_->warnings; }
int Context::threads() const { return state_->threads; }
const std::map<std::string, double>& Context::seconds() const { return state_->seconds; }
const std::map<std::string, std::size_t>& Context::repairs() const { return state_->repairs; }

}  // namespace cardo
