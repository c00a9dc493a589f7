#pragma once

#include <thread>
#include <vector>

#include "base/threads/shared_loops.hpp"

namespace cardo {

/// At least 1.
int core_count();

/// Starts its threads when there is work for them, and ends them with itself. A pool of one starts none.
class ThreadPool : public SharedLoops {
 public:
  using SharedLoops::SharedLoops;
  ~ThreadPool() override;

 private:
  void call_helpers(std::size_t count) override;

  std::vector<std::thread> workers_;
  bool closing_ = false;
};

}  // namespace cardo
