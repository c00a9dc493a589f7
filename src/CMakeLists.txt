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

# These take little of the time of their layers, and are optimised for size.
set(CARDO_COLD_FILES
  base/paths.cpp base/setting.cpp base/text.cpp
  geometry/globe.cpp geometry/grids/tracing.cpp geometry/partition/shape_cuts.cpp geometry/tangles.cpp
  style/built_in.cpp style/check_style.cpp style/parse_expression.cpp style/parse_style.cpp style/tokens.cpp
  model/plan/library.cpp model/records/edit_log_records.cpp model/records/input_records.cpp
  model/records/land_records.cpp model/records/plan_records.cpp model/records/released_hash.cpp
  model/settings/edit.cpp model/settings/export_settings.cpp model/settings/shape_rules.cpp
  generate/terrain/gates.cpp generate/terrain/heightmap.cpp generate/terrain/water/painted_water.cpp
  generate/districts/boundary.cpp generate/districts/definitions.cpp generate/districts/district_stage.cpp
  generate/districts/drawn_land.cpp generate/districts/models.cpp
  generate/streets/graph/roundabout.cpp generate/streets/local_streets/cell_filling.cpp
  generate/streets/local_streets/grammar.cpp generate/streets/local_streets/guides.cpp
  generate/streets/local_streets/l_system.cpp generate/streets/local_streets/turtle.cpp
  generate/streets/main_roads/access_roads.cpp generate/streets/main_roads/country_roads.cpp
  generate/streets/main_roads/given_roads.cpp generate/streets/main_roads/patterned_roads.cpp
  generate/streets/street_stage.cpp generate/streets/tunnels.cpp
  generate/lots/corridor_land.cpp generate/lots/grammar.cpp generate/lots/lost_land.cpp generate/buildings/kits.cpp
  detail/fixtures.cpp detail/lots/lot_props.cpp detail/lots/yard_props.cpp detail/quays.cpp detail/waterside.cpp
  detail/streets/furnisher.cpp detail/streets/kerbside_props.cpp detail/streets/road_surface.cpp
  detail/streets/street_furniture.cpp detail/streets/walk_lines.cpp
  model/derived/driving_side.cpp model/derived/bridge_form.cpp model/derived/piers.cpp model/derived/reserved_land.cpp
  model/derived/roadbed.cpp model/records/transport_records.cpp
  model/derived/daylight.cpp model/derived/painted_map.cpp model/derived/strokes.cpp model/plan/height_map.cpp
  detail/lots/cover.cpp detail/lots/hedges.cpp detail/lots/lot_layouts.cpp detail/obstacles.cpp
  detail/streets/markings.cpp detail/streets/wall_lines.cpp materials/facade.cpp
  detail/lots/paths.cpp detail/prop.cpp detail/streets/kerbside.cpp detail/streets/street_areas.cpp
  detail/agent.cpp detail/lanes/approach.cpp detail/lanes/cross_section.cpp detail/lanes/flows.cpp detail/lanes/street_web.cpp
  detail/lanes/traffic_rules.cpp detail/lanes/turn_rules.cpp detail/streets/junctions.cpp detail/streets/road_signs.cpp detail/streets/road_level.cpp
  geometry/alignment.cpp geometry/joining_curves.cpp
  detail/harbour.cpp detail/runway.cpp detail/streets/tunnel_course.cpp
  materials/lettering/fonts.cpp materials/lettering/lettering.cpp materials/looks.cpp materials/material_book.cpp
  materials/materials.cpp materials/own_textures.cpp materials/textures/fitting_textures.cpp
  materials/textures/ground_textures.cpp materials/textures/opening_textures.cpp materials/textures/plant_textures.cpp
  materials/textures/shop_textures.cpp materials/textures/wall_textures.cpp
  mesh/build_scene.cpp mesh/buildings/passage_mesh.cpp mesh/chunk_mesh.cpp mesh/contents.cpp mesh/mesher.cpp
  mesh/nodes.cpp mesh/buildings/facade_tiles.cpp mesh/buildings/roof_form.cpp mesh/buildings/roofs.cpp mesh/scene.cpp
  mesh/props/modeller.cpp mesh/props/plant_mesh.cpp
  mesh/colliders.cpp mesh/buildings/model_mesh.cpp mesh/buildings/roof_fittings.cpp mesh/far/far_materials.cpp
  mesh/ground/ground_colours.cpp mesh/ground/street_grain.cpp mesh/ground/wheel_tracks.cpp mesh/structures/bridge.cpp
  mesh/structures/retaining_walls.cpp mesh/fixture_mesh.cpp mesh/buildings/wall_fittings.cpp mesh/ground/sheets.cpp mesh/props/boat_mesh.cpp
  mesh/props/car_mesh.cpp mesh/props/crown.cpp mesh/props/instances.cpp mesh/props/own_models.cpp mesh/props/prop_mesh.cpp
  mesh/props/sign_mesh.cpp mesh/props/solids.cpp mesh/props/street_solids.cpp mesh/props/yard_solids.cpp
  mesh/props/close_plant.cpp mesh/props/hedge_mesh.cpp
  mesh/agents/agent_instances.cpp mesh/agents/agent_models.cpp mesh/agents/carriage_mesh.cpp
  mesh/agents/person_mesh.cpp mesh/agents/traffic_mesh.cpp
  mesh/structures/tunnel.cpp mesh/structures/viaduct.cpp mesh/structures/extrusion.cpp mesh/structures/long_spans.cpp
  mesh/transport/motorway_mesh.cpp mesh/transport/station_mesh.cpp mesh/transport/track_mesh.cpp
  detail/transport/motorway_furniture.cpp detail/transport/motorway_markings.cpp)

# The core alone is optimised as a whole when it is linked, which makes it smaller. Its objects serve the other
# libraries and the programs too, and so also hold ordinary code.
if(CARDO_WHOLE_CORE)
  add_compile_options(-flto $<$<NOT:$<BOOL:${CARDO_CORE_ONLY}>>:-ffat-lto-objects>)
endif()

cardo_layer(base LIBRARIES cardo_highway cardo::fast_float cardo::utf8cpp Threads::Threads)
cardo_layer(geometry HOT USES base LIBRARIES cardo_clipper cardo_highway)
cardo_layer(style USES base)
cardo_layer(model USES geometry style LIBRARIES cardo_highway cardo::xxhash cardo::json)

cardo_layer(terrain FOLDERS generate/terrain USES model LIBRARIES cardo_highway)
cardo_layer(districts FOLDERS generate/districts USES model)
cardo_layer(streets HOT FOLDERS generate/streets USES model)
cardo_layer(transport SMALL FOLDERS generate/transport USES streets)
cardo_layer(lots HOT FOLDERS generate/lots USES model)
cardo_layer(buildings HOT FOLDERS generate/buildings USES model)
cardo_layer(places SMALL FOLDERS generate/places USES terrain districts transport lots buildings)
cardo_layer(generate SMALL USES places)
cardo_layer(edit SMALL USES generate)
cardo_layer(detail USES model)
cardo_layer(gameplay SMALL USES detail)
cardo_layer(materials USES model LIBRARIES cardo::stb cardo::utf8cpp)
cardo_layer(mesh USES detail materials)
cardo_layer(tiles SMALL USES edit gameplay mesh)
cardo_layer(formats SMALL USES tiles
            LIBRARIES cardo::json PkgConfig::Minizip ZLIB::ZLIB cardo::stb cardo::utf8cpp cardo::xxhash)
cardo_layer(api SMALL USES formats LIBRARIES cardo::json)
target_include_directories(cardo_api PUBLIC "${PROJECT_SOURCE_DIR}/include")
add_subdirectory(api/entry)
if(CARDO_PROGRAMS)
  cardo_layer(render USES tiles LIBRARIES embree)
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
target_include_directories(cardo_style_cold PRIVATE "${generated}")
cardo_embed_bytes(fonts/latin.ttf "${generated}/materials/latin_font.inc")
target_include_directories(cardo_materials_cold PRIVATE "${generated}")
cardo_embed_files(presets/*.json "${generated}/generate/city_presets.inc")
cardo_embed_files(presets/terrain/*.json "${generated}/generate/terrain_templates.inc")
target_include_directories(cardo_generate PRIVATE "${generated}")
# <windows.h> defines macros with ordinary names.
set_source_files_properties(formats/file_system.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_definitions(cardo_formats PUBLIC CARDO_VERSION="${PROJECT_VERSION}")
