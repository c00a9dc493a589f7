# The core and real places as WebAssembly. It is linked twice, since Node reads real files and a browser must not meet
# Node's imports; both scripts load the same cardo.wasm.
file(READ "${PROJECT_SOURCE_DIR}/include/cardo/cardo.h" header)
string(REGEX MATCHALL "\nCARDO_API[^(]*" functions "${header}")
list(TRANSFORM functions REPLACE "^.* " "_")
list(JOIN functions "," functions)
get_property(objects GLOBAL PROPERTY CARDO_LIBRARY_OBJECTS)

foreach(host IN ITEMS node web)
  add_executable(cardo-${host} ${objects} $<TARGET_OBJECTS:cardo_entry>
                 $<TARGET_PROPERTY:cardo_places_alone,INTERFACE_SOURCES>)
  target_link_libraries(cardo-${host} PRIVATE "${CARDO_STATIC_MINIZIP}" "${CARDO_STATIC_ZLIB}")
  set_target_properties(cardo-${host} PROPERTIES OUTPUT_NAME cardo LINKER_LANGUAGE CXX
                        RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/${host}")
  target_link_options(cardo-${host} PRIVATE --no-entry -sMODULARIZE -sEXPORT_ES6 -sALLOW_MEMORY_GROWTH
    -sMAXIMUM_MEMORY=4GB -sSTACK_SIZE=8MB -sALLOW_TABLE_GROWTH -sDYNAMIC_EXECUTION=0 -Wno-version-check
    "--pre-js=${CMAKE_CURRENT_SOURCE_DIR}/failed-start.js"
    -sEXPORTED_FUNCTIONS=_malloc,_free,${functions} -sEXPORTED_RUNTIME_METHODS=addFunction,removeFunction,wasmMemory)
  # An engine optimises a function only between its calls, and huge ones slowly.
  target_link_options(cardo-${host} PRIVATE -sBINARYEN_EXTRA_PASSES=--one-caller-inline-max-function-size=8)
endforeach()
target_link_options(cardo-node PRIVATE -sENVIRONMENT=node -sNODERAWFS)
target_link_options(cardo-web PRIVATE -sENVIRONMENT=web,worker)
