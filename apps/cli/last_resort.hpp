#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

// Ends the program with a message, its proper status and no draft left, where the work cannot unwind.
namespace cardo::cli {

inline constexpr const char* kNoMemory = "there is not enough memory";

/// For memory that runs out, and for an exception that nothing can catch, on any thread. Unwinding would itself need
/// memory, and some libraries swallow the exception and give a wrong result.
void end_cleanly_on_failure();

/// Takes SIGINT and SIGTERM. Work that has not stopped half a second after one, as inside another library, is ended.
class Interrupts {
 public:
  Interrupts();
  Interrupts(const Interrupts&) = delete;
  Interrupts& operator=(const Interrupts&) = delete;
  ~Interrupts();

  static bool have_come();

 private:
  void watch();

  std::mutex mutex_;
  std::condition_variable closed_;
  bool is_closed_ = false;
  std::thread watcher_;
};

}  // namespace cardo::cli
