#include "formats/image/netpbm.hpp"

#include "support/support.hpp"

namespace cardo {
namespace {

using namespace std::string_literals;

std::vector<int> netpbm_samples(const std::string& bytes) {
  EXPECT_TRUE(is_netpbm(bytes));
  const Picture picture = decode_netpbm(bytes);
  return {picture.samples.values().begin(), picture.samples.values().end()};
}

TEST(Netpbm, ReadsEachKindAndDepth) {
  EXPECT_EQ(netpbm_samples("P5 2 1 255 \0\xff"s), (std::vector{0, 65535}));
  EXPECT_EQ(netpbm_samples("P5\n2 1\n65535\n\1\2\3\4"), (std::vector{0x102, 0x304}));
  EXPECT_EQ(netpbm_samples("P6\n1 1\n15\n\0\5\17"s), (std::vector{0, 21845, 65535}));
  const std::string pam = "P7\nWIDTH 1\nHEIGHT 1\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\n\1\2\3\4";
  EXPECT_EQ(netpbm_samples(pam), (std::vector{257, 514, 771, 1028}));
  EXPECT_EQ(decode_netpbm(pam).channels, 4);
}

TEST(Netpbm, TellsItsHeaderFromSamplesThatLookLikeText) {
  EXPECT_EQ(netpbm_samples("P5\n# A comment\n2 1\n255\n\n#"), (std::vector{257 * '\n', 257 * '#'}));
  EXPECT_EQ(netpbm_samples("P5\r\n2 1\r\n255\r\n\n "), (std::vector{257 * '\n', 257 * ' '}));
}

TEST(Netpbm, NamesWhatIsWrong) {
  for (const auto& [bytes, words] : std::vector<std::pair<std::string, std::string>>{
           {"P5 2", "header"},
           {"P5 2 2 255 abc", "needs 4"},
           {"P5 two 2 255 abcd", "width"},
           {"P5 1 1 0 a", "greatest value is 0"},
           {"P5 1 1 9 a", "over its greatest"},
           {"P7 WIDTH 1 HEIGHT 1 DEPTH 5 MAXVAL 255 ENDHDR abcde", "5 channels"}}) {
    const std::string& file = bytes;
    EXPECT_THAT([&] { decode_netpbm(file); }, refuses(words));
  }
}

}  // namespace
}  // namespace cardo
