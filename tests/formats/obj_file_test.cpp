#include "formats/obj/obj_file.hpp"

#include <atomic>

#include "formats/export/model_stream.hpp"
#include "support/support.hpp"

namespace cardo {
namespace {

TEST(ObjFile, IsTheSameWhetherItsChunksAreHeldOrMeshedAgain) {
  for (const char* detail : {"export.lod=1", "export.lod=2"}) {
    const City city = city_with({"size=300", "export.chunk_size=100", detail});
    const auto written = [&](std::size_t most_held_triangles, std::size_t passes) {
      const Scratch scratch;
      Context context;
      ModelStream stream(city, scene_options_of(city.recipe.exports), {}, context);
      ObjSource source = stream.obj_source();
      std::atomic<std::size_t> calls = 0;
      source.chunk = [&calls, chunk = source.chunk](std::size_t i) {
        ++calls;
        return chunk(i);
      };
      const std::filesystem::path path = scratch.folder() / "city.obj";
      OutputFiles files;
      EXPECT_GT(write_obj(source, path, files.open(path), files, context, most_held_triangles).triangles, 1000U);
      files.commit();
      EXPECT_EQ(calls, passes * source.count);
      return read_file(path, "the model") + read_file(scratch.folder() / "city.mtl", "its materials");
    };
    EXPECT_TRUE(written(10'000'000, 1) == written(0, 2)) << detail;
  }
}

}  // namespace
}  // namespace cardo
