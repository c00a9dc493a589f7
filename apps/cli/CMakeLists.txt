add_executable(cardo commands.cpp console.cpp last_resort.cpp main.cpp progress_bar.cpp)
set_source_files_properties(console.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(cardo PRIVATE cardo_program cardo_modules cardo_formats cardo_render cardo::cli11)
cardo_link_fast_layers_first(cardo)
