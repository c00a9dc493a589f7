# Makes a build into one for a package. CARDO_PACKAGE_PREFIX is where packaging/libraries put its libraries.
set(ENV{PKG_CONFIG_LIBDIR} "${CARDO_PACKAGE_PREFIX}/lib/pkgconfig")
if(EMSCRIPTEN)
  return()
endif()

link_directories("${CARDO_PACKAGE_PREFIX}/lib")
# Their own descriptions do not all say what a static link needs. Only what is called is taken from each.
file(GLOB archives "${CARDO_PACKAGE_PREFIX}/lib/*.a" "${CARDO_PACKAGE_PREFIX}/lib/*.so")
list(FILTER archives EXCLUDE REGEX embree)
list(JOIN archives "\" \"" archives)
string(PREPEND CMAKE_CXX_STANDARD_LIBRARIES "-Wl,--as-needed,--start-group \"${archives}\" -Wl,--end-group ")

if(WIN32)
  add_compile_definitions(PROJ_DLL= XML_STATIC)
  list(APPEND CMAKE_PREFIX_PATH "${CARDO_PACKAGE_PREFIX}/qt")
  list(APPEND CMAKE_FIND_ROOT_PATH "${CARDO_PACKAGE_PREFIX}/qt")
  # All but the editor, which shares the runtimes with Qt, can be copied without them.
  add_link_options($<$<NOT:$<STREQUAL:$<TARGET_PROPERTY:NAME>,cardo-editor>>:-static>)
else()
  add_link_options(LINKER:--gc-sections)
  # Python and Unity may come with an older C++ runtime.
  add_link_options($<$<STREQUAL:$<TARGET_PROPERTY:NAME>,cardo_shared>:-static-libstdc++>)
  set(CMAKE_INSTALL_RPATH "$ORIGIN" "$ORIGIN/../lib" "$ORIGIN/../lib/cardo")
endif()
