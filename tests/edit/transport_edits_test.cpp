#include "support/edit_support.hpp"

namespace cardo {
namespace {

using testing::Contains;

class TransportEdits : public testing::Test {
 protected:
  static const City& town() {
    static const City city = city_with(
        {"size=3600", "terrain.method=flat", "terrain.water=none", "terrain.template=plains", "transport.trams=yes"});
    return city;
  }

  void apply(const std::string& edit) {
    Context context;
    editor.apply(parse_edit(edit), context);
    now = editor.city();
    expect_sound(now);
  }
  void apply(const std::string& op, Vec2 at, const std::string& more = "") {
    apply(fmt::format(R"({{"op":"{}","at":{}{}}})", op, json_of(at), more));
  }
  bool succeeds(const std::string& op, Vec2 at, const std::string& more = "") {
    try {
      apply(op, at, more);
      return true;
    } catch (const Refusal&) {
      return false;
    }
  }
  void expect_undo_is_exact() {
    while (editor.can_undo()) editor.undo();
    EXPECT_EQ(editor.city().transport->rails, town().transport->rails);
    EXPECT_EQ(editor.city().network.streets, town().network.streets);
  }

  Editor editor{town(), {}};
  City now;
};

TEST_F(TransportEdits, AMotorwayIsDrawnJoinedAndThenLeftAlone) {
  apply(R"({"op":"draw_motorway","points":[[-900,430],[900,430]],"name":"A7"})");
  const std::size_t interchanges = now.transport->interchanges.size();
  EXPECT_GE(interchanges, 1U);
  const Street motorway = *std::ranges::find(now.network.streets, "A7", &Street::name);
  EXPECT_THAT([&] { apply("set_street", halfway_along(motorway).at, R"(,"width":30)"); }, testing::Throws<Refusal>());
  apply("raise_land", halfway_along(motorway).at, R"(,"radius":200,"height":2)");
  EXPECT_EQ(with_id(now.network.streets, motorway.id)->heights, motorway.heights);
  for (double x = -800; x <= 800 && !succeeds("add_interchange", {x, 430});) x += 200;
  EXPECT_EQ(now.transport->interchanges.size(), interchanges + 1);
  expect_undo_is_exact();
}

TEST_F(TransportEdits, ATightBendIsRefused) {
  EXPECT_THAT([&] { apply(R"({"op":"draw_motorway","points":[[-900,0],[0,0],[40,90],[900,90]]})"); },
              testing::ThrowsMessage<Refusal>(testing::HasSubstr("least radius")));
}

TEST_F(TransportEdits, ARailwayIsDrawnAndGetsAStation) {
  apply(R"({"op":"draw_railway","points":[[-330,-900],[-330,900]],"structure":"bridge"})");
  EXPECT_THAT(now.transport->rails, Contains(testing::Field(&Rail::storey, Storey::Raised)));
  for (double y = -900; y <= 900 && !succeeds("add_station", {-330, y}, R"(,"name":"Docks")");) y += 300;
  EXPECT_THAT(now.transport->stations, Contains(testing::Field(&Station::name, "Docks")));
  expect_undo_is_exact();
}

TEST_F(TransportEdits, AStreetBecomesABridgeAndATunnelAndComesBack) {
  const Street street = std::ranges::max(town().network.streets, {}, [](const Street& own) {
    return own.kind == StreetClass::Local && length(metres(own.points[0])) < 700 ? length_of(metres(own.points)) : 0;
  });
  for (const auto& [word, storey] : {std::pair("bridge", Storey::Raised), {"tunnel", Storey::Tunnel}}) {
    apply("set_structure", halfway_along(street).at, fmt::format(R"(,"structure":"{}")", word));
    EXPECT_THAT(now.network.streets, Contains(testing::Field(&Street::storey, storey)));
  }
  apply("set_structure", halfway_along(street).at, R"(,"structure":"ground")");
  EXPECT_THAT(now.network.streets, testing::Each(testing::Field(&Street::storey, Storey::Ground)));
}

TEST_F(TransportEdits, TramsFollowTheirStreet) {
  const Vec2 stop = town().transport->stations.at(0).at;
  apply("raise_land", stop, R"(,"radius":300,"height":3)");
  const auto height_at_stop = [&](const City& city) {
    return std::ranges::min(city.transport->stations, {}, [&](const Station& own) { return distance(own.at, stop); })
        .platforms[0]
        .heights[0];
  };
  EXPECT_NEAR(height_at_stop(now), height_at_stop(town()) + 3, 0.7);
  expect_undo_is_exact();
}

}  // namespace
}  // namespace cardo
