find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
# The system's own Python is the one that has the packaged modules.
find_program(CARDO_PYTHON python3 HINTS /usr/bin REQUIRED)
include(GoogleTest)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(cardo-tests ${sources})
target_compile_definitions(cardo-tests PRIVATE CARDO_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(cardo-tests PRIVATE cardo_allocator cardo_outputs cardo_render GTest::gmock GTest::gtest_main rapidcheck fmt::fmt PkgConfig::Highway)
gtest_discover_tests(cardo-tests DISCOVERY_MODE PRE_TEST)

add_executable(cardo-api-tests api/api_test.cpp api/world_test.cpp)
target_link_libraries(cardo-api-tests PRIVATE cardo::cardo GTest::gmock GTest::gtest_main)
gtest_discover_tests(cardo-api-tests DISCOVERY_MODE PRE_TEST)

find_path(RECAST_INCLUDE_DIR Recast.h PATH_SUFFIXES recastnavigation REQUIRED)
find_library(RECAST_LIBRARY Recast REQUIRED)
find_library(DETOUR_LIBRARY Detour REQUIRED)
add_executable(cardo-walker navigation/walker.cpp)
target_include_directories(cardo-walker SYSTEM PRIVATE "${RECAST_INCLUDE_DIR}")
target_link_libraries(cardo-walker PRIVATE assimp::assimp "${RECAST_LIBRARY}" "${DETOUR_LIBRARY}")

set(suites commands importers elevation skylines edits models gameplay tiles places)
# These link the library into programs that have no sanitizer.
if(NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  list(APPEND suites installed fetched unity)
endif()
foreach(suite IN LISTS suites)
  add_test(NAME cli.${suite} COMMAND "${CARDO_PYTHON}" -B -m unittest -v test_${suite}
           WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/cli")
  set_tests_properties(cli.${suite} PROPERTIES
    COST 100 ENVIRONMENT "CARDO=$<TARGET_FILE:cardo>;NODE_PATH=${PROJECT_BINARY_DIR}/node_modules")
endforeach()

if(CARDO_HAS_EDITOR)
  add_subdirectory(editor)
endif()
