# Builds the libraries that a package takes in, from Debian's source packages, as static code for one platform.
# Debian's own builds will not do: they are for Linux alone, and link dozens of others, one of them under the GPL.
# The targets are `core`, `modules`, and for Windows `programs`. Each library's licence goes to licences/.
cmake_minimum_required(VERSION 3.22)
project(CardoLibraries NONE)
include(../../cmake/source_package.cmake)
include(../debian_licence.cmake)
include(builders.cmake)

# ---- The core ----

set(group core)
cardo_headers(fast_float libfast-float-dev fast_float)
cardo_headers(fmt libfmt-dev fmt)
cardo_headers(glm libglm-dev glm)
cardo_headers(json nlohmann-json3-dev nlohmann)
cardo_headers(stb libstb-dev stb)
cardo_headers(utfcpp libutfcpp-dev utf8cpp/utf8.h utf8cpp/utf8)
cardo_headers(xxhash libxxhash-dev xxhash.h)
cardo_licence(clipper libpolyclipping License.txt)
cardo_licence(highway highway LICENSE)

cardo_plain_library(zlib zlib LICENCE LICENSE FILE z SOURCES *.c HEADERS zlib.h zconf.h DEFINITIONS HAVE_UNISTD_H)
cardo_plain_library(minizip zlib LICENCE LICENSE DEPENDS zlib FROM contrib/minizip SOURCES ioapi.c unzip.c zip.c
                    HEADERS ioapi.h unzip.h zip.h INTO minizip)
add_custom_target(core DEPENDS zlib minizip)
if(PLATFORM STREQUAL "web")
  return()
endif()

# ---- The modules ----

set(group modules)
if(PLATFORM STREQUAL "windows")
  cardo_debian_licence(gcc-mingw-w64-base "${PREFIX}/licences/modules/gcc-runtime.txt")
  cardo_debian_licence(mingw-w64-common "${PREFIX}/licences/modules/mingw-w64.txt")
else()
  cardo_debian_licence(libstdc++6 "${PREFIX}/licences/modules/gcc-runtime.txt")
endif()
cardo_headers(osmium libosmium2-dev osmium)
cardo_headers(protozero libprotozero-dev protozero)

cardo_cmake_library(png libpng1.6 LICENCE LICENSE DEPENDS zlib OFF PNG_SHARED PNG_EXECUTABLES PNG_TESTS)
cardo_cmake_library(jpeg libjpeg-turbo LICENCE LICENSE.md README.ijg OFF ENABLE_SHARED WITH_TURBOJPEG WITH_SIMD)
# Debian's patches need XML_DTD to have a value, which Expat's own option does not give it.
cardo_cmake_library(expat expat LICENCE COPYING FROM expat FLAGS -DXML_DTD=1
                    OFF EXPAT_DTD EXPAT_BUILD_TOOLS EXPAT_BUILD_EXAMPLES EXPAT_BUILD_TESTS EXPAT_BUILD_DOCS)
cardo_plain_library(bz2 bzip2 LICENCE LICENSE HEADERS bzlib.h
                    SOURCES blocksort.c bzlib.c compress.c crctable.c decompress.c huffman.c randtable.c)
cardo_cmake_library(meshoptimizer meshoptimizer LICENCE LICENSE.md FLAGS -O2)

cardo_plain_library(zstd libzstd LICENCE LICENSE FROM lib SOURCES common/*.c compress/*.c decompress/*.c
                    HEADERS zstd.h zstd_errors.h DEFINITIONS ZSTD_DISABLE_ASM)
cardo_cmake_library(lerc lerc LICENCE LICENSE NOTICE)
cardo_cmake_library(tiff tiff LICENCE LICENSE.md DEPENDS zlib jpeg zstd lerc FLAGS -DLERC_STATIC
                    OFF tiff-tools tiff-tests tiff-contrib tiff-docs cxx jbig libdeflate lzma webp)

cardo_source_of(sqlite3)
cardo_plain_library(sqlite3 sqlite3 LICENCE LICENSE.md PREPARE sh -c "'${source}/configure' --quiet && make sqlite3.c"
                    SOURCES sqlite3.c HEADERS sqlite3.h DEFINITIONS SQLITE_OMIT_LOAD_EXTENSION)
# PROJ finds its database in ../share/proj from whatever file it is linked into.
cardo_cmake_library(proj proj LICENCE COPYING DEPENDS sqlite3 ON NLOHMANN_JSON_ORIGIN=internal
                    OFF BUILD_APPS ENABLE_CURL ENABLE_TIFF EMBED_PROJ_DATA_PATH)
cardo_cmake_library(geotiff libgeotiff LICENCE LICENSE DEPENDS tiff proj FLAGS -DPROJ_DLL=
                    ON HAVE_TIFFOPEN HAVE_TIFFMERGEFIELDINFO OFF WITH_UTILITIES)

cardo_cmake_library(imath imath LICENCE LICENSE.md)
cardo_cmake_library(openexr openexr LICENCE LICENSE.md PATENTS DEPENDS imath zlib
                    OFF OPENEXR_BUILD_TOOLS OPENEXR_INSTALL_TOOLS OPENEXR_INSTALL_EXAMPLES)

cardo_cmake_library(draco draco LICENCE LICENSE ON DRACO_GLTF_BITSTREAM OFF DRACO_JS_GLUE)
cardo_cmake_library(assimp assimp LICENCE LICENSE contrib/rapidjson/license.txt contrib/pugixml/readme.txt
                    DEPENDS draco minizip FLAGS -DASSIMP_ENABLE_DRACO=1
                    ON ASSIMP_BUILD_GLTF_IMPORTER ASSIMP_BUILD_FBX_IMPORTER ASSIMP_BUILD_OBJ_IMPORTER ASSIMP_NO_EXPORT
                    OFF ASSIMP_BUILD_ALL_IMPORTERS_BY_DEFAULT ASSIMP_BUILD_TESTS ASSIMP_BUILD_ZLIB
                        ASSIMP_WARNINGS_AS_ERRORS)

cardo_cmake_library(freetype freetype LICENCE docs/FTL.TXT DEPENDS zlib
                    ON FT_REQUIRE_ZLIB FT_DISABLE_BZIP2 FT_DISABLE_PNG FT_DISABLE_HARFBUZZ FT_DISABLE_BROTLI)
cardo_plain_library(harfbuzz harfbuzz LICENCE COPYING DEPENDS freetype FROM src SOURCES harfbuzz.cc HEADERS hb*.h
                    DEFINITIONS HAVE_FREETYPE HAVE_FT_GET_VAR_BLEND_COORDINATES HAVE_FT_DONE_MM_VAR)
# FriBidi is under the LGPL, so it stays a file that can be replaced.
cardo_plain_library(cardo_fribidi fribidi SHARED LICENCE COPYING FROM lib SOURCES *.c HEADERS fribidi*.h
                    DEFINITIONS HAVE_STRINGIZE HAVE_STDLIB_H HAVE_STRING_H STDC_HEADERS FRIBIDI_BUILD)
cardo_plain_library(raqm raqm LICENCE COPYING DEPENDS harfbuzz cardo_fribidi FROM src SOURCES raqm.c HEADERS *.h
                    DEFINITIONS HAVE_HB_FT_FONT_CREATE_REFERENCED HAVE_HB_FT_FONT_SET_LOAD_FLAGS
                                HAVE_HB_BUFFER_SET_INVISIBLE_GLYPH HAVE_DECL_HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES)
add_custom_target(modules DEPENDS minizip png expat bz2 meshoptimizer geotiff openexr assimp raqm)

# ---- The programs. On Linux, they take Debian's own Embree and Qt. ----

set(group programs)
cardo_headers(cli11 libcli11-dev CLI)
if(NOT PLATFORM STREQUAL "windows")
  add_custom_target(programs)
  return()
endif()

# MinGW does not align the stack for AVX.
cardo_cmake_library(embree embree LICENCE LICENSE.txt
                    ON EMBREE_STATIC_LIB EMBREE_MAX_ISA=SSE2 EMBREE_TASKING_SYSTEM=INTERNAL
                       "CMAKE_PROJECT_INCLUDE=${PROJECT_SOURCE_DIR}/embree_with_mingw.cmake"
                    OFF EMBREE_TUTORIALS EMBREE_ISPC_SUPPORT EMBREE_RAY_PACKETS EMBREE_GEOMETRY_QUAD EMBREE_GEOMETRY_CURVE
                        EMBREE_GEOMETRY_SUBDIVISION EMBREE_GEOMETRY_USER EMBREE_GEOMETRY_INSTANCE EMBREE_GEOMETRY_GRID
                        EMBREE_GEOMETRY_POINT)

# Qt is under the LGPL, so it stays in DLLs. It has its own copies of what it needs, and takes its tools from Debian's.
cardo_licence(qt qt6-base debian/copyright LICENSES/LGPL-3.0-only.txt LICENSES/GPL-3.0-only.txt)
cardo_source_of(qt6-base)
set(unused concurrent dbus direct2d directwrite directwrite3 gif ico network pdf pkg_config printsupport sql testlib
           textmarkdownreader textmarkdownwriter textodfwriter tuiotouch vulkan xml)
list(APPEND unused tabletevent)  # Debian leaves out its header.
list(TRANSFORM unused REPLACE ".+" "-DFEATURE_\\0=OFF")
ExternalProject_Add(qt SOURCE_DIR "${source}" BINARY_DIR "${PROJECT_BINARY_DIR}/qt" EXCLUDE_FROM_ALL ON
  USES_TERMINAL_BUILD ON
  CMAKE_ARGS "-DCMAKE_TOOLCHAIN_FILE=${TOOLCHAIN}" "-DCMAKE_INSTALL_PREFIX=${PREFIX}/qt" -DCMAKE_BUILD_TYPE=Release
    -DQT_HOST_PATH=/usr -DQT_HOST_PATH_CMAKE_DIR=/usr/lib/x86_64-linux-gnu/cmake -DFEATURE_optimize_size=ON
    -DINPUT_opengl=dynamic ${unused})
add_custom_target(programs DEPENDS embree qt)
