add_executable(cardo commands.cpp main.cpp outputs.cpp progress_bar.cpp)
target_link_libraries(cardo PRIVATE cardo_allocator cardo_io cardo_render CLI11::CLI11 fmt::fmt)
install(TARGETS cardo)
