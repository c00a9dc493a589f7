find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
# The system's own Python is the one that has the packaged modules.
find_program(CARDO_PYTHON python3 HINTS /usr/bin REQUIRED)
include(GoogleTest)

set(folders base geometry style model generate edit detail gameplay mesh tiles formats)
list(TRANSFORM folders APPEND /*.cpp)
file(GLOB sources CONFIGURE_DEPENDS ${folders})
set(locales "${CMAKE_CURRENT_BINARY_DIR}/locales")
file(MAKE_DIRECTORY "${locales}")
add_custom_command(OUTPUT "${locales}/de_DE.UTF-8/LC_NUMERIC" COMMAND localedef -i de_DE -f UTF-8 "${locales}/de_DE.UTF-8")
add_executable(cardo-tests ${sources} "${locales}/de_DE.UTF-8/LC_NUMERIC")
target_compile_definitions(cardo-tests PRIVATE CARDO_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_include_directories(cardo-tests PRIVATE .)
set_source_files_properties(formats/locale_test.cpp PROPERTIES COMPILE_DEFINITIONS CARDO_LOCALES="${locales}")
target_link_libraries(cardo-tests PRIVATE cardo_program cardo_modules cardo_formats cardo_render GTest::gmock GTest::gtest_main rapidcheck cardo_highway
                      cardo::json)
set(leaks "LSAN_OPTIONS=suppressions='${CMAKE_CURRENT_SOURCE_DIR}/leaks.supp'")
gtest_discover_tests(cardo-tests DISCOVERY_MODE PRE_TEST PROPERTIES ENVIRONMENT "${leaks}")

add_subdirectory(pinned)

# The targets are compiled in every build, so that they keep up, but only libFuzzer can make programs of them.
add_custom_target(cardo-fuzzers)
foreach(name IN ITEMS entry recipe style saved_city asc raw)
  add_library(cardo_fuzz_${name} OBJECT fuzz/${name}.cpp)
  target_link_libraries(cardo_fuzz_${name} PRIVATE cardo_formats cardo::json)
  if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link" AND NOT name STREQUAL "entry")
    add_executable(cardo-fuzz-${name})
    target_link_libraries(cardo-fuzz-${name} PRIVATE cardo_fuzz_${name} cardo_fuzz_entry cardo_formats cardo_modules -fsanitize=fuzzer)
    add_dependencies(cardo-fuzzers cardo-fuzz-${name})
  endif()
endforeach()

# Both shared libraries take the same tests.
add_library(cardo_api_tests OBJECT api/api_test.cpp api/local_queries_test.cpp api/memory_test.cpp
            api/edits_test.cpp api/levels_test.cpp api/looks_test.cpp api/null_test.cpp api/on_demand_test.cpp
            api/threads_test.cpp api/traffic_test.cpp api/world_test.cpp)
target_include_directories(cardo_api_tests PRIVATE "${PROJECT_SOURCE_DIR}/include")
target_link_libraries(cardo_api_tests PUBLIC GTest::gmock GTest::gtest_main ${CMAKE_DL_LIBS})
add_executable(cardo-api-tests)
target_link_libraries(cardo-api-tests PRIVATE cardo_api_tests cardo::cardo)
gtest_discover_tests(cardo-api-tests DISCOVERY_MODE PRE_TEST)
add_executable(cardo-core-tests api/modules_test.cpp)
target_link_libraries(cardo-core-tests PRIVATE cardo_api_tests cardo::core)
gtest_discover_tests(cardo-core-tests DISCOVERY_MODE PRE_TEST TEST_PREFIX core.)

find_path(RECAST_INCLUDE_DIR Recast.h PATH_SUFFIXES recastnavigation REQUIRED)
find_library(RECAST_LIBRARY Recast REQUIRED)
find_library(DETOUR_LIBRARY Detour REQUIRED)
add_executable(cardo-walker navigation/walker.cpp)
target_include_directories(cardo-walker SYSTEM PRIVATE "${RECAST_INCLUDE_DIR}")
target_link_libraries(cardo-walker PRIVATE assimp::assimp "${RECAST_LIBRARY}" "${DETOUR_LIBRARY}")

set(suites commands importers elevation gis skylines edits models budgets kits gameplay tiles places placing untidy
           mishaps manual released_files looks eye_level traffic opendrive transport levels)
# These link the library into programs that have no sanitizer.
if(NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  list(APPEND suites core installed fetched python unity released_program)
endif()
foreach(suite IN LISTS suites)
  add_test(NAME cli.${suite} COMMAND "${CARDO_PYTHON}" -B -m unittest -v test_${suite}
           WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/cli")
  set_tests_properties(cli.${suite} PROPERTIES
    COST 100 ENVIRONMENT "CARDO=$<TARGET_FILE:cardo>")
endforeach()

add_test(NAME soak COMMAND "${CARDO_PYTHON}" "${PROJECT_SOURCE_DIR}/scripts/soak.py" --count 40 --jobs 1
         --cardo $<TARGET_FILE:cardo> --keep "${CMAKE_CURRENT_BINARY_DIR}/soak")

if(CARDO_HAS_EDITOR)
  add_subdirectory(editor)
endif()
