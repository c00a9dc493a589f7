# The libraries that games link: every layer but the renderer, behind cardo.h. They differ only in their modules.
get_target_property(layers cardo_api CARDO_LAYERS)
get_property(hot GLOBAL PROPERTY CARDO_HOT_OBJECTS)
set(objects ${CARDO_BUILT_OBJECTS} ${hot})  # The hot ones come first, as they do in the programs.
foreach(layer IN LISTS layers)
  list(APPEND objects "$<TARGET_OBJECTS:cardo_${layer}>")
endforeach()
list(REMOVE_DUPLICATES objects)
set_property(GLOBAL PROPERTY CARDO_LIBRARY_OBJECTS ${objects})

# On Windows, a static library must not export. Elsewhere one object serves both.
add_library(cardo_entry OBJECT cardo.cpp traffic.cpp world.cpp)
target_link_libraries(cardo_entry PRIVATE cardo_api)
target_compile_definitions(cardo_entry PRIVATE CARDO_BUILDING_SHARED)
target_compile_options(cardo_entry PRIVATE ${CARDO_FOR_SIZE})
set(static_entry cardo_entry)
if(WIN32)
  set(static_entry cardo_static_entry)
  add_library(cardo_static_entry OBJECT cardo.cpp traffic.cpp world.cpp)
  target_link_libraries(cardo_static_entry PRIVATE cardo_api)
endif()

if(EMSCRIPTEN)
  return()
endif()

# Makes the target cardo_NAME, which users know as cardo::EXPORTED.
function(cardo_library name exported file kind entry modules)
  set(target cardo_${name})
  add_library(${target} ${kind} ${objects} $<TARGET_OBJECTS:${entry}> $<TARGET_PROPERTY:${modules},INTERFACE_SOURCES>)
  add_library(cardo::${exported} ALIAS ${target})
  target_link_libraries(${target} PRIVATE ${ARGN} ${CARDO_UNBUILT_LIBRARIES} Threads::Threads)
  target_include_directories(${target} INTERFACE
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${file} EXPORT_NAME ${exported} LINKER_LANGUAGE CXX
    LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib" ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
  if(kind STREQUAL "STATIC")
    return()
  endif()
  if(WIN32)
    set_target_properties(${target} PROPERTIES PREFIX "")
  endif()
  # The interface only grows, so this number stays.
  set_target_properties(${target} PROPERTIES SOVERSION 1)
  if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    # Hidden visibility alone would still export the standard library's templates.
    target_link_options(${target} PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map"
                        "LINKER:--gc-sections")
  endif()
endfunction()

cardo_library(core core cardo_core SHARED cardo_entry cardo_no_modules "${CARDO_STATIC_MINIZIP}" "${CARDO_STATIC_ZLIB}")
# Many copies of templates come out the same, and folding them saves over 100 kB. The usual linker cannot.
# So nothing may tell functions apart by their addresses.
include(CheckLinkerFlag)
check_linker_flag(CXX "-fuse-ld=gold;LINKER:--icf=all" CARDO_CAN_FOLD_CODE)
if(CARDO_CAN_FOLD_CODE)
  target_link_options(cardo_core PRIVATE -fuse-ld=gold "LINKER:--icf=all")
endif()
if(CARDO_WHOLE_CORE)
  # The code is made at the link, and only functions in sections of their own can be folded.
  target_link_options(cardo_core PRIVATE -flto -flto-partition=one -ffunction-sections -fdata-sections
                      "LINKER:-O2,--icf-iterations=10"
                      $<$<BOOL:${CARDO_WARNINGS_AS_ERRORS}>:-Werror=odr>)
endif()
cardo_library(pinned pinned cardo_pinned SHARED cardo_entry cardo_places_alone "${CARDO_STATIC_MINIZIP}"
              "${CARDO_STATIC_ZLIB}")
set_target_properties(cardo_pinned PROPERTIES EXCLUDE_FROM_ALL TRUE)
if(CARDO_CORE_ONLY)
  return()
endif()

get_property(libraries TARGET cardo_modules PROPERTY INTERFACE_LINK_LIBRARIES)
list(APPEND libraries PkgConfig::Minizip ZLIB::ZLIB)
cardo_library(shared cardo cardo SHARED cardo_entry cardo_modules ${libraries})
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # oneTBB's threads outlive a call, and would crash if a host such as Mono unloaded their code.
  target_link_options(cardo_shared PRIVATE "LINKER:-z,nodelete")
endif()

# A package could not bring what it links.
if(CARDO_PACKAGE_PREFIX)
  return()
endif()
cardo_library(static static cardo STATIC ${static_entry} cardo_modules ${libraries})
if(MSVC)
  set_target_properties(cardo_static PROPERTIES OUTPUT_NAME cardo_static)
endif()

if(CARDO_WHOLE_CORE)
  # Another version of GCC would refuse what this one has left for the linker.
  add_custom_command(TARGET cardo_static POST_BUILD VERBATIM
    COMMAND "${CMAKE_OBJCOPY}" -R .gnu.lto_* -R .gnu.debuglto_* -N __gnu_lto_v1 "$<TARGET_FILE:cardo_static>")
endif()

# A program in C does not bring the C++ runtime.
set(runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(FILTER runtime INCLUDE REGEX "^(stdc\\+\\+|c\\+\\+|m)$")
target_link_libraries(cardo_static INTERFACE ${runtime})
