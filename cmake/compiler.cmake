find_program(CARDO_CCACHE ccache)
if(CARDO_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER "${CARDO_CCACHE}")
  # Relative paths let copies of the source share one cache. Make would misread the lists of headers.
  if(CMAKE_GENERATOR STREQUAL "Ninja")
    list(PREPEND CMAKE_CXX_COMPILER_LAUNCHER "${CMAKE_COMMAND}" -E env "CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}")
  endif()
endif()

# A target's files are compiled several at a time, which parses the headers and makes the templates far less often.
# So a name at file scope must be unique in its target. -DCMAKE_UNITY_BUILD=OFF compiles each file alone.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()
set(CMAKE_UNITY_BUILD_BATCH_SIZE 14)

if(CARDO_ASSERTIONS)
  add_compile_definitions(CARDO_ASSERTIONS)
endif()

if(WIN32)
  add_compile_definitions(NOMINMAX WIN32_LEAN_AND_MEAN)
endif()

if(MSVC)
  # /fp:precise fuses no multiply-adds from Visual Studio 2022 on.
  add_compile_options(/fp:precise /utf-8 /bigobj /Zc:preprocessor)
  # The error handlers of libpng, libjpeg and others throw through C functions.
  add_compile_options(/EHs /EHc-)
  add_compile_definitions(_CRT_SECURE_NO_WARNINGS)
  return()
endif()

string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
# A project that fetches Cardo may name no build type, and unoptimised cities take many times as long.
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  add_compile_options(-O2 -DNDEBUG)
endif()

# The core must stay under 4 MB, so code that takes little time is optimised for size.
if(CMAKE_CXX_FLAGS_RELEASE MATCHES "-O2")
  set(optimised $<OR:$<CONFIG:Release>,$<CONFIG:>>)
  # Clang's -Os still inlines too much for the npm package's 2 MB.
  set(CARDO_FOR_SIZE $<${optimised}:$<IF:$<BOOL:${EMSCRIPTEN}>,-Oz,-Os>>)
  set(CARDO_FOR_SPEED $<${optimised}:-O2>)
endif()

# Fused multiply-adds round differently, and would make a seed's city depend on the processor.
add_compile_options(-ffp-contract=off -fno-math-errno)

# Lets the linker leave out of a library what nothing in it calls.
add_compile_options(-ffunction-sections -fdata-sections)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # Splitting functions in two doubles their unwinding tables, and padding before jumps gains nothing.
  add_compile_options(-fno-reorder-blocks-and-partition -fno-align-jumps)
  # Passing the size to `delete` adds code to every destructor.
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-fno-sized-deallocation>)
  # A batch of files is large, so its usual allowance for inlining goes mostly on calls that are seldom made.
  add_compile_options(--param=inline-unit-growth=15)
  set(CARDO_FOR_PLANNING --param=inline-unit-growth=40)
endif()

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_SYSTEM_NAME STREQUAL "Linux" AND CMAKE_BUILD_TYPE STREQUAL "Release"
   AND CARDO_FOR_SIZE AND NOT CMAKE_CROSSCOMPILING AND PROJECT_IS_TOP_LEVEL)
  set(CARDO_WHOLE_CORE ON)
  if(NOT CARDO_CORE_ONLY)
    add_link_options(-fno-lto)
  endif()
endif()

if(MINGW)
  # GCC does not align Windows's stack for AVX, but uses instructions that need it.
  add_compile_options(-Wa,-muse-unaligned-vector-move)
endif()

if(EMSCRIPTEN)
  add_compile_options(-fwasm-exceptions -msimd128)
  add_link_options(-fwasm-exceptions)
endif()

# Honours `#pragma omp simd`, and needs no OpenMP library.
add_compile_options(-fopenmp-simd)

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wfloat-conversion -Wno-missing-field-initializers)
if(CARDO_WARNINGS_AS_ERRORS)
  add_compile_options(-Werror)
endif()
