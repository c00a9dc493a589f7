find_package(Qt6 REQUIRED COMPONENTS Test)
find_program(CARDO_XVFB_RUN xvfb-run REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(cardo-editor-tests ${sources})
add_dependencies(cardo-editor-tests cardo-editor)
target_compile_definitions(cardo-editor-tests PRIVATE CARDO_EDITOR_PROGRAM="$<TARGET_FILE:cardo-editor>"
                           CARDO_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_include_directories(cardo-editor-tests PRIVATE ..)
target_link_libraries(cardo-editor-tests PRIVATE cardo_program cardo_modules cardo_window GTest::gmock Qt6::Test)

foreach(suite IN ITEMS Signals Documents Panels Tools Levels Files Views Playing)
  add_test(NAME editor.${suite} COMMAND "${CARDO_XVFB_RUN}" --auto-servernum "--server-args=-screen 0 1600x1000x24"
           $<TARGET_FILE:cardo-editor-tests> --gtest_filter=${suite}.*)
  # Two servers that start at once can take the same number.
  set_tests_properties(editor.${suite} PROPERTIES COST 100 RESOURCE_LOCK display ENVIRONMENT "QT_QPA_PLATFORM=xcb;${leaks}")
endforeach()
