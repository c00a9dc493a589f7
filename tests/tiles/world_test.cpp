#include <numeric>

#include "formats/gltf/gltf_output.hpp"
#include "generate/province.hpp"
#include "support/support.hpp"

namespace cardo {
namespace {

TEST(Provinces, AgreeOnTheirBordersAndAreSound) {
  for (const std::string preset : {"river-city", "downtown", "hill-town", "noise-grid"}) {
    SCOPED_TRACE(preset);
    const Recipe recipe = recipe_with({"preset=" + preset, "seed=11", "world.town_spacing=1200"});
    Context context;
    const City south = generate_province(recipe, {}, {800, -3}, context);
    const City north = generate_province(recipe, {}, {800, -2}, context);
    expect_sound(south);
    expect_sound(north);
    for (int x = -600; x <= 600; x += 5)
      ASSERT_EQ(south.terrain->height.at({x, 600}), north.terrain->height.at({x, -600}));

    const auto ends_on = [](const City& city, int y) {
      std::vector<std::tuple<Id, double, double>> ends;
      for (const Street& street : city.network.streets) {
        for (const int i : {0, count_of(street.points) - 1}) {
          if (street.points[i].y == y)
            ends.emplace_back(city.id_of(street.points[i]), street.heights[i], street.section.width);
        }
      }
      return ends;
    };
    EXPECT_THAT(ends_on(south, 600'000), testing::SizeIs(1));
    EXPECT_EQ(ends_on(south, 600'000), ends_on(north, -600'000));
  }
}

TEST(LargeMaps, HaveSeveralCentresAndMoreTown) {
  const City city = city_with({"size=5000", "preset=downtown"});
  EXPECT_GE(city.districts->centres().size(), 3);
  EXPECT_GT(city.buildings.size(), 5 * city_with({"preset=downtown"}).buildings.size());
  expect_sound(city);
}

TEST(GltfOutput, KeepsTheBufferWholeWhateverRoomItGuessed) {
  std::vector<std::uint32_t> values(5'000'000);
  std::iota(values.begin(), values.end(), 1);
  const std::string_view buffer(reinterpret_cast<const char*>(values.data()), 4 * values.size());
  const std::string json(400, 'j');
  for (const std::size_t guess : {8, 400, 1000}) {
    const Scratch scratch;
    OutputFiles files;
    GltfOutput output(files.open(scratch.folder() / "a.glb"));
    output.add(std::as_bytes(std::span(values).first(4'500'000)));
    output.expect_json(guess);
    output.add(std::as_bytes(std::span(values).last(500'000)));
    output.finish(json);
    files.commit();
    const std::string bytes = read_file(scratch.folder() / "a.glb", "");
    EXPECT_EQ(bytes.size(), 28 + std::max(guess, json.size()) + buffer.size());
    EXPECT_EQ(bytes.substr(20, json.size()), json);
    EXPECT_TRUE(bytes.ends_with(buffer));
  }
}

}  // namespace
}  // namespace cardo
