#pragma once

#include <atomic>
#include <functional>

namespace cardo {

/// Does `work` on a thread that the kernel lets open no socket, since a file can name an address in more ways than can
/// be checked. Meanwhile the caller's thread keeps calling `check_cancelled`; if that throws, `work` sees its flag set.
void run_offline(const std::function<void(const std::atomic<bool>& stop)>& work,
                 const std::function<void()>& check_cancelled);

}  // namespace cardo
