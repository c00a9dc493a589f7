#pragma once

#include <cardo/cardo.h>
#include <functional>
#include <vector>

#include "base/context.hpp"
#include "base/threads/scheduler.hpp"
#include "formats/file_source.hpp"
#include "geometry/point.hpp"
#include "mesh/mesh_options.hpp"

// What every function of the C API does with its arguments and its failures.
namespace cardo {

const char* last_error();

/// The status of the exception that is being handled, whose message it keeps for `last_error`.
cardo_status status_of_failure() noexcept;

template <typename Work>
cardo_status guarded(Work work) noexcept {
  try {
    work();
    return CARDO_OK;
  } catch (...) {
    return status_of_failure();
  }
}

[[noreturn]] void refuse_null(const char* name);

/// Throws `InputError` for a null pointer.
template <typename T>
T* given(T* pointer, const char* name) {
  if (pointer == nullptr) refuse_null(name);
  return pointer;
}

/// Stores what `make` returns, or null if it fails.
template <typename Result, typename Make>
cardo_status produce(Result** result, Make make) noexcept {
  return guarded([&] {
    *given(result, "the result") = nullptr;
    *result = make();
  });
}

/// These throw `InputError` for what is not a number, or a box that is inside out.
Vec2 place_of(double x, double y);
Box box_of(const cardo_box& box);

/// Throws `InputError` for a level or flags that are not known.
MeshOptions mesh_options_of(int lod, std::uint32_t flags);

/// The threads that a caller wants its work on.
struct Threads {
  int count = 0;
  cardo_run_tasks run_tasks = nullptr;
  void* host = nullptr;

  std::unique_ptr<Scheduler> scheduler() const;
};

/// A caller's options, checked. It refers to the bytes of their files.
struct CallOptions {
  explicit CallOptions(const cardo_options* options);

  Context context() const { return Context(threads.scheduler(), progress); }

  std::vector<std::string> settings;
  std::filesystem::path folder;
  FileSource files;
  Threads threads;
  Context::Progress progress;
  bool on_demand = false;
};

}  // namespace cardo
