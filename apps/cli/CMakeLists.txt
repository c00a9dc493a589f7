add_executable(cardo commands.cpp last_resort.cpp main.cpp progress_bar.cpp)
target_link_libraries(cardo PRIVATE cardo_allocator cardo_modules cardo_formats cardo_render CLI11::CLI11)
cardo_link_fast_layers_first(cardo)
