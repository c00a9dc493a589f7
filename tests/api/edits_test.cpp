#include "api_support.hpp"

namespace cardo {
namespace {

constexpr const char* kTown = R"({"size": 400, "terrain": {"method": "flat", "water": "none"}})";

std::string text_in(const Records& records, std::size_t index, const char* name) {
  return cardo_text(records[index], name);
}

TEST(EditLists, GiveEachEditItsStateAndWarnOfWhatIsLost) {
  City city = City::generate(kTown);
  const std::string first = text_in(city.find("city"), 0, "hash");
  city.edit(R"({"op": "set_building", "where": {"use": "residential"}, "tag": "quest"})");
  EXPECT_EQ(city.find("warning").size(), 0U);
  city.edit(R"({"op": "paint_no_build", "at": [0, 0], "radius": 400})");
  EXPECT_EQ(text_in(city.find("edit"), 0, "state"), "lost");
  EXPECT_EQ(text_in(city.find("edit"), 1, "state"), "holds");
  EXPECT_THAT(text_in(city.find("warning"), 0, "message"), testing::HasSubstr("the tag of the building at"));

  EXPECT_EQ(city.remove_edit(1).size(), city.find("chunk").size());
  EXPECT_EQ(city.find("warning").size(), 0U);
  EXPECT_EQ(text_in(city.find("edit"), 0, "state"), "holds");
  EXPECT_THAT(failure_of(CARDO_BAD_INPUT, [&] { city.remove_edit(1); }), testing::HasSubstr("there is no edit 1"));
  city.remove_edit(0);
  EXPECT_EQ(text_in(city.find("city"), 0, "hash"), first);
}

TEST(EditLists, ReadAChangedStyleAgain) {
  const std::string edit = R"({"op": "set_building", "where": {"use": "residential"}, "style": "own.style"})";
  std::map<std::string, std::string> files{{"own.style", "roof = flat\nmin_floors = 2\nmax_floors = 2\n"}};
  City city = City::generate(kTown);
  city.edit(edit, {.files = in_memory(files)});
  const std::string low = text_in(city.find("city"), 0, "hash");
  files["own.style"] = "roof = flat\nmin_floors = 6\nmax_floors = 6\n";
  city.edit(edit, {.files = in_memory(files)});
  const Records now = city.find("city");
  EXPECT_NE(text_in(now, 0, "hash"), low);
  const City rebuilt = City::generate(text_in(now, 0, "recipe"), {.files = in_memory(files)});
  EXPECT_EQ(text_in(rebuilt.find("city"), 0, "hash"), text_in(now, 0, "hash"));
}

TEST(Warnings, OfAnEmptyCityReachTheirLayer) {
  const City city = City::generate(R"({"size": 300, "buildings": {"min_width": 60}})");
  EXPECT_THAT(text_in(city.find("warning"), 0, "message"), testing::HasSubstr("For a town, set"));
}

}  // namespace
}  // namespace cardo
