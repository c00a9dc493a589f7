#include "last_resort.hpp"

#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <new>

#include "commands.hpp"
#include "formats/files.hpp"

namespace cardo::cli {
namespace {

std::atomic<bool> interrupted = false;

void on_signal(int signal) {
  interrupted = true;
  // Some systems forget a handler that has been called.
  std::signal(signal, on_signal);
}

/// A second thread that comes here waits for the end.
[[noreturn]] void end_now(ExitStatus status, const char* start, const char* rest = "") {
  OutputFiles::abandon_all();
  std::fprintf(stderr, "cardo: %s%s\n", start, rest);
  std::_Exit(status);
}

[[noreturn]] void on_terminate() {
  try {
    if (const std::exception_ptr thrown = std::current_exception()) std::rethrow_exception(thrown);
    end_now(kInternalError, "internal error, or ", kNoMemory);
  } catch (const std::bad_alloc&) {
    end_now(kInternalError, kNoMemory);
  } catch (const std::exception& error) {
    end_now(kInternalError, "internal error: ", error.what());
  } catch (...) {
    end_now(kInternalError, "internal error");
  }
}

}  // namespace

void end_cleanly_on_failure() {
  std::set_new_handler([] { end_now(kInternalError, kNoMemory); });
  std::set_terminate(on_terminate);
}

Interrupts::Interrupts() {
  try {
    watcher_ = std::thread([this] { watch(); });
  } catch (const std::system_error&) {
    watcher_ = {};  // With no thread to spare, the work's own checks must do.
  }
  for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, on_signal);
}

Interrupts::~Interrupts() {
  {
    const std::scoped_lock lock(mutex_);
    is_closed_ = true;
  }
  closed_.notify_all();
  if (watcher_.joinable()) watcher_.join();
}

bool Interrupts::have_come() { return interrupted; }

void Interrupts::watch() {
  using namespace std::chrono_literals;
  std::unique_lock lock(mutex_);
  const auto closes_within = [&](std::chrono::milliseconds time) {
    return closed_.wait_for(lock, time, [this] { return is_closed_; });
  };
  // A signal's handler may not wake a thread.
  while (!interrupted) {
    if (closes_within(50ms)) return;
  }
  if (!closes_within(500ms)) end_now(kInterrupted, "cancelled");
}

}  // namespace cardo::cli
