find_package(benchmark REQUIRED)
add_executable(cardo-benchmark default_city.cpp)
target_link_libraries(cardo-benchmark PRIVATE cardo_io cardo_render benchmark::benchmark)
