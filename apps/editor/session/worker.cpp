#include "session/worker.hpp"

#include <utility>

#include <QCoreApplication>
#include <QEvent>
#include "base/error.hpp"

namespace cardo::app {

namespace {

struct Errand : QEvent {
  explicit Errand(std::function<void()> task) : QEvent(User), action(std::move(task)) {}
  std::function<void()> action;
};

}  // namespace

void Worker::Receiver::customEvent(QEvent* event) { static_cast<Errand*>(event)->action(); }

Worker::~Worker() {
  cancel();
  pool_.waitForDone();
}

void Worker::cancel() {
  waiting_ = nullptr;
  stop_ = true;
}

void Worker::post(std::function<void()> action) {
  QCoreApplication::postEvent(&receiver_, new Errand(std::move(action)));
}

void Worker::run(Task task) {
  if (running_) {
    waiting_ = std::move(task);
    return;
  }
  running_ = true;
  stop_ = false;
  pool_.start([this, task = std::move(task)] {
    Finish finish;
    try {
      finish = task(stop_);
    } catch (const Cancelled&) {
      finish = nullptr;
    } catch (const std::exception& error) {
      finish = [this, reason = QString(error.what())] {
        if (on_failure) on_failure(reason);
      };
    }
    post([this, finish = std::move(finish)] {
      running_ = false;
      if (waiting_) run(std::exchange(waiting_, nullptr));
      if (finish) finish();
    });
  });
}

}  // namespace cardo::app
