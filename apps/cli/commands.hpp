#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "formats/recipe/recipe_file.hpp"

namespace cardo::cli {

enum ExitStatus : std::uint8_t {
  kDone = 0,
  kFaults = 1,
  kBadInput = 2,
  kCannotWrite = 3,
  kInternalError = 4,
  kInterrupted = 130
};

struct Request {
  RecipeSources sources;
  std::vector<int> removed_edits;
  int threads = 0;
  std::string view = "aerial";
  std::string stats;
  std::vector<std::string> outputs;
};

/// The flags of `cardo tiles`, as they were typed.
struct TileRequest {
  double size = 500;
  std::optional<std::string> range;
  std::string shard = "1/1";
  std::string formats = "glb";
  std::string folder;
  bool endless = false;
};

/// The flags of `cardo simulate`.
struct TraceRequest {
  double seconds = 60;
  double every = 0.5;
  std::optional<int> vehicles;
  std::optional<int> people;
  std::string output;
};

/// These throw `InputError`, `OutputError`, and `Cancelled` after an interrupt.
ExitStatus run_generate(const Request& request);
ExitStatus run_check(const Request& request);
ExitStatus list_edits(const Request& request);
ExitStatus run_tiles(const Request& request, const TileRequest& tiles);
ExitStatus run_simulate(const Request& request, const TraceRequest& trace);

ExitStatus list_presets();
/// Lists them all if `name` is empty.
ExitStatus show_styles(const std::string& name);

}  // namespace cardo::cli
