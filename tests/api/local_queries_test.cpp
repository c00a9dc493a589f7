// After an edit, a query of a box reads only the features near it.
#include <gtest/gtest.h>

#include <cardo/cardo.hpp>
#include <cstdint>
#include <span>
#include <string>
#include <tuple>
#include <vector>

namespace cardo {
namespace {

/// Every point and height that a box has, in order.
auto answers_in(const cardo_box& box, const City& city) {
  std::vector<std::tuple<std::string, std::uint64_t, double, double, double>> answers;
  for (const char* layer : {"water", "street", "block", "lot", "building", "tree", "prop"}) {
    for (const cardo_record* record : city.find(layer, box)) {
      for (const cardo_point& at : std::span(record->points, record->point_count))
        answers.emplace_back(layer, record->id, at.x, at.y, at.z);
    }
  }
  for (const char* field : {"surface", "ground", "forest"}) {
    for (const float value : city.sample(field, box, 9, 9)) answers.emplace_back(field, 0, 0, 0, value);
  }
  return answers;
}

TEST(Api, AnswersForABoxAfterAnEditAsForTheWholeCity) {
  City city = City::generate(R"({"seed": 7, "size": 1000, "export": {"chunk_size": 50}})");
  const cardo_point door = city.find("entrance")[40]->points[0];
  const std::string at = R"({"at": [)" + std::to_string(door.x) + "," + std::to_string(door.y) + "], ";
  const std::vector<cardo_box> boxes{
      {door.x - 40, door.y - 40, door.x + 40, door.y + 40}, {-60, 100, 20, 190}, {450, -560, 560, -450}};
  for (const char* edit :
       {R"("op": "raise_land", "radius": 40, "height": 2})", R"("op": "paint_height", "radius": 30, "height": 25})"}) {
    city.edit(at + edit);
    std::vector<decltype(answers_in({}, city))> local;
    local.reserve(boxes.size());
    for (const cardo_box& box : boxes) local.push_back(answers_in(box, city));
    // The hash needs the whole city, which then answers everything until the next edit.
    EXPECT_FALSE(city.hash().empty());
    for (std::size_t i = 0; i < boxes.size(); ++i) EXPECT_TRUE(local[i] == answers_in(boxes[i], city)) << i << edit;
    EXPECT_GT(local[0].size(), 300U);
  }
}

}  // namespace
}  // namespace cardo
