#include <CLI/CLI.hpp>
#include <iostream>

#include "base/error.hpp"
#include "base/paths.hpp"
#include "commands.hpp"
#include "console.hpp"
#include "formats/recipe/recipe_schema.hpp"
#include "formats/recipe/settings_text.hpp"
#include "last_resort.hpp"

namespace cardo::cli {
namespace {

constexpr const char* kExamples = R"(Examples:
  cardo generate -o city.glb -o city.png
  cardo generate --seed 7 --size 1200 --view street -o street.png
  cardo generate --set terrain.file=hills.png --set 'terrain.height_range=[0,250]' -o hills.obj
  cardo generate --set terrain.template=mountains --set streets.method=none -o alps.r16
  cardo generate --preset island -o harbour.json
  cardo check harbour.json
  cardo edits town.cardo
  cardo generate town.cardo --remove-edit 3 -o town.cardo
  cardo tiles --seed 7 --tile-size 500 --range -2,-2,1,1 -o world
  cardo simulate --seconds 600 --vehicles 300 --people 600 -o trace.csv
  cardo settings streets

Exit status: 0 done, 1 check found faults, 2 bad input, 3 could not write.)";

/// The flags that describe a city. Each becomes an assignment, so that all values are checked in one place.
struct CityFlags {
  std::optional<std::string> file;
  std::optional<std::string> preset;
  std::optional<std::string> seed;
  std::optional<std::string> size;
  std::vector<std::string> assignments;

  void add_to(CLI::App& command, Request& request) {
    command.add_option("recipe", file, "A recipe or a saved city; flags win over it")
        ->type_name("RECIPE.json|CITY.cardo");
    command.add_option("--preset", preset, "The settings to start from; see `cardo presets`")->type_name("NAME");
    command.add_option("--seed", seed, "Which city to make (default 1)")->type_name("N");
    command.add_option("--size", size, "The map's side, or [width,height] (default 2000)")->type_name("METRES");
    command.add_option("--set", assignments, "Change a setting; see `cardo settings`. May be repeated")
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false)
        ->take_all();
    command
        .add_option("--remove-edit", request.removed_edits,
                    "Leave out an edit, by its number in `cardo edits`. May be repeated")
        ->type_name("N")
        ->allow_extra_args(false)
        ->take_all();
    command.add_option("--threads", request.threads, "The most threads to use; 0, the default, is one for each core")
        ->check(CLI::Range(0, 4096).description(""))
        ->type_name("N");
    command.footer(kExamples);
  }

  RecipeSources sources() const {
    RecipeSources sources;
    if (file) sources.file = path_of(*file);
    if (preset) sources.assignments.push_back("preset=" + *preset);
    if (seed) sources.assignments.push_back("seed=" + *seed);
    if (size) sources.assignments.push_back("size=" + *size);
    sources.assignments.insert(sources.assignments.end(), assignments.begin(), assignments.end());
    return sources;
  }
};

void add_tile_flags(CLI::App& command, TileRequest& tiles) {
  command.add_option("--tile-size", tiles.size, "A tile's side (default 500); tile 0,0 starts at the origin")
      ->type_name("METRES");
  command.add_option("--range", tiles.range, "The first and last tile; a city needs none")->type_name("X0,Y0,X1,Y1");
  command.add_option("--shard", tiles.shard, "Write only the Ith of N shares of the range, from 1")->type_name("I/N");
  command.add_option("--format", tiles.formats, "glb (the default), layout.json, or both with a comma")
      ->type_name("LIST");
  command.add_flag("--endless", tiles.endless, "Pass over the size that a recipe gives");
  command.add_option("-o,--output", tiles.folder, "Where to write; finished tiles there are kept")
      ->type_name("FOLDER")
      ->required();
}

void add_trace_flags(CLI::App& command, TraceRequest& trace) {
  command.add_option("--seconds", trace.seconds, "How long to run (default 60)")->type_name("N");
  command.add_option("--vehicles", trace.vehicles, "How many; by default, as scene.traffic and scene.time give")
      ->type_name("N");
  command.add_option("--people", trace.people, "How many; by default, as scene.people and scene.time give")
      ->type_name("N");
  command.add_option("--every", trace.every, "The time between one agent's rows (default 0.5)")->type_name("SECONDS");
  command.add_option("-o,--output", trace.output, "Where to write")->type_name("TRACE.csv")->required();
}

int run(int argc, char** argv) {
  CLI::App app("Cardo makes a 3D city from a seed and a few settings.", "cardo");
  app.set_version_flag("--version", "cardo " CARDO_VERSION);
  app.option_defaults()->take_last();
  app.require_subcommand(0, 1);

  Request request;
  CityFlags flags;
  CLI::App* generate = app.add_subcommand("generate", "Make a city and write it");
  flags.add_to(*generate, request);
  generate->add_option("--view", request.view, "What a .png shows (default aerial)")
      ->check(CLI::IsMember({"aerial", "skyline", "street", "top"}))
      ->type_name("VIEW");
  generate->add_option("--stats", request.stats, "Write the hash, counts and times as JSON")->type_name("FILE");
  generate
      ->add_option("-o,--output", request.outputs,
                   "Write .glb, .gltf, .obj, .png, .svg, .layout.json, .geojson, .heightmap.png, .r16, .raw, .asc, "
                   ".biomes.png, .xodr, the "
                   "saved city as .cardo, or the recipe as .json. May be repeated")
      ->type_name("FILE")
      ->allow_extra_args(false)
      ->take_all();
  CLI::App* check = app.add_subcommand("check", "Make a city and list its faults");
  flags.add_to(*check, request);
  CLI::App* edits = app.add_subcommand("edits", "Make a city and list its edits, each with its state");
  flags.add_to(*edits, request);
  TileRequest cutting;
  CLI::App* tiles = app.add_subcommand("tiles", "Write tiles of the endless world, or of one city if a size is given");
  flags.add_to(*tiles, request);
  add_tile_flags(*tiles, cutting);
  TraceRequest trace;
  CLI::App* simulate = app.add_subcommand("simulate", "Run a city's traffic and people, and write where each one goes");
  flags.add_to(*simulate, request);
  add_trace_flags(*simulate, trace);
  const CLI::App* presets = app.add_subcommand("presets", "List the presets and terrain templates");
  CLI::App* styles = app.add_subcommand("styles", "List the built-in building styles, or print one to copy");
  std::string style;
  styles->add_option("name", style, "The style to print")->type_name("NAME");
  CLI::App* settings = app.add_subcommand("settings", "List keys, defaults, ranges and help");
  std::string prefix;
  settings->add_option("prefix", prefix, "Only keys that start with this")->type_name("PREFIX");
  const CLI::App* schema = app.add_subcommand("schema", "Print a JSON Schema of recipes, for a text editor");
  app.footer(kExamples);

  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() == 0) return app.exit(error);
    throw InputError(std::string(error.what()) + "; see cardo --help");
  }
  request.sources = flags.sources();
  if (generate->parsed()) return run_generate(request);
  if (check->parsed()) return run_check(request);
  if (edits->parsed()) return list_edits(request);
  if (tiles->parsed()) return run_tiles(request, cutting);
  if (simulate->parsed()) return run_simulate(request, trace);
  if (presets->parsed()) return list_presets();
  if (styles->parsed()) return show_styles(style);
  if (!settings->parsed() && !schema->parsed()) {
    std::cerr << app.help();
    return kBadInput;
  }
  std::cout << (schema->parsed() ? recipe_schema() : settings_text(prefix));
  return kDone;
}

int fail(const std::exception& error, ExitStatus status) {
  std::cerr << (status == kInternalError ? "cardo: internal error: " : "cardo: ") << error.what() << '\n';
  return status;
}

}  // namespace
}  // namespace cardo::cli

int main(int argc, char** argv) {
  namespace cli = cardo::cli;
  const cli::Utf8Console console;
  cli::end_cleanly_on_failure();
  try {
    return cli::run(argc, argv);
  } catch (const cardo::InputError& error) {
    return cli::fail(error, cli::kBadInput);
  } catch (const cardo::OutputError& error) {
    return cli::fail(error, cli::kCannotWrite);
  } catch (const cardo::Cancelled& error) {
    return cli::fail(error, cli::kInterrupted);
  } catch (const std::bad_alloc&) {
    std::cerr << "cardo: " << cli::kNoMemory << '\n';
    return cli::kInternalError;
  } catch (const std::exception& error) {
    return cli::fail(error, cli::kInternalError);
  }
}
