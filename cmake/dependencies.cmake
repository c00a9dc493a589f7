# scripts/packages installs all of these.
include(cmake/library_dependencies.cmake)
include(cmake/built_libraries.cmake)

# Of these, only the headers are used.
find_package(glm REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)
function(cardo_find_headers name header)
  find_path(${name}_INCLUDE_DIR ${header} PATH_SUFFIXES ${name} REQUIRED)
  add_library(cardo::${name} INTERFACE IMPORTED)
  target_include_directories(cardo::${name} INTERFACE "${${name}_INCLUDE_DIR}")
endfunction()
cardo_find_headers(fmt fmt/format.h)
target_compile_definitions(cardo::fmt INTERFACE FMT_HEADER_ONLY=1)
cardo_find_headers(stb stb_image_write.h)
cardo_find_headers(utf8cpp utf8.h)
cardo_find_headers(xxhash xxhash.h)
target_compile_definitions(cardo::xxhash INTERFACE XXH_INLINE_ALL)
if("osm" IN_LIST CARDO_MODULES)
  cardo_find_headers(osmium osmium/version.hpp)
  cardo_find_headers(protozero protozero/version.hpp)
endif()

# The core takes these in whole.
find_library(CARDO_STATIC_ZLIB NAMES libz.a z zlib REQUIRED)
find_library(CARDO_STATIC_MINIZIP NAMES libminizip.a minizip REQUIRED)

# Only the plug-in needs GDAL.
if("gis" IN_LIST CARDO_MODULES AND CARDO_GDAL)
  set(need REQUIRED)
  if(CARDO_GDAL STREQUAL "AUTO")
    set(need QUIET)
  endif()
  pkg_check_modules(Gdal ${need} IMPORTED_TARGET gdal>=3.4)
  pkg_check_modules(Seccomp ${need} IMPORTED_TARGET libseccomp)
  if(Gdal_FOUND AND Seccomp_FOUND)
    set(CARDO_HAS_GDAL ON)
  endif()
endif()

if(NOT CARDO_PROGRAMS)
  return()
endif()

find_package(CLI11 REQUIRED)
find_package(embree 4 QUIET)
if(NOT embree_FOUND)
  find_package(embree 3 REQUIRED)
endif()

# The programs, but not the library, take a faster allocator. A sanitizer brings its own.
add_library(cardo_allocator INTERFACE)
find_library(MIMALLOC_LIBRARY mimalloc)
if(MIMALLOC_LIBRARY AND CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  target_link_libraries(cardo_allocator INTERFACE "-Wl,--push-state,--no-as-needed,${MIMALLOC_LIBRARY},--pop-state")
endif()

# Only the editor needs Qt.
set(qt_parts Widgets OpenGLWidgets Svg)
if(CARDO_EDITOR STREQUAL "AUTO")
  find_package(Qt6 6.4 QUIET COMPONENTS ${qt_parts})
  set(CARDO_HAS_EDITOR ${Qt6_FOUND})
  if(NOT Qt6_FOUND)
    message(WARNING "Qt 6.4 or later was not found, so the editor will not be built.")
  endif()
elseif(CARDO_EDITOR)
  find_package(Qt6 6.4 REQUIRED COMPONENTS ${qt_parts})
  set(CARDO_HAS_EDITOR ON)
endif()
