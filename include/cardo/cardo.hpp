// Owning handles and exceptions over cardo.h, which describes each call. It needs C++17.
#pragma once

#include <cardo/cardo.h>

#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// The inner namespace keeps these names apart from the library's own when it is linked statically.
namespace cardo {  // NOLINT(modernize-concat-nested-namespaces): C++17 cannot join an inline one.
inline namespace v1 {

class Error : public std::runtime_error {
 public:
  explicit Error(cardo_status status) : std::runtime_error(cardo_error()), status_(status) {}
  cardo_status status() const { return status_; }

 private:
  cardo_status status_;
};

struct Options {
  std::vector<std::string> settings;
  std::vector<cardo_file> files;
  std::string folder;
  /// Returns false to cancel. What it throws cancels too, and comes out of the call.
  std::function<bool(std::string_view stage, double done)> progress;
  int threads = 0;
  cardo_run_tasks run_tasks = nullptr;
  void* scheduler = nullptr;
  bool on_demand = false;
};

namespace detail {

inline void check(cardo_status status) {
  if (status != CARDO_OK) throw Error(status);
}

template <auto Free>
struct Deleter {
  template <typename T>
  void operator()(T* result) const {
    Free(result);
  }
};

/// Makes a call whose last argument takes its result.
template <typename Result, typename Plain, typename Function, typename... Arguments>
Result fetch(Function function, Arguments... arguments) {
  const Plain* result = nullptr;
  check(function(arguments..., &result));
  return Result(result);
}

/// Makes the call `work(const cardo_options*)`, and checks its status.
template <typename Work>
void call_with(const Options& options, Work work) {
  struct Listener {
    const Options* options;
    std::exception_ptr thrown;
  } listener{&options, {}};
  std::vector<const char*> settings;
  settings.reserve(options.settings.size());
  for (const std::string& setting : options.settings) settings.push_back(setting.c_str());
  cardo_options plain{};
  plain.struct_size = sizeof(plain);
  plain.settings = settings.data();
  plain.setting_count = settings.size();
  plain.files = options.files.data();
  plain.file_count = options.files.size();
  plain.folder = options.folder.c_str();
  plain.threads = options.threads;
  plain.run_tasks = options.run_tasks;
  plain.scheduler = options.scheduler;
  plain.on_demand = options.on_demand ? 1 : 0;
  plain.user = &listener;
  plain.progress = [](void* user, const char* stage, double done) -> int32_t {
    auto* own = static_cast<Listener*>(user);
    try {
      return !own->options->progress || own->options->progress(stage, done) ? 1 : 0;
    } catch (...) {
      own->thrown = std::current_exception();
      return 0;
    }
  };
  const cardo_status status = work(&plain);
  if (listener.thrown) std::rethrow_exception(listener.thrown);
  check(status);
}

}  // namespace detail

/// A range of `const cardo_record*`.
class Records {
 public:
  explicit Records(const cardo_records* owned) : records_(owned) {}

  std::size_t size() const { return records_->count; }
  bool empty() const { return size() == 0; }
  const cardo_record* operator[](std::size_t index) const { return records_->items[index]; }
  const cardo_record* const* begin() const { return records_->items; }
  const cardo_record* const* end() const { return begin() + size(); }

 private:
  std::unique_ptr<const cardo_records, detail::Deleter<cardo_records_free>> records_;
};

using Mesh = std::unique_ptr<const cardo_mesh, detail::Deleter<cardo_mesh_free>>;

using Files = std::unique_ptr<const cardo_files, detail::Deleter<cardo_files_free>>;

class City {
 public:
  static City generate(const std::string& recipe, const Options& options = {}) { return open(recipe, options); }

  static City open(std::string_view bytes, const Options& options = {}) {
    cardo_city* city = nullptr;
    detail::call_with(options,
                      [&](const cardo_options* own) { return cardo_open(bytes.data(), bytes.size(), own, &city); });
    return City(city);
  }

  cardo_city* get() const { return city_.get(); }

  std::string hash() const { return cardo_text(find("city")[0], "hash"); }

  Records find(const std::string& layer, const std::optional<cardo_box>& box = {}) const {
    return fetch<Records, cardo_records>(cardo_find, layer.c_str(), box ? &*box : nullptr);
  }
  Records find_at(double x, double y) const { return fetch<Records, cardo_records>(cardo_find_at, x, y); }
  Records route(const std::string& mode, const cardo_point& from, const cardo_point& to) const {
    return fetch<Records, cardo_records>(cardo_route, mode.c_str(), &from, &to);
  }

  std::vector<float> sample(const std::string& field, const cardo_box& box, int columns, int rows) const {
    std::vector<float> values(columns > 0 && rows > 0 ? static_cast<std::size_t>(columns) * rows : 1);
    detail::check(cardo_sample(get(), field.c_str(), &box, columns, rows, values.data()));
    return values;
  }

  /// These return the chunks that changed.
  Records edit(const std::string& edit, const Options& options = {}) {
    const cardo_records* changed = nullptr;
    detail::call_with(options,
                      [&](const cardo_options* own) { return cardo_edit(&*city_, edit.c_str(), own, &changed); });
    return Records(changed);
  }
  Records remove_edit(int index, const Options& options = {}) {
    const cardo_records* changed = nullptr;
    detail::call_with(options,
                      [&](const cardo_options* own) { return cardo_remove_edit(&*city_, index, own, &changed); });
    return Records(changed);
  }
  Records undo() {
    const cardo_records* changed = nullptr;
    detail::check(cardo_undo(&*city_, &changed));
    return Records(changed);
  }

  Mesh mesh_chunk(int column, int row, int lod = 1, uint32_t flags = CARDO_VISIBLE) const {
    return fetch<Mesh, cardo_mesh>(cardo_mesh_chunk, column, row, lod, flags);
  }
  Mesh mesh_model(int model) const { return fetch<Mesh, cardo_mesh>(cardo_mesh_model, model); }
  const cardo_material& material(uint64_t id) const {
    return *fetch<const cardo_material*, cardo_material>(cardo_get_material, id);
  }

  void export_to(const std::string& path, const Options& options = {}) const {
    detail::call_with(options, [&](const cardo_options* own) { return cardo_export(get(), path.c_str(), own); });
  }
  Files export_to_memory(const std::string& name, const Options& options = {}) const {
    const cardo_files* files = nullptr;
    detail::call_with(
        options, [&](const cardo_options* own) { return cardo_export_to_memory(get(), name.c_str(), own, &files); });
    return Files(files);
  }

 private:
  explicit City(cardo_city* owned) : city_(owned) {}

  template <typename Result, typename Plain, typename Function, typename... Arguments>
  Result fetch(Function function, Arguments... arguments) const {
    return detail::fetch<Result, Plain>(function, get(), arguments...);
  }

  std::unique_ptr<cardo_city, detail::Deleter<cardo_city_free>> city_;
};

using WorldMaterial = std::unique_ptr<const cardo_material, detail::Deleter<cardo_world_material_free>>;

class World {
 public:
  static World open(const std::string& recipe, std::size_t budget, uint32_t flags = CARDO_VISIBLE,
                    const Options& options = {}) {
    cardo_world* world = nullptr;
    detail::call_with(options, [&](const cardo_options* own) {
      return cardo_world_open(recipe.c_str(), flags, budget, own, &world);
    });
    return World(world);
  }

  cardo_world* get() const { return world_.get(); }
  std::size_t bytes() const { return cardo_world_bytes(get()); }

  Records stream(double x, double y, double radius) {
    return detail::fetch<Records, cardo_records>(cardo_world_stream, &*world_, x, y, radius);
  }
  Mesh mesh(int column, int row) const { return detail::fetch<Mesh, cardo_mesh>(cardo_world_mesh, get(), column, row); }
  Records find(int column, int row, const std::string& layer) const {
    return detail::fetch<Records, cardo_records>(cardo_world_find, get(), column, row, layer.c_str());
  }
  Mesh model(int model) const { return detail::fetch<Mesh, cardo_mesh>(cardo_world_model, get(), model); }
  WorldMaterial material(uint64_t id) const {
    return detail::fetch<WorldMaterial, cardo_material>(cardo_world_material, get(), id);
  }

 private:
  explicit World(cardo_world* owned) : world_(owned) {}

  std::unique_ptr<cardo_world, detail::Deleter<cardo_world_free>> world_;
};

/// The city or world must outlive it.
class Traffic {
 public:
  explicit Traffic(const City& city, int vehicles = CARDO_AS_THE_SCENE, int people = CARDO_AS_THE_SCENE)
      : traffic_(opened(cardo_traffic_open, city.get(), vehicles, people)) {}
  explicit Traffic(const World& world, int vehicles = CARDO_AS_THE_SCENE, int people = CARDO_AS_THE_SCENE)
      : traffic_(opened(cardo_world_traffic, world.get(), vehicles, people)) {}

  cardo_traffic* get() const { return traffic_.get(); }

  void focus(double x, double y, double radius) { detail::check(cardo_traffic_focus(&*traffic_, x, y, radius)); }
  void set_obstacles(const std::vector<cardo_obstacle>& obstacles) {
    detail::check(cardo_traffic_obstacles(&*traffic_, obstacles.data(), obstacles.size()));
  }
  void step(double seconds) { detail::check(cardo_traffic_step(&*traffic_, seconds)); }

  /// These resize the list. One that is kept from frame to frame is seldom allocated again.
  void read(std::vector<cardo_agent>& agents) const { fill(agents, cardo_traffic_agents); }
  void read(std::vector<cardo_signal>& signals) const { fill(signals, cardo_traffic_signals); }
  void read(std::vector<cardo_instance>& instances, const cardo_point& eye, double radius) const {
    fill(instances, cardo_traffic_instances, &eye, radius);
  }

 private:
  template <typename Function, typename Place>
  static cardo_traffic* opened(Function function, const Place* place, int vehicles, int people) {
    cardo_traffic* traffic = nullptr;
    detail::check(function(place, vehicles, people, &traffic));
    return traffic;
  }

  template <typename Item, typename Function, typename... Arguments>
  void fill(std::vector<Item>& items, Function function, Arguments... arguments) const {
    for (std::size_t count = items.capacity();;) {
      items.resize(count);
      detail::check(function(get(), arguments..., items.data(), items.size(), &count));
      if (count > items.size()) continue;
      items.resize(count);
      return;
    }
  }

  std::unique_ptr<cardo_traffic, detail::Deleter<cardo_traffic_free>> traffic_;
};

}  // namespace v1
}  // namespace cardo
