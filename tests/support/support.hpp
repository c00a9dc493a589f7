#pragma once

#include <gmock/gmock.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>

#include "base/error.hpp"
#include "formats/input_files.hpp"
#include "formats/recipe/recipe_file.hpp"
#include "generate/check.hpp"
#include "generate/generate.hpp"

namespace cardo {

/// A folder that lasts as long as the object.
class Scratch {
 public:
  Scratch() {
    std::string pattern = (std::filesystem::temp_directory_path() / "cardo-test-XXXXXX").string();
    folder_ = mkdtemp(pattern.data());
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() { std::filesystem::remove_all(folder_); }

  const std::filesystem::path& folder() const { return folder_; }

  std::filesystem::path write(const std::string& name, const std::string& bytes) const {
    std::filesystem::create_directories((folder_ / name).parent_path());
    std::ofstream(folder_ / name, std::ios::binary) << bytes;
    return folder_ / name;
  }

 private:
  std::filesystem::path folder_;
};

inline City city_from(const Recipe& recipe, int threads = 0, const Inputs& inputs = {}) {
  Context context(threads);
  return generate(recipe, inputs, context);
}

inline std::vector<Fault> faults_of(const City& city) {
  Context context;
  return check(city, context);
}

/// Small, but with every district, a river and a bridge.
inline const City& small_city() {
  static const City city = city_from({.seed = 3, .size = {1000, 1000}});
  return city;
}

inline Recipe recipe_with(const std::vector<std::string>& assignments) { return load_recipe({{}, assignments}).recipe; }

inline City city_with(const std::vector<std::string>& assignments) {
  const Recipe recipe = recipe_with(assignments);
  return city_from(recipe, 0, read_inputs(recipe));
}

/// An elevation file with no scale, whose heights are `height(position)` on a map `side` metres wide.
template <typename Height>
Elevation land_of(double side, const Height& height, int samples = 201) {
  Elevation land{Grid<float>(samples, samples)};
  for (glm::ivec2 at(0); at.y < samples; ++at.y) {
    for (at.x = 0; at.x < samples; ++at.x) {
      land.heights[at] = static_cast<float>(height((Vec2(at) / (samples - 1.0) - 0.5) * Vec2(side, -side)));
    }
  }
  return land;
}

/// The folder of real files; empty if there is none.
inline std::filesystem::path test_data() {
  const char* folder = std::getenv("CARDO_TEST_DATA");
  return folder == nullptr ? "" : folder;
}

inline void expect_sound(const City& city) {
  const std::vector<Fault> faults = faults_of(city);
  if (faults.empty()) return;
  ADD_FAILURE() << faults.size() << " faults, first " << faults[0].kind << " at " << faults[0].at.x << ", "
                << faults[0].at.y;
}

inline auto refuses(const std::string& words) { return testing::ThrowsMessage<InputError>(testing::HasSubstr(words)); }

}  // namespace cardo
