# Linux on the machine's own processor, with no library of the system's but its runtimes: the rest are in the prefix.
set(CMAKE_IGNORE_PREFIX_PATH /usr /usr/local /)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMath_LIBRARY m CACHE FILEPATH "libtiff would look for it among those that are ignored")
