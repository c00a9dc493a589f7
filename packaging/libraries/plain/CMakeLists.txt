# See cardo_plain_library in ../builders.cmake.
cmake_minimum_required(VERSION 3.22)
project(${NAME} C CXX)

foreach(list IN ITEMS SOURCES HEADERS)
  list(TRANSFORM ${list} PREPEND "${FROM}/")
  file(GLOB ${list} ${${list}})
endforeach()
if(EXISTS "${FROM}/fribidi-config.h.in")
  set(SIZEOF_INT 4)
  set(FRIBIDI_MAJOR_VERSION 1)
  configure_file("${FROM}/fribidi-config.h.in" fribidi-config.h)
  list(APPEND HEADERS "${PROJECT_BINARY_DIR}/fribidi-config.h")
endif()

set(FILE ${NAME} CACHE STRING "")
add_library(${NAME} ${SOURCES})
set_target_properties(${NAME} PROPERTIES OUTPUT_NAME ${FILE})
target_compile_definitions(${NAME} PRIVATE ${DEFINITIONS})
target_include_directories(${NAME} PRIVATE "${FROM}" "${PROJECT_BINARY_DIR}" "${CMAKE_INSTALL_PREFIX}/include/freetype2")
if(WIN32 AND BUILD_SHARED_LIBS)
  set_target_properties(${NAME} PROPERTIES PREFIX "")
endif()
install(TARGETS ${NAME})
install(FILES ${HEADERS} DESTINATION "include/${INTO}")

file(WRITE "${PROJECT_BINARY_DIR}/${NAME}.pc"
     "Name: ${NAME}\nDescription:\nVersion: 1\nCflags: -I\${pcfiledir}/../../include/${INTO}\n"
     "Libs: -L\${pcfiledir}/.. -l${FILE}\n")
install(FILES "${PROJECT_BINARY_DIR}/${NAME}.pc" DESTINATION lib/pkgconfig)
