# Writes the copyright file of an installed Debian package, followed by the licences that it only refers to.
function(cardo_debian_licence package output)
  file(READ "/usr/share/doc/${package}/copyright" text)
  string(REGEX MATCHALL "/usr/share/common-licenses/[-A-Za-z0-9.]*[A-Za-z0-9]" cited "${text}")
  list(REMOVE_DUPLICATES cited)
  foreach(path IN LISTS cited)
    if(EXISTS "${path}")
      file(READ "${path}" licence)
      string(APPEND text "\n---- ${path} ----\n\n${licence}")
    endif()
  endforeach()
  file(WRITE "${output}" "${text}")
endfunction()

# It is a script too: cmake -DPACKAGE=... -DOUTPUT=... -P debian_licence.cmake
if(CMAKE_SCRIPT_MODE_FILE)
  cardo_debian_licence("${PACKAGE}" "${OUTPUT}")
endif()
