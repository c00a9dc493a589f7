#include "offline.hpp"

#include <seccomp.h>

#include <cerrno>
#include <future>
#include <memory>
#include <stdexcept>

namespace cardo {
namespace {

/// It holds for this thread and any that it starts, and for no other.
void forbid_sockets() {
  const std::unique_ptr<void, decltype(&seccomp_release)> filter(seccomp_init(SCMP_ACT_ALLOW), seccomp_release);
  if (!filter || seccomp_rule_add_array(filter.get(), SCMP_ACT_ERRNO(EACCES), SCMP_SYS(socket), 0, nullptr) != 0 ||
      seccomp_load(filter.get()) != 0)
    throw std::invalid_argument("GDAL is not run, since this system has no seccomp to keep it off the network");
}

}  // namespace

void run_offline(const std::function<void(const std::atomic<bool>& stop)>& work,
                 const std::function<void()>& check_cancelled) {
  std::atomic<bool> stop = false;
  std::future<void> done = std::async(std::launch::async, [&] {
    forbid_sockets();
    work(stop);
  });
  try {
    while (done.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready) check_cancelled();
  } catch (...) {
    stop = true;
    throw;
  }
  done.get();
}

}  // namespace cardo
