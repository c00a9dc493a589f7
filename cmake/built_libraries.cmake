# Clipper and Highway are compiled into Cardo, since Debian has them only as shared libraries and Clipper needs other
# maths. Their namespaces are renamed, so that a game may link its own copies too. This makes the targets cardo_clipper
# and cardo_highway, and sets what a library that uses them takes in: CARDO_BUILT_OBJECTS and CARDO_UNBUILT_LIBRARIES.
include(cmake/source_package.cmake)
set(CARDO_CLIPPER_SOURCE "" CACHE PATH "The source of Clipper 6.4.2, in place of the system's source package")
set(CARDO_HIGHWAY_SOURCE "" CACHE PATH "The source of Highway 1, in place of the system's source package")
cardo_source_package(libpolyclipping CARDO_CLIPPER_SOURCE)
cardo_source_package(highway CARDO_HIGHWAY_SOURCE)
set(CARDO_BUILT_OBJECTS "")
set(CARDO_UNBUILT_LIBRARIES "")

# Copies in the build folder have the same relative paths in every build, so ccache and the linter know them.
set(built "${PROJECT_BINARY_DIR}/libraries")

macro(cardo_build_library name namespace)
  add_library(cardo_${name} STATIC ${ARGN})
  target_include_directories(cardo_${name} SYSTEM PUBLIC "${built}")
  target_compile_definitions(cardo_${name} PUBLIC ${namespace}=cardo_${name})
  target_compile_options(cardo_${name} PRIVATE $<IF:$<BOOL:${MSVC}>,/w,-w>)
  set_target_properties(cardo_${name} PROPERTIES UNITY_BUILD OFF)
  list(APPEND CARDO_BUILT_OBJECTS $<TARGET_OBJECTS:cardo_${name}>)
endmacro()

macro(cardo_use_installed_library name library header warning)
  string(TOUPPER ${name} capitals)
  message(WARNING "Without CARDO_${capitals}_SOURCE, the installed library ${library} is linked. ${warning}")
  find_library(CARDO_${capitals}_LIBRARY ${library} REQUIRED)
  find_path(CARDO_${capitals}_INCLUDE_DIR ${header} REQUIRED)
  add_library(cardo_${name} INTERFACE)
  target_include_directories(cardo_${name} SYSTEM INTERFACE "${CARDO_${capitals}_INCLUDE_DIR}")
  target_link_libraries(cardo_${name} INTERFACE "${CARDO_${capitals}_LIBRARY}")
  list(APPEND CARDO_UNBUILT_LIBRARIES "${CARDO_${capitals}_LIBRARY}")
endmacro()

if(CARDO_CLIPPER_SOURCE)
  file(READ "${CARDO_CLIPPER_SOURCE}/cpp/clipper.cpp" text)
  string(REGEX REPLACE "std::(sin|cos|tan|acos|atan2|sort)\\(" "cardo::for_clipper::\\1(" text "${text}")
  file(CONFIGURE OUTPUT "${built}/polyclipping/clipper.cpp" @ONLY
       CONTENT "#include \"geometry/clipper_maths.hpp\"\n@text@")
  file(COPY "${CARDO_CLIPPER_SOURCE}/cpp/clipper.hpp" DESTINATION "${built}/polyclipping")
  cardo_build_library(clipper ClipperLib "${built}/polyclipping/clipper.cpp")
  target_link_libraries(cardo_clipper PRIVATE cardo_base)
else()
  cardo_use_installed_library(clipper polyclipping polyclipping/clipper.hpp
    "It uses the system's maths and sorting, so a seed may give another city than elsewhere.")
endif()

if(CARDO_HIGHWAY_SOURCE)
  file(COPY "${CARDO_HIGHWAY_SOURCE}/hwy" DESTINATION "${built}" PATTERN contrib EXCLUDE PATTERN tests EXCLUDE)
  # Only the choice of instruction set is not in the headers. Later versions have it in more files.
  file(GLOB files "${built}/hwy/targets.cc" "${built}/hwy/per_target.cc" "${built}/hwy/abort.cc")
  cardo_build_library(highway hwy ${files})
else()
  cardo_use_installed_library(highway hwy hwy/highway.h "The core will need it to run.")
endif()
# Arm's scalable vectors cannot be members of a struct, so NEON serves there. Few processors stop at SSSE3.
target_compile_definitions(cardo_highway INTERFACE "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)")
