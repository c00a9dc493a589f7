# The ways to build a library for PLATFORM into PREFIX. Each takes a name and a source package, and then:
#   LICENCE file...   of the source, which go to licences/${group}
#   DEPENDS name...   libraries to build first
#   FROM folder       where in the source to start
include(ExternalProject)

# Sets `source`.
macro(cardo_source_of package)
  set(source "")
  cardo_source_package(${package} source)
  if(NOT source)
    message(FATAL_ERROR "The source package ${package} is needed")
  endif()
endmacro()

function(cardo_licence name package)
  cardo_source_of(${package})
  file(STRINGS "${source}/debian/changelog" release LIMIT_COUNT 1)
  string(REGEX MATCH "^[^)]*\\)" release "${release}")
  set(text "Built from Debian's source package ${release}.\n\n")
  foreach(file IN LISTS ARGN)
    file(READ "${source}/${file}" part)
    string(APPEND text "${part}\n")
  endforeach()
  file(WRITE "${PREFIX}/licences/${group}/${name}.txt" "${text}")
endfunction()

# A library that is only headers, from Debian's binary package.
function(cardo_headers name package)
  list(TRANSFORM ARGN PREPEND /usr/include/)
  file(COPY ${ARGN} DESTINATION "${PREFIX}/include")
  cardo_debian_licence(${package} "${PREFIX}/licences/${group}/${name}.txt")
endfunction()

# ON and OFF list its options; one after ON may be NAME=VALUE. FLAGS go to the compiler.
function(cardo_cmake_library name package)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "FROM;PROJECT" "LICENCE;DEPENDS;ON;OFF;FLAGS;PREPARE")
  cardo_licence(${name} ${package} ${arg_LICENCE})
  cardo_source_of(${package})
  list(TRANSFORM arg_ON REPLACE "^([^=]+)$" "\\1=ON")
  list(TRANSFORM arg_OFF APPEND =OFF)
  set(options ${arg_ON} ${arg_OFF})
  list(TRANSFORM options PREPEND -D)
  # These take little of a city's time, and compile much sooner at this level.
  list(JOIN arg_FLAGS " " flags)
  set(flags "-O1 -DNDEBUG -w -ffunction-sections -fdata-sections -I${PREFIX}/include ${flags}")
  if(NOT arg_PROJECT)
    set(arg_PROJECT "${source}/${arg_FROM}")
  endif()
  ExternalProject_Add(${name} SOURCE_DIR "${arg_PROJECT}" BINARY_DIR "${PROJECT_BINARY_DIR}/${name}" EXCLUDE_FROM_ALL ON
    DEPENDS ${arg_DEPENDS} USES_TERMINAL_BUILD ON LIST_SEPARATOR ,
    CMAKE_COMMAND "${CMAKE_COMMAND}" -E env "PKG_CONFIG_LIBDIR=${PREFIX}/lib/pkgconfig" "${CMAKE_COMMAND}"
    CMAKE_ARGS -Wno-dev --no-warn-unused-cli --log-level=WARNING "-DCMAKE_TOOLCHAIN_FILE=${TOOLCHAIN}"
      "-DCMAKE_INSTALL_PREFIX=${PREFIX}" "-DCMAKE_PREFIX_PATH=${PREFIX}" -DCMAKE_INSTALL_LIBDIR:PATH=lib
      -DCMAKE_INSTALL_MESSAGE=NEVER -DCMAKE_BUILD_TYPE=Release "-DCMAKE_C_FLAGS_RELEASE=${flags}"
      "-DCMAKE_CXX_FLAGS_RELEASE=${flags}" -DBUILD_SHARED_LIBS=OFF
      -DBUILD_TESTING=OFF ${options})
  if(arg_PREPARE)
    ExternalProject_Add_Step(${name} prepare COMMAND ${arg_PREPARE} WORKING_DIRECTORY <BINARY_DIR>
                             DEPENDEES mkdir DEPENDERS configure LOG ON)
  endif()
endfunction()

# One with no CMake project, or one that does not cross-build. SOURCES and HEADERS are patterns, and INTO is a folder of
# include/. FILE is its name to the linker, if that differs. PREPARE is a command that makes the sources.
function(cardo_plain_library name package)
  cmake_parse_arguments(PARSE_ARGV 2 arg "SHARED" "FROM;INTO;FILE" "LICENCE;DEPENDS;PREPARE;SOURCES;HEADERS;DEFINITIONS")
  cardo_source_of(${package})
  if(arg_PREPARE)
    set(source "${PROJECT_BINARY_DIR}/${name}")
  endif()
  set(options NAME=${name} "FROM=${source}/${arg_FROM}" INTO=${arg_INTO} BUILD_SHARED_LIBS=${arg_SHARED})
  if(arg_FILE)
    list(APPEND options FILE=${arg_FILE})
  endif()
  foreach(list IN ITEMS SOURCES HEADERS DEFINITIONS)
    list(JOIN arg_${list} , joined)
    list(APPEND options ${list}=${joined})
  endforeach()
  cardo_cmake_library(${name} ${package} PROJECT "${PROJECT_SOURCE_DIR}/plain" LICENCE ${arg_LICENCE}
                      DEPENDS ${arg_DEPENDS} PREPARE ${arg_PREPARE} ON ${options})
endfunction()
