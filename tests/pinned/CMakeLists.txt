# These need only the core and real places. scripts/determinism builds them as a project of their own.
cmake_minimum_required(VERSION 3.22)
if(NOT TARGET cardo::core)
  project(CardoPinned LANGUAGES C CXX)
  set(CMAKE_CXX_STANDARD 20)
  add_compile_options(-ffp-contract=off)
  add_subdirectory(../.. cardo EXCLUDE_FROM_ALL)
endif()

add_executable(cardo-pinned-cities cities.cpp)
target_link_libraries(cardo-pinned-cities PRIVATE cardo::pinned cardo::json)
target_compile_definitions(cardo-pinned-cities PRIVATE CARDO_SOURCE_DIR="${Cardo_SOURCE_DIR}")
add_test(NAME PinnedCities COMMAND cardo-pinned-cities)

add_executable(cardo-pinned-maths maths.cpp)
target_link_libraries(cardo-pinned-maths PRIVATE cardo_base cardo_without_tbb)
add_test(NAME PinnedMaths COMMAND cardo-pinned-maths)
