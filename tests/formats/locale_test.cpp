#include <clocale>
#include <locale>

#include "formats/export/exporter.hpp"
#include "model/records/plan_hash.hpp"
#include "support/support.hpp"

namespace cardo {
namespace {

/// Reads a recipe, a style and a grid with fractions in them, and writes the city in each format that has text.
std::map<std::string, std::string> results_in(const Scratch& scratch) {
  scratch.write("own.style", "floor_height = 3.25\n");
  scratch.write("land.asc", "ncols 2\nnrows 2\ncellsize 400.5\n3.5 9.25\n4.5 12.75\n");
  const Recipe recipe = load_recipe({scratch.write("city.json", R"({"size": 350.5, "terrain.file": "land.asc",
      "streets.block_size": "1.25", "buildings.styles": "own.style", "export.lod": 2, "export.props": "none"})")})
                            .recipe;
  const Inputs inputs = read_inputs(recipe);
  const City city = city_from(recipe, 0, inputs);
  EXPECT_GT(city.buildings.size(), 20U);

  std::map<std::string, std::string> results{{"hash", plan_hash(city)}};
  Context context;
  Exporter exporter(city, inputs, context);
  for (const char* name : {"a.gltf", "a.obj", "a.svg", "a.layout.json", "a.geojson", "a.json", "a.asc", "a.cardo"}) {
    OutputFiles files;
    exporter.write(scratch.folder() / name, files.open(scratch.folder() / name), files);
    files.commit();
    results[name] = read_file(scratch.folder() / name, name);
  }
  results["a.mtl"] = read_file(scratch.folder() / "a.mtl", "the materials");
  return results;
}

// A game or the editor may have set any locale.
TEST(Locale, WithADecimalCommaChangesNothing) {
  const Scratch scratch;
  const std::map<std::string, std::string> plain = results_in(scratch);
  setenv("LOCPATH", CARDO_LOCALES, 1);
  const std::locale before = std::locale::global(std::locale("de_DE.UTF-8"));
  ASSERT_STREQ(std::localeconv()->decimal_point, ",");
  for (const auto& [name, bytes] : results_in(scratch)) EXPECT_TRUE(bytes == plain.at(name)) << name;
  std::locale::global(before);
}

}  // namespace
}  // namespace cardo
