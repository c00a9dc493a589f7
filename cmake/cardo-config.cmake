# find_package(cardo) gives cardo::cardo, the shared library. The component "static" adds cardo::static, and needs the
# development files of the libraries that it links.
include("${CMAKE_CURRENT_LIST_DIR}/cardo-shared.cmake")

foreach(cardo_component IN LISTS cardo_FIND_COMPONENTS)
  if(cardo_component STREQUAL "static")
    enable_language(C CXX)
    include("${CMAKE_CURRENT_LIST_DIR}/library_dependencies.cmake")
    include("${CMAKE_CURRENT_LIST_DIR}/cardo-static.cmake")
    set(cardo_static_FOUND TRUE)
  elseif(cardo_FIND_REQUIRED_${cardo_component})
    set(cardo_FOUND FALSE)
    set(cardo_NOT_FOUND_MESSAGE "Cardo has no component ${cardo_component}; its only one is static")
  endif()
endforeach()
