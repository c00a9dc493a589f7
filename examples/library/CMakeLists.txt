cmake_minimum_required(VERSION 3.22)
project(CardoExamples LANGUAGES C CXX)

set(CARDO_GIT_URL "" CACHE STRING "Builds Cardo from this repository, in place of using an installed one")
if(CARDO_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(cardo GIT_REPOSITORY "${CARDO_GIT_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(cardo)
else()
  find_package(cardo 0.1 REQUIRED OPTIONAL_COMPONENTS static)
endif()

add_executable(first_city first_city.c)
target_link_libraries(first_city PRIVATE cardo::cardo)

add_executable(first_city_core first_city.c)
target_link_libraries(first_city_core PRIVATE cardo::core)

add_executable(commute commute.cpp)
target_compile_features(commute PRIVATE cxx_std_17)
# Only a build from source has the static library.
target_link_libraries(commute PRIVATE $<IF:$<TARGET_EXISTS:cardo::static>,cardo::static,cardo::cardo>)
