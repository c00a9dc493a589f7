#pragma once

// pins.json has cities that between them use every method, with their hashes. A deliberate change to a stage, a mesh or
// a material changes some of these. Anything else that does, such as a compiler, its options, the standard library, the
// processor or the threads, is a fault. The tests of each binding and package read the same file.

#include <fstream>
#include <nlohmann/json.hpp>

namespace pinned {

inline constexpr const char* kFolder = CARDO_SOURCE_DIR "/tests/pinned";

inline nlohmann::json pins(const std::string& key) {
  return nlohmann::json::parse(std::ifstream(std::string(kFolder) + "/pins.json")).at(key);
}

}  // namespace pinned
