#include <map>

#include "style/built_in.hpp"
#include "style/parse_style.hpp"
#include "style/scope.hpp"
#include "support/mesh_support.hpp"

namespace cardo {
namespace {

Style style_of(const std::string& text, const std::string& other = "") {
  return parse_style("mine.style",
                     [&](const std::filesystem::path& path) { return path == "mine.style" ? text : other; });
}

double depth_in(const std::string& text) {
  const Style style = style_of(text, "depth = 17");
  return Scope{&style, Random(1), Random(2)}.number(Attribute::Depth);
}

City town_in(const Scratch& scratch, const std::string& text, int lod = 0) {
  return city_with({"size=400", "terrain.method=flat", "terrain.water=none", "civic.buildings=none",
                    "export.lod=" + std::to_string(lod),
                    "buildings.styles=[\"" + scratch.write("mine.style", text).string() + "\"]"});
}

TEST(Styles, WorkOutExpressions) {
  EXPECT_EQ(depth_in("depth = 2 + 3 * 4 - 6 / 2"), 11);
  EXPECT_EQ(depth_in("depth = if(half > 2 and not half == 4, max(half, 9), 1)\nhalf = 7 % 4"), 9);
  EXPECT_EQ(depth_in("depth = pick(0: 5, 1: 6)"), 6);
  EXPECT_EQ(depth_in("include \"other.style\""), 17);
  EXPECT_EQ(depth_in("include \"other.style\"\r\ndepth = 8 // Metres\r\n"), 8);
}

TEST(Styles, NameTheFileLineAndRuleOfAMistake) {
  const std::map<std::string, std::string> reasons{{"Upper -> bays(Windo)", R"(did you mean "Window"?)"},
                                                   {"Upper -> extrud(1)", R"(did you mean "extrude"?)"},
                                                   {"Upper -> split_y(1: wall", "expected"},
                                                   {"Upper -> window(3)", "expected a kind of window"},
                                                   {"Upper if hieght > 2 -> wall", R"(did you mean "height"?)"},
                                                   {"Upper -> split_x(~: Upper, 1: wall)", "without end"}};
  for (const auto& [line, reason] : reasons) {
    const auto parse = [&] { style_of("depth = 9\n" + line); };
    for (const std::string& words : {std::string("mine.style, line 2"), std::string("rule Upper"), reason})
      EXPECT_THAT(parse, refuses(words));
  }
}

TEST(Styles, RefuseLoopsOfAttributesAndFiles) {
  EXPECT_THAT([] { style_of("depth = a\na = depth"); }, refuses("depends on itself"));
  EXPECT_THAT([] { style_of("include \"mine.style\""); }, refuses("without end"));
}

TEST(Styles, RefuseRecursionWhoseConditionNeverFails) {
  const Scratch scratch;
  EXPECT_THAT([&] { scene_of(town_in(scratch, "Face if width > 0 -> Face")); }, refuses("rule Face"));
  EXPECT_THAT([&] { scene_of(town_in(scratch, "Face if width > 0 -> repeat_x(0.02: repeat_y(0.02: wall))")); },
              refuses("far too many"));
}

TEST(Styles, AllowRecursionThatEnds) {
  const Scratch scratch;
  const std::string halving = "Face if width > 3 -> split_x(~: Face, ~: Face)\nFace -> inset(0.3) extrude(0.1)";
  EXPECT_GT(building_triangles(scene_of(town_in(scratch, halving))).size(),
            3 * building_triangles(scene_of(town_in(scratch, "Face -> wall"))).size());
}

TEST(Styles, InsertModels) {
  const Scratch scratch;
  scratch.write("parts/wedge.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n");
  const auto triangles = [&](const std::string& steps) {
    return building_triangles(scene_of(town_in(scratch, "Face -> narrow(1) " + steps))).size();
  };
  EXPECT_GT(triangles("insert(\"parts/wedge.obj\")"), triangles("wall") + 100);
  EXPECT_THAT([&] { triangles("insert(\"none.obj\")"); }, refuses("rule Face"));
}

TEST(Styles, ACopyOfABuiltInOneBuildsTheSame) {
  const Scratch scratch;
  const City copy = town_in(scratch, std::string(built_in_text("house")), 1);
  const City own = city_with({"size=400", "terrain.method=flat", "terrain.water=none", "civic.buildings=none",
                              "buildings.styles=[\"house\"]"});
  EXPECT_GT(own.buildings.size(), 20U);
  EXPECT_EQ(scene_of(copy).triangle_count(), scene_of(own).triangle_count());
}

}  // namespace
}  // namespace cardo
