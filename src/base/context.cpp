#include "base/context.hpp"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <limits>
#include <mutex>
#include <utility>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "base/threads/scheduler.hpp"

namespace cardo {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::chrono::milliseconds kAskingInterval(100);

/// Keeps the exception of the lowest index that failed, so that an error does not depend on the threads' timing.
class FirstFailure {
 public:
  /// Does nothing if a lower index has failed.
  template <typename Work>
  void attempt(std::size_t index, Work work) {
    try {
      if (index < index_) work();
    } catch (...) {
      const std::scoped_lock lock(mutex_);
      if (index > index_) return;
      index_ = index;
      thrown_ = std::current_exception();
    }
  }

  bool happened() const { return index_ != kNone; }
  void rethrow() const {
    if (thrown_) std::rethrow_exception(thrown_);
  }

 private:
  static constexpr std::size_t kNone = std::numeric_limits<std::size_t>::max();

  std::atomic<std::size_t> index_ = kNone;
  std::mutex mutex_;
  std::exception_ptr thrown_;
};

}  // namespace

struct Context::State {
  std::shared_ptr<Scheduler> scheduler;
  Progress progress;
  std::mutex mutex;
  std::string stage;
  std::map<std::string, double> seconds;
  std::map<std::string, std::size_t> repairs;
  std::vector<std::string> warnings;

  State* parent = nullptr;  ///< The one that cancels this.
  double last_done = 0;
  std::atomic<Clock::time_point> next_asking = Clock::now() + kAskingInterval;

  void begin(std::string_view name) {
    const std::scoped_lock lock(mutex);
    stage = name;
    last_done = 0;
  }

  void report(double done) {
    if (parent != nullptr) parent->check();
    if (!progress) return;
    const std::scoped_lock lock(mutex);
    last_done = done;
    ask();
  }

  void check() {
    if (parent != nullptr) parent->check();
    if (!progress || Clock::now() < next_asking.load()) return;
    const std::scoped_lock lock(mutex);
    ask();
  }

  /// After a refusal, every thread asks at its next check.
  void ask() {
    const bool goes_on = progress(stage, last_done);
    next_asking = goes_on ? Clock::now() + kAskingInterval : Clock::time_point();
    if (!goes_on) throw Cancelled();
  }
};

Context::State*& Context::current() {
  thread_local State* state = nullptr;
  return state;
}

void check_cancel() {
  if (Context::current() != nullptr) Context::current()->check();
}

Context::Scope::Scope(Context& context, std::string_view activity) : outer_(current()) {
  if (!activity.empty()) context.state_->begin(activity);
  current() = context.state_.get();
}

Context::Scope::~Scope() { current() = outer_; }

Context::Context(int threads, Progress progress) : Context(default_scheduler(threads), std::move(progress)) {}

Context::Context(std::shared_ptr<Scheduler> scheduler, Progress progress) : state_(std::make_unique<State>()) {
  state_->scheduler = std::move(scheduler);
  state_->progress = std::move(progress);
}

Context::Context(std::unique_ptr<State> state) : state_(std::move(state)) {}

Context::~Context() = default;

Context Context::quiet() const { return Context(state_->scheduler); }

Context Context::unheard() const {
  auto state = std::make_unique<State>();
  state->scheduler = state_->scheduler;
  state->parent = state_.get();
  return Context(std::move(state));
}

void Context::stage(std::string_view name, const std::function<void()>& work) {
  const auto start = Clock::now();
  const Scope scope(*this, name);
  state_->report(0);
  work();
  state_->report(1);
  state_->seconds[std::string(name)] += std::chrono::duration<double>(Clock::now() - start).count();
}

void Context::parallel_for(std::size_t count, const std::function<void(std::size_t)>& work) {
  // Threads that took many small tasks in turn would fight over the counter, and over their neighbouring results.
  const std::size_t batch = count / (300 * static_cast<std::size_t>(threads())) + 1;
  const std::size_t batches = (count + batch - 1) / batch;
  const std::size_t report_every = batches / 100 + 1;
  std::atomic<std::size_t> finished = 0;
  std::atomic<bool> cancelled = false;
  FirstFailure failure;
  state_->scheduler->run(batches, [&](std::size_t index) {
    if (cancelled) return;
    failure.attempt(index, [&] {
      try {
        const Scope scope(*this);
        state_->check();
        for (std::size_t i = index * batch; i < std::min(count, (index + 1) * batch); ++i) work(i);
        const std::size_t done = ++finished;
        if (done % report_every == 0) state_->report(static_cast<double>(done) / static_cast<double>(batches));
      } catch (const Cancelled&) {
        cancelled = true;
        throw;
      }
    });
  });
  failure.rethrow();
}

void for_each_index(Context* context, std::size_t count, const std::function<void(std::size_t)>& work) {
  if (context != nullptr) {
    context->parallel_for(count, work);
  } else {
    for (std::size_t i = 0; i < count; ++i) work(i);
  }
}

void Context::in_order(std::size_t count, const std::function<void(std::size_t)>& work,
                       const std::function<void(std::size_t)>& finish) {
  const std::size_t most_open = 3 * static_cast<std::size_t>(threads());
  std::mutex mutex;
  std::condition_variable moved_on;
  std::size_t started = 0;
  std::size_t finished = 0;
  std::vector<bool> waiting(count + 1);
  FirstFailure failure;
  const auto unlocked = [&](std::unique_lock<std::mutex>& lock, std::size_t index, auto step) {
    lock.unlock();
    failure.attempt(index, step);
    lock.lock();
  };
  state_->scheduler->run(std::min<std::size_t>(count, threads()), [&](std::size_t /*thread*/) {
    const Scope scope(*this);
    std::unique_lock lock(mutex);
    while (true) {
      moved_on.wait(lock, [&] { return started < finished + most_open || started == count; });
      if (started == count || failure.happened()) return;
      const std::size_t own = started++;
      unlocked(lock, own, [&] {
        state_->check();
        work(own);
      });
      waiting[own] = true;
      // Whoever clears the mark of the oldest finishes it.
      while (waiting[finished]) {
        const std::size_t oldest = finished;
        waiting[oldest] = false;
        unlocked(lock, oldest, [&] {
          finish(oldest);
          state_->report(static_cast<double>(oldest + 1) / static_cast<double>(count));
        });
        ++finished;
        moved_on.notify_all();
      }
    }
  });
  failure.rethrow();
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
int Context::threads() const { return state_->scheduler->threads(); }
const std::map<std::string, double>& Context::seconds() const { return state_->seconds; }
const std::map<std::string, std::size_t>& Context::repairs() const { return state_->repairs; }

}  // namespace cardo
