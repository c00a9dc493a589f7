#include "formats/json_text.hpp"

#include <nlohmann/json.hpp>
#include <string>
#include <utility>
#include <vector>

#include "support/support.hpp"

namespace cardo {
namespace {

std::string utf16_bytes(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    const auto high = static_cast<char>(unit / 256);
    const auto low = static_cast<char>(unit % 256);
    bytes += big_endian ? std::string{high, low} : std::string{low, high};
  }
  return bytes;
}

TEST(ToUtf8, DecodesUtf16InBothOrders) {
  for (const bool big_endian : {false, true}) {
    EXPECT_EQ(to_utf8(utf16_bytes(u"\ufeff東京 é 🏠", big_endian)), "東京 é 🏠");
    EXPECT_EQ(to_utf8(utf16_bytes(u"a\ufeff東", big_endian)), "a東") << "with no mark at the start";
    const std::string whole = utf16_bytes(u"a🏠", big_endian);
    for (const int size : {3, 4, 5}) EXPECT_EQ(to_utf8(whole.substr(0, size)), "a") << "cut to " << size;
  }
}

TEST(ToUtf8, TakesWhatIsNotUtf8AsLatin1) {
  EXPECT_EQ(to_utf8("caf\xe9"), "café");
  EXPECT_EQ(to_utf8("\xef\xbb\xbf"
                    "café"),
            "café");
  EXPECT_EQ(to_utf8(""), "");
}

TEST(ParseJson, PassesOverCommentsAndTrailingCommas) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"[1,2,]", "[1,2]"},
      {"[1.5 ,\r\n]", "[1.5]"},
      {R"({"a": [true, /* ] */ ], /* " */ /**/ } // ,})", R"({"a":[true]})"},
      {"// one\r[1, // two\r2, // three\n]", "[1,2]"},
      {R"(["// ,]", "\" /* ,} */", "\\",])", R"(["// ,]","\" /* ,} */","\\"])"}};
  for (const auto& [text, strict] : cases) EXPECT_EQ(json_text(parse_json(text)), strict);
  EXPECT_EQ(parse_json(utf16_bytes(u"7 // \xdc00 half of a pair", false)), 7);
}

TEST(ParseJson, PlacesFaultsAfterComments) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"/* a\nb */ [[1,], x]", "line 2, column 13"},
      {"[\r1,\r\n2 3]", "line 3, column 3"},
      {"[1,,]", "unexpected ']'"},
      {"[1] /* open", "missing closing '*/'"},
      {R"({/* c */ "a": 1, "a": 2,})", R"(the key "a" is given twice)"},
      {"// c\n" + std::string(100, '['), "nested too deeply"}};
  for (const auto& bad : cases) EXPECT_THAT([&] { parse_json(bad.first); }, refuses(bad.second));
}

}  // namespace
}  // namespace cardo
