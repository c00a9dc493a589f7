# cardo_layer(NAME [SMALL | HOT] [FOLDERS folder...] [USES layer...] [LIBRARIES target...])
#
# Makes the static library cardo_NAME from src/NAME, or from those folders of src/, less what earlier layers and the
# modules took. The build fails if a file there includes a header of a layer that NAME does not use, directly or
# through another. Its files in CARDO_HOT_FILES make the part cardo_NAME_hot. With INLINING, those spend their time in
# small functions, and may inline more.
function(cardo_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "INLINING" "" "FOLDERS;USES;LIBRARIES")
  if(NOT arg_FOLDERS)
    set(arg_FOLDERS ${name})
  endif()
  get_property(known DIRECTORY PROPERTY CARDO_FOLDERS)
  list(TRANSFORM arg_FOLDERS APPEND "/*pp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE files RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" CONFIGURE_DEPENDS ${patterns})
  foreach(folder IN LISTS known ITEMS api/entry)
    list(FILTER files EXCLUDE REGEX "^${folder}/")
  endforeach()
  set_property(DIRECTORY APPEND PROPERTY CARDO_FOLDERS ${arg_FOLDERS})

  set(allowed ${arg_FOLDERS})
  set(layers ${name})
  foreach(used IN LISTS arg_USES)
    get_target_property(inherited cardo_${used} CARDO_ALLOWED)
    list(APPEND allowed ${inherited})
    get_target_property(inherited cardo_${used} CARDO_LAYERS)
    list(APPEND layers ${inherited})
  endforeach()
  list(REMOVE_DUPLICATES allowed)
  list(REMOVE_DUPLICATES layers)
  list(APPEND known ${arg_FOLDERS})
  foreach(list IN ITEMS files allowed known)
    list(JOIN ${list} "," ${list}_text)
  endforeach()
  set(stamp "${CMAKE_CURRENT_BINARY_DIR}/${name}.layers")
  add_custom_command(
    OUTPUT "${stamp}"
    COMMAND "${CMAKE_COMMAND}" "-DFILES=${files_text}" "-DALLOWED=${allowed_text}" "-DKNOWN=${known_text}"
            -P "${PROJECT_SOURCE_DIR}/cmake/check_layers.cmake"
    COMMAND "${CMAKE_COMMAND}" -E touch "${stamp}"
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    DEPENDS ${files}
    COMMENT "Checking the includes of ${name}"
    VERBATIM)

  list(REMOVE_ITEM files ${CARDO_MODULE_FILES})
  set(cold ${files})
  list(REMOVE_ITEM cold ${CARDO_HOT_FILES})
  set(hot ${files})
  list(REMOVE_ITEM hot ${cold})
  add_library(cardo_${name} STATIC ${cold} "${stamp}")
  set_target_properties(cardo_${name} PROPERTIES CARDO_ALLOWED "${allowed}" CARDO_LAYERS "${layers}")
  list(TRANSFORM arg_USES PREPEND cardo_)
  target_link_libraries(cardo_${name} PUBLIC cardo_headers ${arg_USES} PRIVATE ${arg_LIBRARIES})
  target_compile_options(cardo_${name} PRIVATE ${CARDO_FOR_SIZE})
  if(hot)
    add_library(cardo_${name}_hot OBJECT ${hot})
    target_link_libraries(cardo_${name}_hot PRIVATE cardo_headers ${arg_USES} ${arg_LIBRARIES})
    target_compile_options(cardo_${name}_hot PRIVATE $<$<BOOL:${arg_INLINING}>:${CARDO_FOR_PLANNING}>)
    target_sources(cardo_${name} PRIVATE "$<TARGET_OBJECTS:cardo_${name}_hot>")
    set_property(GLOBAL APPEND PROPERTY CARDO_HOT_OBJECTS "$<TARGET_OBJECTS:cardo_${name}_hot>")
  endif()
endfunction()

# Of the copies of an inline function, the linker keeps the first, which must not be one optimised for size.
function(cardo_link_fast_layers_first program)
  get_property(objects GLOBAL PROPERTY CARDO_HOT_OBJECTS)
  target_sources(${program} PRIVATE ${objects})
endfunction()
