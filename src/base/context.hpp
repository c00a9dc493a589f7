#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace cardo {

class Scheduler;

/// What a run shares between its stages: threads, progress, cancellation, timing, warnings and repairs.
/// Nothing in it affects the result.
class Context {
  struct State;

 public:
  /// Hears a stage's name and the share of it that is done, from one thread at a time. Returns false to cancel.
  /// `check_cancel` tells it the same again, some ten times a second.
  using Progress = std::function<bool(std::string_view stage, double done)>;

  /// While it lasts, `check_cancel` on this thread asks that context. Stages and loops have their own.
  class Scope {
   public:
    /// An `activity` is heard as a stage's name, but is not timed.
    explicit Scope(Context& context, std::string_view activity = {});
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope();

   private:
    State* outer_;
  };

  /// `threads` of 0 uses every core.
  explicit Context(int threads = 0, Progress progress = {});
  explicit Context(std::shared_ptr<Scheduler> scheduler, Progress progress = {});
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;
  ~Context();

  /// For work on the same threads that nobody hears of or cancels.
  Context quiet() const;
  /// For work on the same threads that nobody hears of, but that is cancelled with this context, which outlasts it.
  Context unheard() const;

  /// Runs `work` and adds its time to the stage `name`. Stages do not nest. Throws `Cancelled`.
  void stage(std::string_view name, const std::function<void()>& work);

  /// Calls `work(i)` for each i below `count`, on any thread and in any order. Throws `Cancelled`, or what the lowest
  /// i that failed threw.
  void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work);

  /// The same, and then calls `finish(i)` for each in order, one at a time. Only a few are ever between the two.
  void in_order(std::size_t count, const std::function<void(std::size_t)>& work,
                const std::function<void(std::size_t)>& finish);

  /// Tells how much of a stage is done, where no one loop does. Safe on any thread. Throws `Cancelled`.
  void report(double done);

  /// Does a few different tasks in parallel.
  void side_by_side(std::initializer_list<std::function<void()>> tasks) {
    parallel_for(tasks.size(), [&](std::size_t i) { std::data(tasks)[i](); });
  }

  /// Records that a stage mended or left out part of its own output. Safe on any thread.
  void count_repair(std::string_view kind, std::size_t count = 1);

  /// Records something that the user should hear, though the run can go on.
  void warn(std::string message);

  int threads() const;
  const std::vector<std::string>& warnings() const;
  const std::map<std::string, double>& seconds() const;
  const std::map<std::string, std::size_t>& repairs() const;

 private:
  friend void check_cancel();

  explicit Context(std::unique_ptr<State> state);

  /// Of this thread's innermost scope.
  static State*& current();

  std::unique_ptr<State> state_;
};

/// `Context::parallel_for`, or a plain loop if there is no context.
void for_each_index(Context* context, std::size_t count, const std::function<void(std::size_t)>& work);

}  // namespace cardo
