#include "base/context.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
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
  const int cores = tbb::info::default_concurrency();
  state_->threads = threads > 0 ? std::min(threads, cores) : cores;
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
  const std::size_t report_every = count / 100 + 1;
  std::atomic<std::size_t> finished = 0;
  state_->arena.execute([&] {
    tbb::parallel_for(std::size_t{0}, count, [&](std::size_t i) {
      work(i);
      const std::size_t done = ++finished;
      if (done % report_every == 0) state_->report(static_cast<double>(done) / static_cast<double>(count));
    });
  });
}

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
