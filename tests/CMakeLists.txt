find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
# The system's own Python is the one that has the packaged modules.
find_program(CARDO_PYTHON python3 HINTS /usr/bin REQUIRED)
include(GoogleTest)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(cardo-tests ${sources})
target_compile_definitions(cardo-tests PRIVATE CARDO_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(cardo-tests PRIVATE cardo_allocator cardo_io cardo_render GTest::gmock GTest::gtest_main rapidcheck PkgConfig::Highway)
gtest_discover_tests(cardo-tests DISCOVERY_MODE PRE_TEST)

foreach(suite IN ITEMS commands importers elevation skylines edits)
  add_test(NAME cli.${suite} COMMAND "${CARDO_PYTHON}" -B -m unittest -v test_${suite}
           WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/cli")
  set_tests_properties(cli.${suite} PROPERTIES
    COST 100 ENVIRONMENT "CARDO=$<TARGET_FILE:cardo>;NODE_PATH=${PROJECT_BINARY_DIR}/node_modules")
endforeach()

if(CARDO_HAS_EDITOR)
  add_subdirectory(editor)
endif()
