add_executable(cardo commands.cpp last_resort.cpp main.cpp progress_bar.cpp)
target_link_libraries(cardo PRIVATE cardo_allocator cardo_modules cardo_formats cardo_render CLI11::CLI11)

get_target_property(has_mimalloc cardo_allocator INTERFACE_LINK_LIBRARIES)
if(has_mimalloc)
  target_sources(cardo_allocator INTERFACE "${PROJECT_SOURCE_DIR}/apps/allocator.cpp")
endif()
