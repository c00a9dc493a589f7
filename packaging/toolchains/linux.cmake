# Linux on x86-64, with no library of the system's but its runtimes: the rest are in the prefix.
set(CMAKE_IGNORE_PREFIX_PATH /usr /usr/local /)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMath_LIBRARY /usr/lib/x86_64-linux-gnu/libm.so CACHE FILEPATH "The one that libtiff looks for by name")
