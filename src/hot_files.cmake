# A profile of planning and meshing spends its time in these, so they are optimised for speed and linked first.
# The rest of the core is optimised for size.
set(CARDO_HOT_FILES
  base/math.cpp base/monotone.cpp base/noise.cpp base/sort_by.cpp base/unset.cpp
  geometry/carving.cpp geometry/convex.cpp geometry/grids/blue_noise.cpp geometry/grids/field.cpp
  geometry/grids/level_lines.cpp geometry/grids/offset_rows.cpp geometry/grids/reach_index.cpp
  geometry/grids/resample.cpp geometry/long_line.cpp geometry/long_ring.cpp geometry/overlap.cpp geometry/overlay.cpp
  geometry/partition/faces.cpp geometry/partition/skeleton.cpp geometry/partition/split.cpp
  geometry/partition/triangulation.cpp geometry/polygon.cpp geometry/polyline.cpp geometry/tagged.cpp
  style/scope.cpp
  model/derived/biomes.cpp model/derived/building_style.cpp model/derived/city_index.cpp model/derived/frontage.cpp
  model/derived/ground.cpp model/derived/paving.cpp model/derived/pull_batch.cpp model/derived/walls.cpp
  model/plan/building.cpp model/plan/districts.cpp model/plan/network.cpp model/plan/terrain.cpp
  generate/terrain/hills/diamond_square.cpp generate/terrain/hills/perlin.cpp generate/terrain/hills/ridged.cpp
  generate/terrain/hills/worley.cpp generate/terrain/hydraulic_erosion.cpp generate/terrain/island.cpp
  generate/terrain/landform.cpp generate/terrain/shaping.cpp generate/terrain/thermal_erosion.cpp
  generate/terrain/water/channel_row.cpp generate/terrain/water/components.cpp generate/terrain/water/course.cpp
  generate/terrain/water/drainage.cpp generate/terrain/water/lakes.cpp generate/terrain/water/streams.cpp
  generate/terrain/water/waters.cpp
  generate/districts/land_use.cpp generate/districts/reach.cpp
  generate/streets/graph/graph_builder.cpp generate/streets/graph/graph_rules.cpp generate/streets/graph/sections.cpp
  generate/streets/local_streets/direction_field.cpp generate/streets/local_streets/noise_grid.cpp
  generate/streets/local_streets/switchback.cpp generate/streets/main_roads/router.cpp
  generate/streets/retaining_walls.cpp generate/streets/score.cpp
  generate/lots/block_shapes.cpp generate/lots/face_inset.cpp generate/lots/lot_method.cpp generate/lots/obb.cpp
  generate/lots/skeleton.cpp
  generate/buildings/design.cpp generate/buildings/envelope.cpp generate/buildings/free_sites.cpp
  generate/buildings/grounding.cpp generate/buildings/low_masses.cpp generate/buildings/mass.cpp
  generate/buildings/site.cpp generate/buildings/tall_masses.cpp
  materials/canvas.cpp materials/colour.cpp materials/maps.cpp materials/natural_colours.cpp materials/seasons.cpp
  mesh/far/ground_painting.cpp mesh/far/map_raster.cpp mesh/ground/cover_paint.cpp mesh/ground/ground_mesh.cpp
  mesh/ground/kerb_faces.cpp mesh/ground/relief_points.cpp mesh/ground/thinning.cpp mesh/mesh_builder.cpp)
