cardo_module(base LIBRARIES PkgConfig::Highway TBB::tbb)
cardo_module(geometry USES base LIBRARIES PkgConfig::Clipper)
target_link_libraries(cardo_geometry PUBLIC glm::glm)
cardo_module(city USES geometry)

cardo_module(terrain USES city LIBRARIES fmt::fmt)
cardo_module(districts USES city LIBRARIES fmt::fmt)
cardo_module(streets USES city LIBRARIES fmt::fmt)
cardo_module(lots USES city)
cardo_module(buildings USES city)

cardo_module(pipeline USES terrain districts streets lots buildings LIBRARIES fmt::fmt PkgConfig::xxHash)
cardo_module(scene USES city LIBRARIES fmt::fmt)
cardo_module(io USES pipeline scene LIBRARIES fmt::fmt nlohmann_json::nlohmann_json PNG::PNG JPEG::JPEG
             TIFF::TIFF GeoTIFF::GeoTIFF PkgConfig::Zip)
cardo_module(render USES scene LIBRARIES embree)

set(generated "${CMAKE_CURRENT_BINARY_DIR}/generated")
cardo_embed_presets(presets "${generated}/pipeline/city_presets.inc")
cardo_embed_presets(presets/terrain "${generated}/pipeline/terrain_templates.inc")
target_include_directories(cardo_pipeline PRIVATE "${generated}")
target_compile_definitions(cardo_io PUBLIC CARDO_VERSION="${PROJECT_VERSION}")
