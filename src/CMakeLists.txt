cardo_module(base LIBRARIES PkgConfig::Highway TBB::tbb)
cardo_module(geometry USES base LIBRARIES PkgConfig::Clipper)
target_link_libraries(cardo_geometry PUBLIC glm::glm)
cardo_module(style USES base LIBRARIES fmt::fmt)
cardo_module(city USES geometry style LIBRARIES fmt::fmt PkgConfig::Highway)

cardo_module(terrain USES city LIBRARIES fmt::fmt)
cardo_module(districts USES city LIBRARIES fmt::fmt)
cardo_module(streets USES city LIBRARIES fmt::fmt)
cardo_module(lots USES city LIBRARIES fmt::fmt)
cardo_module(buildings USES city)

cardo_module(places USES terrain districts streets lots buildings LIBRARIES fmt::fmt PkgConfig::Proj)

cardo_module(pipeline USES places terrain districts streets lots buildings LIBRARIES fmt::fmt PkgConfig::xxHash)
cardo_module(records USES city LIBRARIES fmt::fmt nlohmann_json::nlohmann_json)
cardo_module(edit USES pipeline records LIBRARIES fmt::fmt)
cardo_module(scene USES city LIBRARIES fmt::fmt)
cardo_module(features USES scene)
cardo_module(live USES edit scene)
cardo_module(io USES edit features LIBRARIES fmt::fmt nlohmann_json::nlohmann_json PNG::PNG JPEG::JPEG
             TIFF::TIFF GeoTIFF::GeoTIFF PkgConfig::Zip assimp::assimp meshoptimizer::meshoptimizer
             ZLIB::ZLIB BZip2::BZip2 EXPAT::EXPAT)
target_include_directories(cardo_io SYSTEM PRIVATE "${OSMIUM_INCLUDE_DIR}" "${PROTOZERO_INCLUDE_DIR}")
cardo_module(world USES pipeline features LIBRARIES fmt::fmt)
cardo_module(outputs USES io world LIBRARIES fmt::fmt nlohmann_json::nlohmann_json PkgConfig::xxHash)
cardo_module(api USES outputs live LIBRARIES fmt::fmt nlohmann_json::nlohmann_json)
target_include_directories(cardo_api PUBLIC "${PROJECT_SOURCE_DIR}/include")
add_subdirectory(api/entry)
if(CARDO_PROGRAMS)
  cardo_module(render USES scene LIBRARIES embree)
endif()

# Highway includes each of these several times over.
set_source_files_properties(base/noise.cpp city/pull_batch.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

set(generated "${CMAKE_CURRENT_BINARY_DIR}/generated")
cardo_embed_files(styles/*.style "${generated}/style/styles.inc")
target_include_directories(cardo_style PRIVATE "${generated}")
cardo_embed_files(presets/*.json "${generated}/pipeline/city_presets.inc")
cardo_embed_files(presets/terrain/*.json "${generated}/pipeline/terrain_templates.inc")
target_include_directories(cardo_pipeline PRIVATE "${generated}")
target_compile_definitions(cardo_io PUBLIC CARDO_VERSION="${PROJECT_VERSION}")
