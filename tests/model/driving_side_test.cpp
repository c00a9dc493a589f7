#include "model/derived/driving_side.hpp"

#include <gtest/gtest.h>

namespace cardo {
namespace {

struct TownOnGlobe {
  const char* name;
  double longitude;
  double latitude;
};

City city_on_globe(double longitude, double latitude) {
  City city;
  city.terrain.edit().real = RealPlace{.origin = {longitude, latitude}};
  return city;
}

TEST(DrivingSide, FollowsTheCountry) {
  // clang-format off
  const std::vector<TownOnGlobe> left{
      {"London", -0.13, 51.51}, {"Dover", 1.31, 51.13}, {"Plymouth", -4.14, 50.37}, {"Dublin", -6.26, 53.35},
      {"Lerwick", -1.15, 60.15}, {"St Helier", -2.11, 49.19}, {"Valletta", 14.51, 35.9}, {"Nicosia", 33.36, 35.17},
      {"Tokyo", 139.69, 35.69}, {"Fukuoka", 130.4, 33.59}, {"Sapporo", 141.35, 43.06}, {"Naha", 127.68, 26.21},
      {"Hong Kong", 114.17, 22.3}, {"Macau", 113.54, 22.19}, {"Sydney", 151.21, -33.87}, {"Perth", 115.86, -31.95},
      {"Auckland", 174.76, -36.85}, {"Suva", 178.44, -18.14}, {"Bandung", 107.61, -6.91}, {"Singapore", 103.85, 1.29},
      {"Penang", 100.33, 5.41}, {"Bangkok", 100.5, 13.76}, {"Chiang Mai", 98.98, 18.79}, {"Delhi", 77.21, 28.61},
      {"Karachi", 67, 24.86}, {"Peshawar", 71.58, 34.01}, {"Dhaka", 90.41, 23.81}, {"Kathmandu", 85.32, 27.72},
      {"Colombo", 79.86, 6.93}, {"Cape Town", 18.42, -33.92}, {"Lusaka", 28.28, -15.42}, {"Nairobi", 36.82, -1.29},
      {"Kampala", 32.58, 0.35}, {"Port Louis", 57.5, -20.16}, {"Kingston", -76.79, 17.97}, {"Nassau", -77.34, 25.06},
      {"Port of Spain", -61.52, 10.66}, {"Paramaribo", -55.2, 5.85}};
  const std::vector<TownOnGlobe> right{
      {"Calais", 1.86, 50.95}, {"Boulogne", 1.61, 50.73}, {"Cherbourg", -1.62, 49.64}, {"St Malo", -2.03, 48.65},
      {"Torshavn", -6.77, 62.01}, {"Gibraltar", -5.35, 36.14}, {"Monaco", 7.42, 43.74}, {"Latakia", 35.78, 35.52},
      {"Busan", 129.08, 35.18}, {"Jeju", 126.53, 33.5}, {"Vladivostok", 131.89, 43.12}, {"Taipei", 121.56, 25.03},
      {"Shenzhen", 114.06, 22.54}, {"Zhuhai", 113.57, 22.27}, {"Davao", 125.61, 7.07}, {"Noumea", 166.45, -22.28},
      {"Pago Pago", -170.7, -14.28}, {"Vientiane", 102.63, 17.97}, {"Phnom Penh", 104.92, 11.56},
      {"Yangon", 96.16, 16.84}, {"Sittwe", 92.9, 20.15}, {"Lhasa", 91.14, 29.65}, {"Kabul", 69.17, 34.53},
      {"Kandahar", 65.71, 31.62}, {"Kigali", 30.06, -1.95}, {"Lubumbashi", 27.48, -11.66}, {"Juba", 31.58, 4.85},
      {"Kismayo", 42.54, -0.36}, {"Antananarivo", 47.52, -18.88}, {"St Denis", 55.45, -20.88}, {"Miami", -80.19, 25.76},
      {"Havana", -82.37, 23.11}, {"San Juan", -66.11, 18.47}, {"Fort-de-France", -61.06, 14.6},
      {"Cayenne", -52.33, 4.92}, {"New York", -73.99, 40.72}};
  // clang-format on
  for (const auto& [name, x, y] : left) EXPECT_TRUE(keeps_left(city_on_globe(x, y))) << name;
  for (const auto& [name, x, y] : right) EXPECT_FALSE(keeps_left(city_on_globe(x, y))) << name;
}

TEST(DrivingSide, TheRecipeComesBeforeTheMapAndTheMapBeforeTheCountry) {
  EXPECT_FALSE(keeps_left(City()));
  City london = city_on_globe(-0.13, 51.51);
  london.terrain.edit().real = RealPlace{.origin = {-0.13, 51.51}, .keeps_left = false};
  EXPECT_FALSE(keeps_left(london));
  london.recipe.streets.drive_on = "left";
  EXPECT_TRUE(keeps_left(london));
  london = city_on_globe(-0.13, 51.51);
  london.recipe.streets.drive_on = "right";
  EXPECT_FALSE(keeps_left(london));
}

}  // namespace
}  // namespace cardo
