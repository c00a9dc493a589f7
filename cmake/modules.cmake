# cardo_module(NAME FILES file... LIBRARIES target... FLAGS flag...)
#
# Declares what a build may leave out. The layers call its functions as any others, and the link decides who answers:
# the object library cardo_with_NAME, or cardo_without_NAME, whose src/left_out/NAME.cpp says what is missing.
# FLAGS link the same LIBRARIES for pkg-config.
function(cardo_module name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FILES;LIBRARIES;FLAGS")
  set(CARDO_MODULE_FILES ${CARDO_MODULE_FILES} ${arg_FILES} PARENT_SCOPE)
  add_library(cardo_without_${name} OBJECT left_out/${name}.cpp)
  target_link_libraries(cardo_without_${name} PRIVATE cardo_headers)
  target_sources(cardo_no_modules INTERFACE $<TARGET_OBJECTS:cardo_without_${name}>)
  if(name IN_LIST CARDO_MODULES OR name STREQUAL "places")
    add_library(cardo_with_${name} OBJECT EXCLUDE_FROM_ALL ${arg_FILES})
    target_link_libraries(cardo_with_${name} PRIVATE cardo_headers ${arg_LIBRARIES})
  endif()
  if(name STREQUAL "places")
    target_sources(cardo_places_alone INTERFACE $<TARGET_OBJECTS:cardo_with_places>)
  else()
    target_sources(cardo_places_alone INTERFACE $<TARGET_OBJECTS:cardo_without_${name}>)
  endif()
  if(NOT name IN_LIST CARDO_MODULES)
    target_sources(cardo_modules INTERFACE $<TARGET_OBJECTS:cardo_without_${name}>)
    return()
  endif()
  target_sources(cardo_modules INTERFACE $<TARGET_OBJECTS:cardo_with_${name}>)
  target_link_libraries(cardo_modules INTERFACE ${arg_LIBRARIES})
  set_property(GLOBAL APPEND PROPERTY CARDO_MODULE_FLAGS ${arg_FLAGS})
endfunction()

# Whatever links layers into a program or a library also links one of these: the modules of this build, or none.
add_library(cardo_modules INTERFACE)
add_library(cardo_no_modules INTERFACE)
# For the pinned cities: real places need no library, so they can be checked on any processor.
add_library(cardo_places_alone INTERFACE)

# What any source file may need to be compiled.
add_library(cardo_headers INTERFACE)
target_include_directories(cardo_headers INTERFACE "${PROJECT_SOURCE_DIR}/src")
target_link_libraries(cardo_headers INTERFACE cardo::glm cardo::fmt)
