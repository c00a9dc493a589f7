#include "api/call.hpp"

#include <fmt/format.h>

#include <array>
#include <cstddef>
#include <span>

#include "base/paths.hpp"
#include "base/threads/host_scheduler.hpp"
#include "edit/refusal.hpp"

namespace cardo {
namespace {

/// Keeping a message must not need memory, and a thread's end must not need code from a library that is unloaded.
thread_local std::array<char, 2048> message{};

cardo_status fail(cardo_status status, std::string_view text) {
  std::size_t size = std::min(text.size(), message.size() - 1);
  const auto continues_letter = [](char byte) { return (static_cast<unsigned char>(byte) & 0xc0U) == 0x80U; };
  while (size > 0 && size < text.size() && continues_letter(text[size])) --size;
  message[text.copy(message.data(), size)] = '\0';
  return status;
}

template <typename T>
std::span<const T> list_of(const T* items, std::size_t count, const char* name) {
  return count == 0 ? std::span<const T>() : std::span(given(items, name), count);
}

}  // namespace

const char* last_error() { return message.data(); }

cardo_status status_of_failure() noexcept {
  try {
    throw;
  } catch (const Refusal& error) {
    return fail(CARDO_REFUSED, error.what());
  } catch (const InputError& error) {
    return fail(CARDO_BAD_INPUT, error.what());
  } catch (const OutputError& error) {
    return fail(CARDO_CANNOT_WRITE, error.what());
  } catch (const Cancelled& error) {
    return fail(CARDO_CANCELLED, error.what());
  } catch (const std::bad_alloc&) {
    return fail(CARDO_FAILED, "there is not enough memory");
  } catch (const std::exception& error) {
    return fail(CARDO_FAILED, error.what());
  } catch (...) {
    return fail(CARDO_FAILED, "an unknown exception was thrown");
  }
}

void refuse_null(const char* name) { throw InputError(fmt::format("{} must not be NULL", name)); }

Vec2 place_of(double x, double y) {
  constexpr double kFar = 1e9;
  if (std::isnan(x) || std::isnan(y)) throw InputError("a coordinate is not a number");
  return clamp(Vec2(x, y), -kFar, kFar);
}

Box box_of(const cardo_box& box) {
  if (box.west > box.east || box.south > box.north)
    throw InputError("a box's west and south must not be greater than its east and north");
  return {place_of(box.west, box.south), place_of(box.east, box.north)};
}

MeshOptions mesh_options_of(int lod, std::uint32_t flags) {
  constexpr std::uint32_t kLayers = CARDO_VISIBLE | CARDO_COLLIDER | CARDO_RAIL;
  if (lod < 0 || lod > kCoarsestLod) throw InputError("the level of detail must be 0, 1 or 2");
  if ((flags & kLayers) == 0 || (flags & ~(kLayers | CARDO_INSTANCED | CARDO_LOD_EVERYWHERE)) != 0)
    throw InputError("the flags must name at least one layer, and nothing that this version does not know");
  return {.lod = lod,
          .layers = static_cast<int>(flags & kLayers) | ((flags & CARDO_STREET) != 0 ? CARDO_RAIL : 0),
          .props = (flags & CARDO_INSTANCED) != 0 ? PropMode::Instanced : PropMode::Merged,
          .lod_everywhere = (flags & CARDO_LOD_EVERYWHERE) != 0};
}

std::unique_ptr<Scheduler> Threads::scheduler() const {
  if (run_tasks == nullptr) return default_scheduler(count);
  return std::make_unique<HostScheduler>(run_tasks, host, count);
}

CallOptions::CallOptions(const cardo_options* options) {
  constexpr std::size_t kFirstSize = offsetof(cardo_options, threads) + sizeof(cardo_options::threads);
  if (options == nullptr) return;
  if (options->struct_size < kFirstSize) throw InputError("set the options' struct_size to sizeof(cardo_options)");
  if (options->threads < 0) throw InputError("the number of threads must not be negative");
  threads.count = options->threads;
  if (options->struct_size >= offsetof(cardo_options, scheduler) + sizeof(cardo_options::scheduler))
    threads = {options->threads, options->run_tasks, options->scheduler};
  if (options->struct_size >= offsetof(cardo_options, on_demand) + sizeof(cardo_options::on_demand))
    on_demand = options->on_demand != 0;
  if (options->folder != nullptr) folder = path_of(options->folder);
  for (const char* setting : list_of(options->settings, options->setting_count, "settings"))
    settings.emplace_back(given(setting, "a setting"));
  for (const cardo_file& file : list_of(options->files, options->file_count, "files")) {
    const std::span bytes = list_of(static_cast<const char*>(file.bytes), file.size, "a file's bytes");
    std::string name = given(file.name, "a file's name");
    // As in a recipe.
    std::ranges::replace(name, '\\', '/');
    files.add(folder / path_of(name), {bytes.data(), bytes.size()});
  }
  if (options->progress == nullptr) return;
  progress = [hear = options->progress, user = options->user](std::string_view stage, double done) {
    return hear(user, std::string(stage).c_str(), done) != 0;
  };
}

}  // namespace cardo
