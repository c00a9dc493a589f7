# Embree takes any compiler for Windows to be Microsoft's unless it is told this. MinGW has no checked string functions.
set(CMAKE_CXX_COMPILER_FRONTEND_VARIANT GNU)
add_compile_options(-U_FORTIFY_SOURCE -O2 -w)
# This only describes its DLL, in UTF-16, which windres cannot read.
cmake_language(DEFER CALL set_source_files_properties kernels/embree.rc DIRECTORY kernels PROPERTIES HEADER_FILE_ONLY ON)
