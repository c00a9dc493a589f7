# What `cmake --install` puts in place, and the packages that `cpack` makes of it.
include(CMakePackageConfigHelpers)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/cardo")
foreach(kind IN ITEMS shared static)
  install(TARGETS cardo_${kind} EXPORT cardo-${kind}
    RUNTIME COMPONENT main LIBRARY COMPONENT main ARCHIVE COMPONENT main)
  install(EXPORT cardo-${kind} NAMESPACE cardo:: DESTINATION "${package_folder}" COMPONENT main)
endforeach()
install(DIRECTORY include/cardo TYPE INCLUDE COMPONENT main)

write_basic_package_version_file(cardo-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/cardo-config.cmake cmake/library_dependencies.cmake "${PROJECT_BINARY_DIR}/cardo-config-version.cmake"
  DESTINATION "${package_folder}" COMPONENT main)

file(RELATIVE_PATH pc_to_prefix "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_PREFIX}")
configure_file(cmake/cardo.pc.in cardo.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/cardo.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig" COMPONENT main)
install(FILES LICENSE DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/doc/cardo" RENAME copyright COMPONENT main)

if(CARDO_PROGRAMS)
  install(TARGETS cardo COMPONENT main)
endif()
if(CARDO_HAS_EDITOR)
  install(TARGETS cardo-editor COMPONENT editor)
endif()

# The editor is a package of its own, so that a server needs no Qt.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME cardo)
set(CPACK_PACKAGE_CONTACT "The Cardo project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_MAIN_PACKAGE_NAME cardo)
set(CPACK_DEBIAN_MAIN_DESCRIPTION "The command line, the library and its headers.")
set(CPACK_DEBIAN_EDITOR_PACKAGE_NAME cardo-editor)
set(CPACK_DEBIAN_EDITOR_DESCRIPTION "The desktop editor.")
set(CPACK_DEBIAN_EDITOR_PACKAGE_DEPENDS qt6-qpa-plugins)
include(CPack)
