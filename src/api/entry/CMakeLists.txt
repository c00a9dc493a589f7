# The library that games link: every module but the renderer, behind cardo.h.
get_target_property(modules cardo_api CARDO_MODULES)
set(objects "")
set(libraries "")
foreach(module IN LISTS modules)
  list(APPEND objects "$<TARGET_OBJECTS:cardo_${module}>")
  get_target_property(own cardo_${module} CARDO_LIBRARIES)
  list(APPEND libraries ${own})
endforeach()
list(REMOVE_DUPLICATES libraries)
# These are only headers.
list(REMOVE_ITEM libraries nlohmann_json::nlohmann_json)

# On Windows, a static library must not export. Elsewhere one object serves both.
add_library(cardo_entry OBJECT cardo.cpp world.cpp)
target_link_libraries(cardo_entry PRIVATE cardo_api)
target_compile_definitions(cardo_entry PRIVATE CARDO_BUILDING_SHARED)
set(static_entry cardo_entry)
if(WIN32)
  set(static_entry cardo_static_entry)
  add_library(cardo_static_entry OBJECT cardo.cpp world.cpp)
  target_link_libraries(cardo_static_entry PRIVATE cardo_api)
endif()

add_library(cardo_shared SHARED $<TARGET_OBJECTS:cardo_entry> ${objects})
add_library(cardo_static STATIC $<TARGET_OBJECTS:${static_entry}> ${objects})
add_library(cardo::cardo ALIAS cardo_shared)
add_library(cardo::static ALIAS cardo_static)
foreach(target IN ITEMS cardo_shared cardo_static)
  add_dependencies(${target} cardo_api)
  target_link_libraries(${target} PRIVATE ${libraries})
  target_include_directories(${target} INTERFACE
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
  set_target_properties(${target} PROPERTIES OUTPUT_NAME cardo LINKER_LANGUAGE CXX
    LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib" ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
endforeach()
# The interface only grows, so this number stays.
set_target_properties(cardo_shared PROPERTIES EXPORT_NAME cardo SOVERSION 1)
set_target_properties(cardo_static PROPERTIES EXPORT_NAME static)
if(MSVC)
  set_target_properties(cardo_static PROPERTIES OUTPUT_NAME cardo_static)
endif()

# A program in C does not bring the C++ runtime.
set(runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(FILTER runtime INCLUDE REGEX "^(stdc\\+\\+|c\\+\\+|m)$")
target_link_libraries(cardo_static INTERFACE ${runtime})

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # Hidden visibility alone would still export the standard library's templates.
  target_link_options(cardo_shared PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map")
  # Its worker threads outlive a call, and would crash if a host such as Mono unloaded their code.
  target_link_options(cardo_shared PRIVATE "LINKER:-z,nodelete")
endif()
