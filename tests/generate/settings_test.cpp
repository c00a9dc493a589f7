#include <map>

#include "base/text.hpp"
#include "formats/export/exporter.hpp"
#include "formats/export/tile_folder.hpp"
#include "formats/files.hpp"
#include "formats/image/png.hpp"
#include "formats/input_files.hpp"
#include "formats/recipe/recipe_file.hpp"
#include "formats/recipe/settings_text.hpp"
#include "generate/province.hpp"
#include "generate/settings/settings.hpp"
#include "mesh/build_scene.hpp"
#include "model/records/plan_hash.hpp"
#include "render/render.hpp"
#include "support/support.hpp"

namespace cardo {
namespace {

const char* ending_for(std::string_view key) {
  if (key.starts_with("biomes.")) return ".biomes.png";
  if (key == "export.resolution" || key == "export.engine" || key == "export.height_range") return ".heightmap.png";
  if (key == "export.units" || key == "export.up") return ".obj";
  return key == "export.gameplay" || key == "export.origin" ? ".geojson" : ".glb";
}

/// What a key should change: the ending of an export, a file among tiles, or else a word for the meshes, a picture,
/// a province or the plan.
std::string_view witness_of(std::string_view key) {
  if (key.starts_with("vegetation.") || key == "export.lod") return "meshes";
  if (is_among(key, "scene.traffic scene.people render.moment")) return "passers-by";
  if (key.starts_with("scene.") || key.starts_with("props.") || is_among(key, "streets.drive_on transport.bridges"))
    return ".glb";
  if (key == "render.close_up") return "close meshes";
  if (key.starts_with("render.") || key.ends_with("palette")) return "picture";
  if (key.starts_with("world.")) return "province";
  if (key == "export.geoid" || key == "export.far_tiles") return "tileset.json";
  if (key == "export.tile_textures") return "tile_0_0.glb";
  return key.starts_with("export.") || key.starts_with("biomes.") ? ending_for(key) : "plan";
}

/// The plan holds its districts' settings, so its hash would change with one that had no effect.
std::string hash_of_effects(City city) {
  Districts bare{city.districts->list, city.districts->sites};
  for (District& district : bare.list) district = {.name = district.name};
  city.districts = std::move(bare);
  city.network.sharpest_corner = 0;
  return plan_hash(city);
}

std::string result_of(std::string_view witness, std::vector<std::string> changes) {
  changes.insert(changes.begin(), {"size=1200", "render.width=32", "render.height=32"});
  const Recipe recipe = recipe_with(changes);
  const Inputs inputs = read_inputs(recipe);
  Context context;
  if (witness == "province") return hash_of_effects(generate_province(recipe, inputs, {0, 0}, context));
  const City city = city_from(recipe, 0, inputs);
  if (witness == "meshes") return std::to_string(build_scene(city, context).triangle_count());
  if (witness == "close meshes")
    return std::to_string(build_scene(city, context, {.mesh = {.eye = city.districts->sites.centre}}).triangle_count());
  if (witness == "picture") return encode_png(render(city, build_scene(city, context), View::Aerial, context));
  if (witness == "passers-by") {
    const Chunk chunk = photographer_for(city, View::Aerial, context).passers_by({});
    return fmt::format("{} {}", triangles_in(chunk), chunk.primitives.at(0).vertices.at(0).position.x);
  }
  if (witness == "plan") return hash_of_effects(city);
  const Scratch scratch;
  if (witness.starts_with("tile")) {
    write_tiles(World(city, inputs, 500), {.folder = scratch.folder()}, context);
    return read_file(scratch.folder() / witness, "");
  }
  const std::filesystem::path path = scratch.folder() / std::string("out").append(witness);
  OutputFiles files;
  Exporter(city, inputs, context).write(path, files.open(path), files);
  files.commit();
  return read_file(path, "");
}

/// For each key, a value to try, then any other settings that it needs.
using Trials = std::map<std::string, std::vector<std::string>>;

Trials street_trials(const Scratch& scratch) {
  Image drawing(100, 100, {255, 255, 255});
  for (int i = 10; i < 90; ++i) drawing(i, 20) = drawing(i, 21) = {0, 0, 0};
  const std::string picture = scratch.write("roads.png", encode_png(drawing)).string();
  const std::string axiom = "streets.turtle.axiom=[A]+[A]+A";
  const std::string rules = R"(streets.turtle.rules=[["A","F[+A][-A]A"]])";
  const std::string nodes = "streets.nodes=[[-300,400],[300,400],[0,450]]";
  Trials values{
      {"streets.seed", {"5"}},
      {"streets.crossroads", {"0.2"}},
      {"streets.width", {"8"}},
      {"streets.root", {"[200,300]", "streets.main_roads=none", "terrain.water=none", "streets.method=colonization"}},
      {"streets.growth.patterns", {R"([{"angle":20}])"}},
      {"streets.growth.turn_limit", {"0", "terrain.template=hills"}},
      {"streets.growth.bends", {"0.8"}},
      {"streets.areas", {R"([{"district":"houses","method":"voronoi"}])"}},
      {"streets.main_roads", {"grid"}},
      {"streets.roundabouts", {"1", "streets.main_roads=grid", "size=1600"}},
      {"streets.nodes", {"[[-300,400],[200,400]]", nodes, "streets.edges=[[0,1]]"}},
      {"streets.edges", {"[[0,2]]", nodes, "streets.edges=[[0,1]]"}},
      {"streets.map", {picture}},
      {"streets.boundary_map", {picture}},
      {"streets.boundary", {"[[-400,-400],[400,-400],[0,400]]"}},
      {"streets.sharpest_junction", {"68"}},
      {"streets.sharpest_corner", {"80"}},
      {"streets.corner_radius", {"0"}},
      {"streets.retaining_walls", {"1", "terrain.template=hills"}},
      {"streets.attempts", {"8", "streets.good_score=1", "streets.attempts=1"}},
      {"streets.good_score", {"1", "streets.attempts=8"}}};
  const Trials by_method{{"voronoi.sites", {"random"}},
                         {"voronoi.jitter", {"0.1", "streets.voronoi.sites=jittered-grid"}},
                         {"voronoi.relaxation", {"0"}},
                         {"turtle.roots", {"1"}},
                         {"turtle.starts", {"3"}},
                         {"turtle.segments", {"1"}},
                         {"turtle.length", {"50"}},
                         {"turtle.variance", {"30"}},
                         {"turtle.branch_variance", {"0"}},
                         {"turtle.depth", {"0"}},
                         {"turtle.branch_chance", {"1"}},
                         {"turtle.axiom", {"FF+FF"}},
                         {"turtle.rules", {rules.substr(21), axiom}},
                         {"turtle.iterations", {"1", axiom, rules}},
                         {"turtle.angle", {"60", axiom, rules}},
                         {"turtle.max_symbols", {"40", axiom, rules}},
                         {"colonization.mode", {"nearest"}},
                         {"colonization.points", {"8"}},
                         {"colonization.margin", {"70"}},
                         {"colonization.direction", {"10"}},
                         {"colonization.kill", {"70"}},
                         {"colonization.influence", {"60"}},
                         {"colonization.step", {"60"}},
                         {"colonization.sharpest_turn", {"0"}},
                         {"colonization.combine", {"38"}},
                         {"colonization.join", {"0"}},
                         {"grammar.rules", {R"([["Q","TT"],["T","TT"]])"}},
                         {"grammar.iterations", {"1"}},
                         {"noise_grid.main_threshold", {"0.2"}},
                         {"noise_grid.cross_threshold", {"0.2"}},
                         {"noise_grid.scale", {"200"}}};
  for (const auto& [key, trial] : by_method) {
    std::string method = key.substr(0, key.find('.'));
    std::ranges::replace(method, '_', '-');
    values.emplace("streets." + key, trial).first->second.push_back("streets.method=" + method);
  }
  for (const std::string kind : {"streets.arterial.", "streets.collector.", "streets.local.", "streets.residential."}) {
    for (const std::string key : {"lanes", "lane_width", "median", "pavement"})
      values[kind + key] = {key == "lanes" ? "3" : "3.9"};
    for (const std::string key : {"parking", "trees"}) values[kind + key] = {"0.5"};
  }
  return values;
}

Trials town_trials(const Scratch& scratch) {
  Image drawing(20, 20, {200, 0, 0});
  for (int i = 0; i < 20; ++i) drawing(i, 9) = drawing(9, i) = {0, 0, 0};
  const std::string picture = scratch.write("paint.png", encode_png(drawing)).string();
  const std::string painted = "buildings.height_map=" + picture;
  const std::string model = scratch.write("hut.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 2 3 4\n").string();
  const std::string tall =
      "buildings.kit=" + scratch.write("tall.obj", "v 0 0 0\nv 10 0 0\nv 0 18 0\nv 0 0 8\nf 1 3 2\nf 2 3 4\n").string();
  const std::string cores = "districts.placement=cores";
  Trials values{{"districts.placement", {"european"}},
                {"districts.list", {R"([{"use":"mixed"}])"}},
                {"districts.map", {picture}},
                {"districts.terraces", {"0.4"}},
                {"districts.retail", {"0.2"}},
                {"districts.core_spacing", {"200", cores}},
                {"districts.border", {"300", cores}},
                {"civic.buildings", {"none"}},
                {"civic.neighbourhood", {"300"}},
                {"lots.method", {"scatter"}},
                {"lots.size", {"2"}},
                {"lots.frontage", {"20"}},
                {"lots.depth", {"15"}},
                {"lots.irregularity", {"0"}},
                {"lots.min_area", {"400"}},
                {"lots.max_area", {"300"}},
                {"lots.min_frontage", {"15"}},
                {"lots.max_frontage", {"15"}},
                {"lots.split_ratio", {"0.3"}},
                {"lots.max_splits", {"2"}},
                {"lots.rules", {R"([["Q","TT"],["T","TT"]])", "lots.method=grammar"}},
                {"buildings.density", {"0.5"}},
                {"buildings.min_height", {"20"}},
                {"buildings.max_height", {"12"}},
                {"buildings.min_floors", {"4"}},
                {"buildings.max_floors", {"4"}},
                {"buildings.floor_height", {"4"}},
                {"buildings.window_spacing", {"5"}},
                {"buildings.min_width", {"12"}},
                {"buildings.max_width", {"8"}},
                {"buildings.mass", {"u"}},
                {"buildings.roof", {"shed"}},
                {"buildings.styles", {R"(["slab"])"}},
                {"buildings.palette", {R"(["#ff0000"])"}},
                {"buildings.roof_palette", {R"(["#0000ff"])"}},
                {"buildings.kit", {model}},
                {"buildings.kit_units", {"feet", tall}},
                {"buildings.kit_up", {"z", tall}},
                {"buildings.height_map", {picture}},
                {"buildings.height_contrast", {"2", painted}},
                {"buildings.gaps", {"streets", painted}}};
  for (auto& [key, trial] : values) trial.emplace_back("size=900");
  return values;
}

Trials transport_trials() {
  return {{"transport.highways", {"through", "size=2000"}},
          {"transport.lanes", {"4", "transport.highways=through", "size=2000"}},
          {"transport.rail", {"elevated"}},
          {"transport.trams", {"yes", "size=2000"}},
          {"transport.tunnels", {"yes", "terrain.template=hills", "seed=4"}},
          {"transport.bridges", {"by-span", "terrain.river_width=150"}}};
}

Trials trials(const Scratch& scratch) {
  const std::string raw = scratch.write("land.raw", "0@P`0@P`").string();
  const std::string file = "terrain.file=" + raw;
  const std::string grid = scratch.write("land.asc", "ncols 3 nrows 2 cellsize 1200 1 2 3 4 5 9").string();
  Image tile(2, 2, {128, 90, 0});
  const std::string level = scratch.write("tile.png", encode_png(tile)).string();
  tile(0, 0) = {0, 0, 255};
  const std::string blue = scratch.write("water.png", encode_png(tile)).string();
  const std::string alone = "streets.method=none";
  const std::string small = "size=400";
  const std::string village = CARDO_SOURCE_DIR "/examples/places/village.osm";
  const std::string alps = "terrain.template=mountains";
  Trials values{{"seed", {"2"}},
                {"seeds.streets", {"2"}},
                {"seeds.lots", {"2"}},
                {"seeds.buildings", {"2"}},
                {"size", {"1100"}},
                {"terrain.template", {"plains", alone}},
                {"terrain.method", {"ridged", alone}},
                {"terrain.relief", {"20", alone}},
                {"terrain.scale", {"500", alone}},
                {"terrain.octaves", {"2", alone}},
                {"terrain.persistence", {"0.6", alone}},
                {"terrain.lacunarity", {"2.5", alone}},
                {"terrain.roughness", {"0.6", alone, "terrain.method=diamond-square"}},
                {"terrain.warp", {"0.5", alone}},
                {"terrain.worley_mix", {"0.5", alone}},
                {"terrain.offset", {"[100,0]", alone}},
                {"terrain.file", {raw, alone}},
                {"terrain.encoding", {"terrarium", alone, "terrain.file=" + level}},
                {"terrain.height_range", {"[0,20]", alone, file}},
                {"terrain.height_unit", {"feet", alone, "terrain.file=" + grid}},
                {"terrain.raw_samples", {"uint8", alone, file, "terrain.raw_columns=2", "terrain.water=none"}},
                {"terrain.byte_order", {"big", alone, file}},
                {"terrain.raw_columns", {"4", alone, file}},
                {"terrain.centre", {"[1300,1200]", alone, "terrain.file=" + grid}},
                {"terrain.water", {"coast", alone}},
                {"terrain.sea_level", {"2", alone}},
                {"terrain.river_width", {"40", alone}},
                {"terrain.river_fall", {"5", alone}},
                {"terrain.island_a", {"6", alone, "terrain.water=island"}},
                {"terrain.island_b", {"2", alone, "terrain.water=island"}},
                {"terrain.lowland", {"300", alone}},
                {"terrain.valley_side", {"300", alone}},
                {"terrain.plateau", {"0.5", alone}},
                {"terrain.streams", {"1", alone}},
                {"terrain.water_map", {blue, alone}},
                {"terrain.curve", {"[[0,0],[0.5,0.1],[1,1]]", alone}},
                {"terrain.max_height", {"200", alone}},
                {"terrain.hydraulic_erosion", {"0.5", alone}},
                {"terrain.thermal_erosion", {"1", alone, alps}},
                {"terrain.talus_slope", {"20", alone, alps}},
                {"biomes.sand_height", {"3", alone}},
                {"biomes.tree_line", {"0", alone}},
                {"biomes.rock_line", {"10", alone}},
                {"biomes.snow_line", {"10", alone}},
                {"biomes.rock_slope", {"10", alone}},
                {"biomes.snow_slope", {"8", alone, "biomes.snow_line=0"}},
                {"biomes.aspect", {"-200", alone}},
                {"biomes.moisture", {"0.2", alone}},
                {"biomes.sand_moisture", {"0.5", alone}},
                {"biomes.forest_moisture", {"0.3", alone}},
                {"biomes.blend", {"0", alone}},
                {"biomes.rock", {"red", alone, alps}},
                {"vegetation.density", {"0", alone}},
                {"vegetation.sand", {"0", alone, "terrain.template=canyon"}},
                {"vegetation.grass", {"2", alone}},
                {"vegetation.forest", {"2", alone}},
                {"vegetation.rock", {"2", alone, alps}},
                {"vegetation.snow", {"0", alone, "biomes.snow_line=0"}},
                {"vegetation.conifers", {"1", alone}},
                {"vegetation.fields", {"0"}},
                {"sites.centre", {"[-400,400]", "terrain.water=none"}},
                {"sites.harbour", {"[0,0]"}},
                {"sites.industry", {"[-300,300]", "terrain.water=none"}},
                {"sites.airfield", {"[0,400]", "terrain.water=none", "terrain.method=flat"}},
                {"districts.coverage", {"0.3"}},
                {"districts.centre", {"0.2"}},
                {"districts.ring", {"0.6"}},
                {"districts.industry", {"0"}},
                {"districts.parks", {"0"}},
                {"streets.method", {"none"}},
                {"streets.exits", {"1"}},
                {"streets.ring_spacing", {"500"}},
                {"streets.block_size", {"1.5"}},
                {"streets.curviness", {"0"}},
                {"streets.dead_ends", {"0"}},
                {"osm.file", {village, small}},
                {"osm.mode", {"streets", "osm.file=" + village}},
                {"osm.growth", {"200", "osm.mode=grow", "osm.file=" + village}},
                {"osm.box", {"[[9.999,49.999],[10.001,50.001]]", "osm.file=" + village}},
                {"world.town_spacing", {"1200", alone, "world.town_spacing=1000"}},
                {"export.lod", {"2", "size=500"}},
                {"export.region", {"[[0,0],[100,100]]", small}},
                {"export.lods", {"nodes", small}},
                {"export.grouping", {"block", small}},
                {"export.chunk_size", {"100", small}},
                {"export.props", {"none", small}},
                {"export.colliders", {"yes", small}},
                {"export.textures", {R"([["asphalt", ")" + blue + R"("]])", small}},
                {"export.compression", {"meshopt", small}},
                {"export.materials", {"separate", small}},
                {"export.tints", {"baked", small}},
                {"export.tangents", {"yes", small}},
                {"export.lightmap_uvs", {"yes", small}},
                {"export.lights", {"yes", small}},
                {"scene.time", {"22", small}},
                {"scene.season", {"winter", small}},
                {"scene.traffic", {"2", "size=500"}},
                {"scene.people", {"2", "size=500"}},
                {"render.moment", {"5", "size=500"}},
                {"streets.drive_on", {"left", "size=500"}},
                {"scene.wear", {"1", small}},
                {"scene.fonts", {"/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", "size=300", "export.lod=0"}},
                {"props.models", {R"([["lamp", "none"]])", small}},
                {"render.camera", {"[0,0,300]", alone}},
                {"render.target", {"[300,0,0]", alone}},
                {"render.fov", {"10", alone}},
                {"export.tile_textures", {"shared", small}},
                {"export.far_tiles", {"no", small}},
                {"export.units", {"feet", small}},
                {"export.up", {"z", small}},
                {"export.gameplay", {"yes", small}},
                {"export.geoid", {"10", small}},
                {"export.origin", {"[10,50]", small}},
                {"render.close_up", {"0", "size=700"}},
                {"export.resolution", {"65", alone}},
                {"export.engine", {"unreal", alone}},
                {"export.height_range", {"[-100,500]", alone}},
                {"render.width", {"48", alone}},
                {"render.height", {"48", alone}},
                {"render.samples", {"1", alone}},
                {"render.sun_azimuth", {"90", alone}},
                {"render.sun_elevation", {"80", alone}}};
  values.merge(transport_trials());
  values.merge(street_trials(scratch));
  values.merge(town_trials(scratch));
  return values;
}

TEST(Settings, EachHasAnEffect) {
  const Scratch scratch;
  const auto values = trials(scratch);
  std::map<std::pair<std::string_view, std::vector<std::string>>, std::string> known;
  Recipe recipe;
  for (const Setting& setting : settings_of(recipe)) {
    if (setting.choices.size() == 1) continue;
    SCOPED_TRACE(setting.key);
    ASSERT_TRUE(values.contains(setting.key)) << "give it a value to try";
    const std::vector<std::string>& trial = values.at(setting.key);
    std::vector<std::string> changes(trial.begin() + 1, trial.end());
    const std::string_view witness = witness_of(setting.key);
    std::string& usual = known[{witness, changes}];
    if (usual.empty()) usual = result_of(witness, changes);
    changes.push_back(std::string(setting.key) + "=" + trial[0]);
    EXPECT_TRUE(result_of(witness, changes) != usual);
  }
}

TEST(Settings, LeaveWhatComesBeforeTheirReach) {
  const Scratch scratch;
  std::map<std::vector<std::string>, City> known;
  for (const auto& [key, trial] : trials(scratch)) {
    const FirstChange reach = reach_of_setting(key);
    if (reach == FirstChange::Terrain) continue;
    SCOPED_TRACE(key);
    std::vector<std::string> changes(trial.begin() + 1, trial.end());
    changes.emplace_back("size=1000");
    if (!known.contains(changes)) known[changes] = city_with(changes);
    const City& earlier = known[changes];
    changes.push_back(std::string(key) + "=" + trial[0]);
    const Recipe recipe = recipe_with(changes);
    Context context;
    EXPECT_EQ(plan_hash(regenerate(earlier, reach, recipe, read_inputs(recipe), context)),
              plan_hash(generate(recipe, read_inputs(recipe), context)));
  }
}

TEST(Settings, AreAllInTheManual) {
  const std::string page = read_file(CARDO_SOURCE_DIR "/docs/recipes.md", "the manual");
  EXPECT_TRUE(page.find(settings_table()) != std::string::npos) << "docs/recipes.md should hold this table:\n"
                                                                << settings_table();
}

}  // namespace
}  // namespace cardo
