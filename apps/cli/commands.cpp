#include "commands.hpp"

#include <fmt/format.h>
#include <chrono>
#include <cmath>
#include <csignal>
#include <iostream>

#include "base/error.hpp"
#include "base/paths.hpp"
#include "edit/reports.hpp"
#include "formats/export/exporter.hpp"
#include "formats/export/tile_folder.hpp"
#include "formats/layout/stats_file.hpp"
#include "formats/layout/trace_file.hpp"
#include "formats/recipe/presets.hpp"
#include "formats/saved/city_source.hpp"
#include "generate/check.hpp"
#include "last_resort.hpp"
#include "progress_bar.hpp"
#include "render/render.hpp"
#include "style/built_in.hpp"

namespace cardo::cli {
namespace {

CitySource read_source(const RecipeSources& sources, Context& context) {
  const Context::Scope scope(context, "read");
  return CitySource(sources);
}

/// What `generate` and `check` share: the inputs, the threads and the progress bar.
class Run {
 public:
  explicit Run(const Request& request)
      : context_(request.threads,
                 [this](std::string_view stage, double done) {
                   bar_.show(stage, done);
                   return !Interrupts::have_come();
                 }),
        source_(read_source(request.sources, context_)) {
    source_.remove_edits(request.removed_edits);
#ifdef SIGXFSZ
    // A file-size limit should be an error that can be reported.
    std::signal(SIGXFSZ, SIG_IGN);
#endif
  }

  City plan() {
    City city = source_.build(context_);
    say_new_warnings();
    return city;
  }

  void say_new_warnings() {
    while (warnings_said_ < context_.warnings().size()) say("warning: " + context_.warnings()[warnings_said_++]);
  }

  void say(const std::string& message) {
    bar_.clear();
    std::cerr << message << '\n';
  }

  double seconds() const { return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count(); }
  bool generates() const { return source_.generates(); }
  bool gives_size() const { return source_.gives_size(); }
  const Recipe& recipe() const { return source_.recipe(); }
  const Inputs& inputs() const { return source_.inputs(); }
  Context& context() { return context_; }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::size_t warnings_said_ = 0;
  Interrupts interrupts_;
  ProgressBar bar_;
  Context context_;
  CitySource source_;
  Context::Scope scope_{context_};
};

void refuse_to_replace(const std::filesystem::path& input, const std::filesystem::path& output) {
  std::error_code ignored;
  if (std::filesystem::equivalent(as_on_disk(input), output, ignored)) {
    throw InputError(fmt::format("{} is an input of this run; choose another name for the output", utf8_of(output)));
  }
}

}  // namespace

ExitStatus run_generate(const Request& request) {
  std::vector<std::filesystem::path> outputs(request.outputs.size());
  std::ranges::transform(request.outputs, outputs.begin(), path_of);
  for (const std::filesystem::path& output : outputs) format_of(output);
  Run run(request);
  for (const std::filesystem::path& output : outputs) refuse_to_replace_inputs(run.recipe(), output);
  refuse_to_replace(request.sources.file.value_or(""), path_of(request.stats));

  // Opening everything first reports a bad path before the slow work.
  OutputFiles files;
  std::vector<OutputFiles::File*> opened;
  opened.reserve(request.outputs.size());
  for (const std::filesystem::path& output : outputs) opened.push_back(&files.open(output));
  OutputFiles::File* stats = request.stats.empty() ? nullptr : &files.open(path_of(request.stats));

  for (const std::filesystem::path& output : outputs) {
    if (run.generates()) check_size_before_planning(run.recipe(), run.inputs(), output, run.context());
  }
  const City city = run.plan();
  RunFigures figures{.plan_seconds = run.seconds()};
  Exporter exporter(city, run.inputs(), run.context(), photographer_for(city, view_named(request.view), run.context()));
  for (const std::filesystem::path& output : outputs) exporter.check_size(output);
  for (std::size_t i = 0; i < opened.size(); ++i) exporter.write(outputs[i], *opened[i], files);
  figures.triangles = exporter.triangles();
  figures.primitives = exporter.primitives();
  figures.total_seconds = run.seconds();
  if (stats != nullptr) stats->write(stats_text(city, run.context(), figures));
  files.commit();

  run.say_new_warnings();
  run.say(fmt::format("Made {} streets and {} buildings in {:.1f} s.", city.network.streets.size(),
                      city.buildings.size(), run.seconds()));
  for (const std::filesystem::path& output : outputs) run.say("Wrote " + utf8_of(output));
  if (opened.empty() && stats == nullptr) run.say("Nothing was written: name a file with -o, such as -o city.glb");
  return kDone;
}

ExitStatus run_check(const Request& request) {
  Run run(request);
  const City city = run.plan();
  std::vector<Fault> faults;
  run.context().stage("check", [&] { faults = check(city, run.context()); });
  run.say(fmt::format("Checked {} streets, {} blocks, {} lots and {} buildings.", city.network.streets.size(),
                      city.blocks.size(), city.lots.size(), city.buildings.size()));
  for (const Fault& fault : faults)
    std::cout << fmt::format("{} at ({:.1f}, {:.1f})\n", fault.kind, fault.at.x, fault.at.y);
  std::cout << faults.size() << (faults.size() == 1 ? " fault\n" : " faults\n");
  return faults.empty() ? kDone : kFaults;
}

ExitStatus list_edits(const Request& request) {
  Run run(request);
  const City city = run.plan();
  const std::vector<EditReport> reports = reports_of(city);
  for (std::size_t i = 0; i < reports.size(); ++i) {
    const Edit& edit = city.recipe.edits[i];
    const std::optional<Vec2> at = start_of(edit);
    std::cout << fmt::format("{:>4}  {:<8}  {}{}{}\n", i, name_of(reports[i].state), op_of(edit),
                             at ? fmt::format(" at ({:.0f}, {:.0f})", at->x, at->y) : "",
                             reports[i].message.empty() ? "" : ": " + reports[i].message);
  }
  if (reports.empty()) run.say("The city has no edits.");
  return kDone;
}

ExitStatus run_tiles(const Request& request, const TileRequest& tiles) {
  if (std::isnan(tiles.size) || tiles.size < 10 || tiles.size > 5000)
    throw InputError(fmt::format("--tile-size must be from 10 to 5000 metres, not {}", tiles.size));
  if (tiles.folder.empty()) throw InputError("-o must name a folder");
  TileJob job{.folder = path_of(tiles.folder),
              .shard = Shard::parse(tiles.shard),
              .formats = parse_tile_formats(tiles.formats)};
  if (tiles.range) job.range = TileRange::parse(*tiles.range);
  Run run(request);
  const bool endless = tiles.endless || !run.gives_size();
  if (endless && !job.range)
    throw InputError("the endless world needs a --range, such as -1,-1,1,1; or give a --size, to cut up one city");
  for (const char* name : {"manifest.json", "tileset.json"})
    refuse_to_replace(request.sources.file.value_or(""), job.folder / path_of(name));

  const double size = round_to_mm(tiles.size);
  const World world = endless ? World(run.recipe(), run.inputs(), size) : World(run.plan(), run.inputs(), size);
  const TileCounts counts = write_tiles(world, job, run.context());
  run.say_new_warnings();
  run.say(fmt::format("Wrote {} {} of {} to {} in {:.1f} s.", counts.written, counts.written == 1 ? "tile" : "tiles",
                      endless ? "the endless world" : "the city", tiles.folder, run.seconds()));
  if (counts.kept > 0) run.say(fmt::format("Skipped {} that an earlier run had finished.", counts.kept));
  return kDone;
}

ExitStatus run_simulate(const Request& request, const TraceRequest& trace) {
  const auto check_range = [](const char* flag, double value, Interval range, const char* unit) {
    if (std::isnan(value) || value < range.low || value > range.high)
      throw InputError(fmt::format("{} must be from {} to {}{}, not {}", flag, range.low, range.high, unit, value));
  };
  check_range("--seconds", trace.seconds, {0, 86'400}, " seconds");
  check_range("--every", trace.every, {0.01, 3600}, " seconds");
  check_range("--vehicles", trace.vehicles.value_or(0), {0, kMostAgents}, "");
  check_range("--people", trace.people.value_or(0), {0, kMostAgents}, "");
  const std::filesystem::path output = path_of(trace.output);
  if (ending_of(output) != ".csv")
    throw InputError(fmt::format("a trace is written as .csv, and {} is not one", trace.output));
  Run run(request);
  refuse_to_replace_inputs(run.recipe(), output);
  OutputFiles files;
  OutputFiles::File& file = files.open(output);
  const auto snapshot = std::make_shared<const Snapshot>(run.plan(), nullptr);
  Traffic traffic({trace.vehicles, trace.people});
  run.context().stage("lanes", [&] {
    traffic.set_cities({gameplay_of(snapshot)});
    traffic.step(0);
  });
  const std::array counts{traffic.vehicle_count(), traffic.people_count()};
  if (counts[0] < trace.vehicles) run.say(fmt::format("warning: the lanes have room for only {} vehicles", counts[0]));
  if (counts[1] < trace.people)
    run.say(fmt::format("warning: the walks between doors have room for only {} people", counts[1]));
  run.context().stage("traffic", [&] { write_trace(traffic, trace.seconds, trace.every, file, run.context()); });
  files.commit();
  run.say(fmt::format("Simulated {} vehicles and {} people for {} s in {:.1f} s.", counts[0], counts[1], trace.seconds,
                      run.seconds()));
  run.say("Wrote " + trace.output);
  return kDone;
}

ExitStatus list_presets() {
  for (const Preset& preset : city_presets())
    std::cout << fmt::format("{:<12} {}\n", preset.name, description_of(preset));
  std::cerr << "\nAny of them takes a landscape from --set terrain.template=NAME:\n";
  for (const Preset& landscape : terrain_templates())
    std::cerr << fmt::format("  {:<10} {}\n", landscape.name, description_of(landscape));
  return kDone;
}

ExitStatus show_styles(const std::string& name) {
  if (!name.empty()) {
    std::cout << built_in_text(name);
    return kDone;
  }
  for (const std::string_view style : built_in_styles()) {
    const std::string_view comment = built_in_text(style).substr(std::string_view("// ").size());
    std::cout << fmt::format("{:<15} {}\n", style, comment.substr(0, comment.find('\n')));
  }
  return kDone;
}

}  // namespace cardo::cli
