#include <dlfcn.h>
#include <pthread.h>

#include <atomic>
#include <cstddef>
#include <thread>

#include "api_support.hpp"

namespace {
std::atomic<int> threads_started = 0;
}  // namespace

/// Hides the system's function from every library in this program, to count their threads.
extern "C" [[gnu::visibility("default")]] int counted_pthread_create(pthread_t* thread,
                                                                     const pthread_attr_t* attributes,
                                                                     void* (*start)(void*),
                                                                     void* argument) asm("pthread_create");

int counted_pthread_create(pthread_t* thread, const pthread_attr_t* attributes, void* (*start)(void*), void* argument) {
  ++threads_started;
  const auto create = reinterpret_cast<decltype(&pthread_create)>(dlsym(RTLD_NEXT, "pthread_create"));
  return create(thread, attributes, start, argument);
}

namespace cardo {
namespace {

/// A GLB, a layout and a tile's size, after all the kinds of call that take options.
std::string all_work_with(Options options) {
  City city = City::generate(R"({"seed": 7, "size": 500})", options);
  city.edit(R"({"op": "raise_land", "at": [100, 100], "radius": 90, "height": 6})", options);
  const World world = World::open(R"({"export": {"chunk_size": 100}})", 1U << 28U, CARDO_VISIBLE, options);
  const std::string tile = std::to_string(world.mesh(0, 0)->parts[0]->vertex_count);
  options.settings = {"export.gameplay=yes"};
  return exported(city, "city.glb", options) + exported(city, "city.layout.json", options) + tile;
}

struct Host {
  std::thread::id caller = std::this_thread::get_id();
  int tasks = 0;

  static void run_tasks(void* scheduler, cardo_task task, void* work, int32_t count) {
    Host& host = *static_cast<Host*>(scheduler);
    EXPECT_EQ(std::this_thread::get_id(), host.caller);
    EXPECT_LE(count, 5);
    host.tasks += count;
    std::vector<std::jthread> threads(count);
    for (std::jthread& thread : threads) thread = std::jthread(task, work);
  }
};

TEST(Threads, OneStartsNoneAndTheHostsAreTheOnlyOnesAndAllGiveTheSameFiles) {
  threads_started = 0;
  const std::string alone = all_work_with({.threads = 1});
  EXPECT_EQ(threads_started, 0);

  Host host;
  EXPECT_TRUE(all_work_with({.threads = 5, .run_tasks = Host::run_tasks, .scheduler = &host}) == alone);
  EXPECT_GT(host.tasks, 20);
  EXPECT_EQ(threads_started, host.tasks);

  EXPECT_TRUE(all_work_with({}) == alone);
}

TEST(Threads, OptionsOfTheFirstSizeHaveNoScheduler) {
  Host host;
  const cardo_options options{.struct_size = offsetof(cardo_options, run_tasks),
                              .threads = 2,
                              .run_tasks = Host::run_tasks,
                              .scheduler = &host};
  cardo_city* city = nullptr;
  EXPECT_EQ(cardo_generate(R"({"size": 300})", &options, &city), CARDO_OK);
  cardo_city_free(city);
  EXPECT_EQ(host.tasks, 0);
}

}  // namespace
}  // namespace cardo
