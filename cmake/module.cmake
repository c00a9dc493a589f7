# cardo_module(NAME [USES module...] [LIBRARIES target...])
#
# Makes the static library cardo_NAME from the folder src/NAME. The build fails if a file there includes a header of
# a module that NAME does not use, directly or through another.
function(cardo_module name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "USES;LIBRARIES")
  set(folder "${PROJECT_SOURCE_DIR}/src/${name}")
  file(GLOB files CONFIGURE_DEPENDS "${folder}/*.cpp" "${folder}/*.hpp")

  set(allowed ${name})
  foreach(used IN LISTS arg_USES)
    get_target_property(inherited cardo_${used} CARDO_ALLOWED)
    list(APPEND allowed ${inherited})
  endforeach()
  list(REMOVE_DUPLICATES allowed)
  list(JOIN allowed "," allowed_text)
  set(stamp "${CMAKE_CURRENT_BINARY_DIR}/${name}.layers")
  add_custom_command(
    OUTPUT "${stamp}"
    COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${folder}" "-DALLOWED=${allowed_text}"
            -P "${PROJECT_SOURCE_DIR}/cmake/check_layers.cmake"
    COMMAND "${CMAKE_COMMAND}" -E touch "${stamp}"
    DEPENDS ${files}
    COMMENT "Checking the includes of ${name}"
    VERBATIM)

  add_library(cardo_${name} STATIC ${files} "${stamp}")
  set_target_properties(cardo_${name} PROPERTIES CARDO_ALLOWED "${allowed}" CARDO_LIBRARIES "${arg_LIBRARIES}")
  target_include_directories(cardo_${name} PUBLIC "${PROJECT_SOURCE_DIR}/src")
  list(TRANSFORM arg_USES PREPEND cardo_)
  target_link_libraries(cardo_${name} PUBLIC ${arg_USES} PRIVATE ${arg_LIBRARIES})
endfunction()
