find_package(benchmark REQUIRED)
find_library(NOISE_LIBRARY noise REQUIRED)
add_executable(cardo-benchmark default_city.cpp edits.cpp terrain.cpp world.cpp)
target_link_libraries(cardo-benchmark PRIVATE cardo_allocator cardo_api cardo_render benchmark::benchmark fmt::fmt PkgConfig::Highway "${NOISE_LIBRARY}")
