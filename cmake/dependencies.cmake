# scripts/packages installs all of these.
find_package(PkgConfig REQUIRED)
find_package(assimp 5 REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(glm REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)
find_package(JPEG REQUIRED)
find_package(PNG REQUIRED)
find_package(TIFF 4.5 REQUIRED)
find_package(TBB REQUIRED)
pkg_check_modules(Clipper REQUIRED IMPORTED_TARGET polyclipping)
pkg_check_modules(Highway REQUIRED IMPORTED_TARGET libhwy)
pkg_check_modules(xxHash REQUIRED IMPORTED_TARGET libxxhash)
pkg_check_modules(Zip REQUIRED IMPORTED_TARGET libzip)

# Debian's libgeotiff has neither a CMake package nor a pkg-config file.
find_path(GEOTIFF_INCLUDE_DIR geotiff.h PATH_SUFFIXES geotiff libgeotiff REQUIRED)
find_library(GEOTIFF_LIBRARY geotiff REQUIRED)
add_library(GeoTIFF::GeoTIFF UNKNOWN IMPORTED)
set_target_properties(GeoTIFF::GeoTIFF PROPERTIES
  IMPORTED_LOCATION "${GEOTIFF_LIBRARY}" INTERFACE_INCLUDE_DIRECTORIES "${GEOTIFF_INCLUDE_DIR}")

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
