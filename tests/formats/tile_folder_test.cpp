#include "formats/export/tile_folder.hpp"

#include "formats/export/tile_index.hpp"
#include "formats/files.hpp"
#include "support/support.hpp"

namespace cardo {
namespace {

TEST(TileFolder, KeepsTilesThatHaveTheReleasedKey) {
  const World world(city_with({"size=300"}), {}, 200);
  const TileKeys keys = tile_keys_of(world);
  ASSERT_NE(keys.current, keys.released);
  const Scratch scratch;
  const TileJob job{.folder = scratch.folder(), .formats = {kTileLayout}};
  Context context;
  ASSERT_EQ(write_tiles(world, job, context).written, 4U);

  const auto give_key = [&](glm::ivec2 tile, const std::string& key) {
    const std::string name = tile_file_name(tile, kTileLayout);
    std::string text = read_file(scratch.folder() / name, "the tile");
    scratch.write(name, text.replace(text.find(keys.current), key.size(), key));
  };
  give_key({0, 0}, keys.released);
  give_key({-1, 0}, "0123456789abcdef");
  const TileCounts counts = write_tiles(world, job, context);
  EXPECT_EQ(counts.kept, 3U);
  EXPECT_EQ(counts.written, 1U);
}

}  // namespace
}  // namespace cardo
