# Writes each file that matches a pattern as one {"NAME", "text"} entry of a C++ list.
function(cardo_embed_files pattern output)
  file(GLOB files CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/${pattern}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  set(entries "")
  foreach(path IN LISTS files)
    get_filename_component(name "${path}" NAME_WE)
    file(READ "${path}" text)
    string(APPEND entries "{\"${name}\", R\"file(${text})file\"},\n")
  endforeach()
  file(CONFIGURE OUTPUT "${output}" CONTENT "@entries@" @ONLY)
endfunction()

# Writes a file's bytes as a C++ std::string_view.
function(cardo_embed_bytes path output)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/${path}")
  file(READ "${PROJECT_SOURCE_DIR}/${path}" bytes HEX)
  file(SIZE "${PROJECT_SOURCE_DIR}/${path}" size)
  # In short literals, since MSVC limits the length of each.
  string(REPEAT "." 64 line)
  string(REGEX REPLACE "(${line})" "\\1\"\n\"" bytes "${bytes}")
  string(REGEX REPLACE "([0-9a-f][0-9a-f])" "\\\\x\\1" bytes "${bytes}")
  file(CONFIGURE OUTPUT "${output}" CONTENT "{\"@bytes@\", @size@}\n" @ONLY)
endfunction()
