#include "io/files.hpp"

#include <png.h>

#include "io/heightmap_file.hpp"
#include "io/png.hpp"
#include "support.hpp"

namespace cardo {
namespace {

namespace fs = std::filesystem;

TEST(OutputFiles, LeaveNothingWithoutACommit) {
  const Scratch scratch;
  const fs::path old = scratch.write("old.txt", "old");
  {
    OutputFiles files;
    files.open(old).write("new");
    files.open(scratch.folder() / "a/b/c.txt").write("new");
    EXPECT_THROW(files.open(old / "under-a-file.txt"), OutputError);
  }
  EXPECT_EQ(read_file(old, ""), "old");
  EXPECT_EQ(std::distance(fs::directory_iterator(scratch.folder()), {}), 1);
}

TEST(OutputFiles, ReplaceThroughALink) {
  const Scratch scratch;
  const fs::path target = scratch.write("far/target.txt", "old");
  fs::create_symlink(target, scratch.folder() / "link.txt");
  OutputFiles files;
  files.open(scratch.folder() / "link.txt").write("new");
  files.commit();
  EXPECT_EQ(read_file(target, ""), "new");
}

/// 8 by 8 samples that rise in reading order.
std::vector<std::uint16_t> ramp() {
  std::vector<std::uint16_t> samples(64);
  for (int i = 0; i < 64; ++i) samples[i] = 3000 + 101 * i;
  return samples;
}

void expect_ramp(const GreyImage& image) {
  ASSERT_EQ(image.values.values().size(), 64U);
  EXPECT_EQ(image.bits, 16);
  for (int i = 0; i < 64; ++i) EXPECT_NEAR(image.values.values()[i] * 65535, ramp()[i], 0.01);
}

TEST(Heightmap, ReadsRawInEitherByteOrderAndDepth) {
  const Scratch scratch;
  std::string little;
  std::string big;
  for (const std::uint16_t sample : ramp()) {
    little += {static_cast<char>(sample & 255U), static_cast<char>(sample >> 8U)};
    big += {static_cast<char>(sample >> 8U), static_cast<char>(sample & 255U)};
  }
  expect_ramp(read_heightmap(scratch.write("a.raw", little)));
  expect_ramp(read_heightmap(scratch.write("b.R16", big)));
  EXPECT_FLOAT_EQ(read_heightmap(scratch.write("c.raw", "\x01\x02\x33\xff")).values(0, 1), 0.2F);
}

TEST(Heightmap, ReadsPngAtEitherDepth) {
  const Scratch scratch;
  png_image png{};
  png.version = PNG_IMAGE_VERSION;
  png.width = png.height = 8;
  png.format = PNG_FORMAT_LINEAR_Y;
  ASSERT_NE(png_image_write_to_file(&png, (scratch.folder() / "a.png").c_str(), 0, ramp().data(), 0, nullptr), 0);
  expect_ramp(read_heightmap(scratch.folder() / "a.png"));

  const GreyImage colour = read_heightmap(scratch.write("named.wrongly", encode_png(Image(3, 2, {51, 51, 51, 128}))));
  EXPECT_EQ(colour.values.columns(), 3);
  EXPECT_FLOAT_EQ(colour.values(2, 1), 0.2F);
}

TEST(Heightmap, NamesWhatIsWrong) {
  const Scratch scratch;
  EXPECT_THAT([&] { read_heightmap(scratch.write("a.raw", "1234567")); }, refuses("7 bytes are not a square"));
  EXPECT_THAT([&] { read_heightmap(scratch.write("a.png", encode_png(Image(9, 9)).substr(0, 50))); },
              refuses("the PNG is damaged"));
  EXPECT_THAT([&] { read_heightmap(scratch.write("a.txt", "1234")); }, refuses("neither a PNG nor a RAW"));
  EXPECT_THAT([&] { read_heightmap(scratch.folder()); }, refuses("cannot read terrain.file"));
}

}  // namespace
}  // namespace cardo
