file(GLOB_RECURSE document CONFIGURE_DEPENDS document/*.cpp)
add_library(cardo_document STATIC ${document})
target_include_directories(cardo_document PUBLIC .)
target_link_libraries(cardo_document PUBLIC cardo_formats cardo_render PRIVATE cardo::json)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS session/*.cpp view/*.cpp tools/*.cpp forms/*.cpp panels/*.cpp window/*.cpp)
add_library(cardo_window STATIC ${sources})
target_compile_definitions(cardo_window PUBLIC QT_NO_KEYWORDS)
target_link_libraries(cardo_window PUBLIC cardo_document Qt6::OpenGLWidgets Qt6::Widgets)
if(WIN32)
  target_precompile_headers(cardo_window PUBLIC windows_header.hpp)
endif()

file(GLOB shaders CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" view/shaders/*)
qt_add_resources(cardo_window shaders PREFIX / BASE view FILES ${shaders})

# The manual's pictures of presets, methods and styles show what each choice does.
set(images "${PROJECT_SOURCE_DIR}/docs/images")
file(GLOB pictures CONFIGURE_DEPENDS "${images}/*.jpg" "${images}/gallery/*.jpg")
list(FILTER pictures EXCLUDE REGEX "(street|skyline|six-methods|/aerial)\\.jpg$")
qt_add_resources(cardo_window pictures PREFIX /pictures BASE "${images}" FILES ${pictures})

file(GLOB icons CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" icons/*.png)
qt_add_resources(cardo_window icons PREFIX / FILES ${icons})
qt_add_resources(cardo_window fonts PREFIX / BASE "${PROJECT_SOURCE_DIR}" FILES "${PROJECT_SOURCE_DIR}/fonts/latin.ttf")

add_executable(cardo-editor WIN32 main.cpp)
target_link_libraries(cardo-editor PRIVATE cardo_program cardo_modules cardo_window)
cardo_link_fast_layers_first(cardo-editor)
