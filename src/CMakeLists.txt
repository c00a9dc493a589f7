cardo_module(tbb FILES base/threads/tbb_scheduler.cpp LIBRARIES TBB::tbb FLAGS -ltbb)
cardo_module(images FILES formats/image/png.cpp formats/image/jpeg.cpp LIBRARIES PNG::PNG JPEG::JPEG FLAGS -lpng -ljpeg)
cardo_module(geotiff FILES formats/elevation/tiff_file.cpp formats/elevation/geotiff_tags.cpp
             LIBRARIES GeoTIFF::GeoTIFF TIFF::TIFF PkgConfig::Proj FLAGS -lgeotiff -ltiff -lproj)
cardo_module(exr FILES formats/elevation/exr_file.cpp LIBRARIES OpenEXR::OpenEXR FLAGS -lOpenEXR -lIex)
cardo_module(gis FILES formats/gis/gis_file.cpp LIBRARIES ${CMAKE_DL_LIBS} FLAGS -ldl)
cardo_module(projections FILES generate/places/projection.cpp LIBRARIES PkgConfig::Proj FLAGS -lproj)
cardo_module(places FILES formats/osm/map_file.cpp generate/places/real_city.cpp)
target_link_libraries(cardo_with_places PRIVATE cardo::json)
cardo_module(osm FILES formats/osm/osm_xml.cpp formats/osm/osm_pbf.cpp formats/osm/overpass_json.cpp formats/osm/osm_objects.cpp
             formats/osm/turn_restrictions.cpp LIBRARIES EXPAT::EXPAT ZLIB::ZLIB FLAGS -lexpat)
cardo_module(unpacking FILES formats/unpacking.cpp LIBRARIES BZip2::BZip2 ZLIB::ZLIB FLAGS -lbz2)
cardo_module(models FILES formats/kits/assimp_import.cpp formats/kits/assimp_scene.cpp formats/kits/gltf_data.cpp
             formats/kits/gltf_rewriter.cpp formats/kits/model_limits.cpp formats/kits/plain_fbx.cpp
             formats/kits/plain_gltf.cpp formats/kits/plain_obj.cpp LIBRARIES assimp::assimp FLAGS -lassimp)
if(TARGET cardo_with_models)
  target_link_libraries(cardo_with_models PRIVATE cardo::json)
endif()
cardo_module(meshopt FILES formats/gltf/meshopt.cpp LIBRARIES meshoptimizer::meshoptimizer FLAGS -lmeshoptimizer)
cardo_module(fonts FILES materials/lettering/shaping.cpp LIBRARIES PkgConfig::Raqm FLAGS -lraqm -lfreetype)
if(TARGET cardo_with_osm)
  target_link_libraries(cardo_with_osm PRIVATE cardo::osmium cardo::protozero cardo::json)
endif()

include(hot_files.cmake)

# The core alone is optimised as a whole when it is linked, which makes it smaller. Its objects serve the other
# libraries and the programs too, and so also hold ordinary code.
if(CARDO_WHOLE_CORE)
  add_compile_options(-flto $<$<NOT:$<BOOL:${CARDO_CORE_ONLY}>>:-ffat-lto-objects>)
  # Nothing here asks for a type at run time, and the names of the lambdas' types are a fiftieth of the core.
  add_compile_options(-fno-rtti)
  if(TARGET cardo_with_tbb)
    target_compile_options(cardo_with_tbb PRIVATE -fno-rtti)
  endif()
endif()

cardo_layer(base LIBRARIES cardo_highway cardo::fast_float cardo::utf8cpp Threads::Threads)
cardo_layer(geometry INLINING USES base LIBRARIES cardo_clipper cardo_highway)
cardo_layer(style USES base)
cardo_layer(model USES geometry style LIBRARIES cardo_highway cardo::xxhash cardo::json)

cardo_layer(terrain FOLDERS generate/terrain USES model LIBRARIES cardo_highway)
cardo_layer(districts FOLDERS generate/districts USES model)
cardo_layer(streets INLINING FOLDERS generate/streets USES model)
cardo_layer(transport FOLDERS generate/transport USES streets)
cardo_layer(lots INLINING FOLDERS generate/lots USES model)
cardo_layer(buildings INLINING FOLDERS generate/buildings USES model)
cardo_layer(places FOLDERS generate/places USES terrain districts transport lots buildings)
cardo_layer(generate USES places)
cardo_layer(detail USES model)
cardo_layer(edit USES generate detail)
cardo_layer(gameplay USES detail)
cardo_layer(materials USES model LIBRARIES cardo::stb cardo::utf8cpp)
cardo_layer(mesh USES detail materials)
cardo_layer(tiles USES edit gameplay mesh)
cardo_layer(formats USES tiles
            LIBRARIES cardo::json PkgConfig::Minizip ZLIB::ZLIB cardo::stb cardo::utf8cpp cardo::xxhash)
cardo_layer(api USES formats LIBRARIES cardo::json)
target_include_directories(cardo_api PUBLIC "${PROJECT_SOURCE_DIR}/include")
add_subdirectory(api/entry)
if(CARDO_PROGRAMS)
  cardo_layer(render USES tiles LIBRARIES embree)
  target_compile_options(cardo_render PRIVATE ${CARDO_FOR_SPEED})
endif()

# These touch every vertex, pixel or feature that is written, every point of a real street, or every agent.
set_source_files_properties(formats/gltf/atlases/bands.cpp formats/gltf/gltf_packing.cpp formats/image/texture_png.cpp
  gameplay/lanes/sweep.cpp gameplay/traffic/driving.cpp gameplay/traffic/foot_routes.cpp gameplay/traffic/vehicle_poses.cpp
  gameplay/traffic/walking.cpp
  formats/layout/layout_file.cpp formats/obj/obj_file.cpp generate/places/overlaps.cpp
  PROPERTIES COMPILE_OPTIONS "${CARDO_FOR_SPEED}")

# Highway includes each of these several times over.
set_source_files_properties(base/noise.cpp geometry/grids/offset_rows.cpp model/derived/pull_batch.cpp
  generate/terrain/water/channel_row.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(EMSCRIPTEN)
  # Highway 1.0 has no WebAssembly vectors of doubles.
  set_source_files_properties(model/derived/pull_batch.cpp generate/terrain/water/channel_row.cpp
    PROPERTIES COMPILE_DEFINITIONS HWY_COMPILE_ONLY_EMU128)
endif()

set(generated "${CMAKE_CURRENT_BINARY_DIR}/generated")
cardo_embed_files(styles/*.style "${generated}/style/styles.inc")
target_include_directories(cardo_style PRIVATE "${generated}")
cardo_embed_bytes(fonts/latin.ttf "${generated}/materials/latin_font.inc")
target_include_directories(cardo_materials PRIVATE "${generated}")
cardo_embed_files(presets/*.json "${generated}/generate/city_presets.inc")
cardo_embed_files(presets/terrain/*.json "${generated}/generate/terrain_templates.inc")
target_include_directories(cardo_generate PRIVATE "${generated}")
# <windows.h> defines macros with ordinary names.
set_source_files_properties(formats/file_system.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_definitions(cardo_formats PUBLIC CARDO_VERSION="${PROJECT_VERSION}")
