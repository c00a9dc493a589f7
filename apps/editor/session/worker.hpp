#pragma once

#include <QObject>
#include <QThreadPool>

#include <atomic>
#include <functional>
#include <memory>

#include "base/context.hpp"

namespace cardo::app {

/// Runs one task at a time off the window's thread. Declare it after whatever its tasks use: it waits for them when
/// it is destroyed.
class Worker {
 public:
  /// Runs on the window's thread afterwards, unless the worker has gone.
  using Finish = std::function<void()>;
  /// It may throw `Cancelled` once `stop` is set.
  using Task = std::function<Finish(const std::atomic<bool>& stop)>;

  Worker() { pool_.setMaxThreadCount(1); }
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker();

  /// Runs it next, in place of any that is still waiting.
  void run(Task task);
  /// Asks the running task to stop, and drops the waiting one.
  void cancel();
  /// Until the last task's `Finish` has started.
  bool is_busy() const { return running_; }
  /// Has the window's thread do something. For use by a task.
  void post(std::function<void()> action);

  /// Hears why a task threw, unless it was cancelled.
  std::function<void(const QString&)> on_failure;

 private:
  class Receiver : public QObject {
   protected:
    void customEvent(QEvent* event) override;
  };

  Task waiting_;
  bool running_ = false;
  std::atomic<bool> stop_ = false;
  Receiver receiver_;
  QThreadPool pool_;
};

/// For the context of a task, which then throws `Cancelled` once `stop` is set.
inline Context::Progress until(const std::atomic<bool>& stop) {
  return [&stop](std::string_view /*stage*/, double /*done*/) { return !stop; };
}

}  // namespace cardo::app
