# Only this links GDAL, which is large and brings GPL code. Cardo loads it when a file needs it.
add_library(cardo_gdal MODULE local_files.cpp offline.cpp plugin.cpp)
target_include_directories(cardo_gdal PRIVATE "${PROJECT_SOURCE_DIR}/src")
target_link_libraries(cardo_gdal PRIVATE PkgConfig::Gdal PkgConfig::Seccomp Threads::Threads)
set_target_properties(cardo_gdal PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
