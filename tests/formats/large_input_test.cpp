#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "formats/json_text.hpp"
#include "formats/limits.hpp"
#include "formats/zip.hpp"
#include "style/parse_style.hpp"
#include "support/support.hpp"

namespace cardo {
namespace {

std::string many_times(std::string_view part, int count) {
  std::string text;
  for (int i = 0; i < count; ++i) text += part;
  return text;
}

TEST(LargeInput, JsonIsRefusedOnlyForMillionsOfTinyValues) {
  EXPECT_NO_THROW(check_json_density(many_times("[7.4123,43.7123],", 2'000'000)));
  EXPECT_NO_THROW(check_json_density(many_times("[1,2],", 900'000)));
  for (const char* value : {"{},", "0,", "[0,0],", "{} ,\n    "})
    EXPECT_THAT([&] { parse_json("[" + many_times(value, 3'200'000)); }, refuses("too many tiny values"));
}

TEST(LargeInput, AnObjectKeepsManyKeysInOrder) {
  std::string text = "{";
  for (int i = 200'000; i > 0; --i) text += fmt::format(R"("key{}":[{{"a":{}}}],)", i, i);
  text.back() = '}';
  EXPECT_TRUE(json_text(parse_json(text)) == text);
}

TEST(LargeInput, TextStaysUtf8WhereverItsCharactersFall) {
  const std::string text = many_times("\xe2\x82\xac", 1'000'000);
  EXPECT_TRUE(to_utf8(text) == text);
  EXPECT_EQ(to_utf8(text + "\xe9").size(), 2 * text.size() + 2);
}

TEST(LargeInput, FlatLandMayPackFarBetterThanText) {
  const std::string level(std::size_t{60} << 20U, '\0');
  EXPECT_EQ(unzip_all(zip_all({{"data/2.bin", level}})).at("data/2.bin").size(), level.size());
  EXPECT_THAT([&] { unzip_all(zip_all({{"plan/lots.jsonl", level}})); }, refuses("over 100 times"));
}

TEST(LargeInput, ALongChainOfRulesIsEndlessOnlyIfItCloses) {
  std::string chain;
  for (int i = 0; i < 20'000; ++i) chain += fmt::format("R{} -> R{}\n", i, i + 1);
  const auto ending_in = [&](const char* last) {
    return parse_style("chain.style", [&](const std::filesystem::path& /*file*/) { return chain + last; });
  };
  EXPECT_EQ(ending_in("R20000 -> wall").rules.back().name, "R20000");
  EXPECT_THAT([&] { ending_in("R20000 -> R20000"); }, refuses("rule R20000: it calls itself without end"));
}

TEST(LargeInput, DeepIncludesAreNotCalledEndless) {
  const auto next = [](const std::filesystem::path& file) { return fmt::format("include \"a{}\"", file.string()); };
  EXPECT_THAT([&] { parse_style("a.style", next); }, refuses("the limit is 16 levels"));
}

TEST(LargeInput, ADenseRoadIsSimplifiedAndKeepsItsJunction) {
  const Scratch scratch;
  std::string road;
  for (int i = 0; i <= 5000; ++i) road += fmt::format("[{:.6f},0],", i * 1e-6);
  const std::string map = fmt::format(R"({{"features":[{{"geometry":{{"type":"LineString","coordinates":[{}]}}}},
      {{"geometry":{{"type":"LineString","coordinates":[[0.002345,0],[0.002345,0.001]]}}}}]}})",
                                      road);
  const Recipe recipe = recipe_with({"osm.file=" + scratch.write("road.geojson", map).string()});
  Context context;
  const Network network = generate(recipe, read_inputs(recipe), context).network;
  EXPECT_THAT(context.warnings(), testing::Contains(testing::HasSubstr("simplified, within 5 cm")));
  ASSERT_EQ(network.streets.size(), 3);
  for (const Street& street : network.streets) EXPECT_LT(street.points.size(), 100);
  EXPECT_EQ(std::ranges::count(network.nodes, 3U, [](const Node& node) { return node.arms.size(); }), 1);
}

}  // namespace
}  // namespace cardo
