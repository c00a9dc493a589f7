#include <QLabel>
#include <QToolButton>
#include <QWheelEvent>

#include "driver.hpp"
#include "window/flight_window.hpp"

namespace cardo::app {
namespace {

class Playing : public Driver {
 protected:
  using State = TrafficStream::State;

  Playing() { draws = true; }

  TrafficStream& traffic() const { return window->viewport().scene().traffic(); }

  /// Opens a town, and looks at the signals of a sunny junction among its houses.
  void launch_at_signals() {
    launch_with(R"({"seed": 4, "size": 700, "terrain": {"method": "flat", "water": "none"},
        "districts": {"coverage": 0.7, "centre": 0.1}, "scene": {"traffic": 3, "people": 4, "time": 9}})");
    Traffic probe({0, 0});
    probe.set_cities({gameplay_of(session().status().snapshot)});
    std::vector<Vec2> places;
    probe.list_signals([&](const SignalState& signal) { places.emplace_back(signal.at); });
    ASSERT_FALSE(places.empty());
    const Vec2 houses = city().districts->sites.centre + Vec2(170, -100);
    look_at(std::ranges::min(places, {}, [&](Vec2 at) { return distance(at, houses); }), 65);
  }

  /// The frame that shows the city as it is now.
  TrafficStream::Frame settled() const {
    wait_for([&] { return !traffic().is_behind(); });
    return traffic().latest();
  }

  void wait_for_frames(int count) const {
    for (int i = 0; i < count; ++i) wait_for([&, last = settled()] { return traffic().latest() != last; });
  }

  /// The share of the first's instances that the second has within some metres of the same places.
  static double share_kept(const TrafficFrame& first, const TrafficFrame& second, float within) {
    const auto kept = std::ranges::count_if(first.instances, [&](const Instance& one) {
      return std::ranges::any_of(second.instances, [&](const Instance& other) {
        return one.model == other.model && distance(one.position, other.position) < within;
      });
    });
    return static_cast<double>(kept) / static_cast<double>(first.instances.size());
  }
};

TEST_F(Playing, PlayPauseAndStop) {
  launch_at_signals();
  const QImage empty = picture();
  const DrawCounts plain = window->viewport().scene().counts();
  EXPECT_EQ(traffic().state(), State::Off);
  EXPECT_EQ(traffic().latest(), nullptr);

  press(Qt::Key_F5);
  const TrafficStream::Frame first = settled();
  ASSERT_NE(first, nullptr) << failure();
  EXPECT_GT(first->vehicles, 20);
  EXPECT_GT(first->people, 20);
  wait_for_frames(3);
  screenshot("traffic");
  EXPECT_LT(share_kept(*first, *traffic().latest(), 0.01F), 0.7);
  EXPECT_FALSE(window->isWindowModified());

  use_menu("Play the traffic");
  ASSERT_EQ(traffic().state(), State::Paused);
  const TrafficStream::Frame paused = settled();
  EXPECT_GT(change_between(empty, picture()), 0.001);
  EXPECT_LT(window->viewport().scene().counts().calls - plain.calls, paused->instances.size());
  QTest::qWait(1200);
  EXPECT_EQ(traffic().latest(), paused);

  press({"Shift+F5"});
  EXPECT_EQ(change_between(empty, picture()), 0);
  EXPECT_LE(window->viewport().scene().counts().calls, plain.calls);
  EXPECT_EQ(traffic().latest(), nullptr);

  // The first of these is stopped while it is still starting.
  for (const char* keys : {"F5", "Shift+F5", "F5"}) press({keys});
  EXPECT_GT(settled()->vehicles, 20);
  press(Qt::Key_3);
  wait_for_frames(2);
  screenshot("traffic-walk");
  press(Qt::Key_Escape);
  press(Qt::Key_2);
  wait_for_frames(2);
  EXPECT_FALSE(traffic().latest()->instances.empty());
}

TEST_F(Playing, CarryOnThroughEditsAndSettings) {
  launch_at_signals();
  press(Qt::Key_F5);
  wait_for_frames(3);
  press(Qt::Key_F5);
  const TrafficStream::Frame before = settled();
  const Building building = building_near({-200, 200});
  session().apply(SetBuilding{.buildings = {.at = coordinates_of(place_in(building.footprint))}, .height = 60});
  wait_until_idle();
  ASSERT_NE(settled(), before);
  EXPECT_GT(share_kept(*before, *settled(), 1), 0.8);
  press(QKeySequence::Undo);
  EXPECT_GT(share_kept(*before, *settled(), 1), 0.8);

  press(Qt::Key_F5);
  show_tab("Looks");
  type("scene.time", "21");
  wait_for_frames(2);
  screenshot("traffic-night");
  const int few = settled()->vehicles;
  type("scene.time", "8");
  type("scene.traffic", "4");
  EXPECT_GT(settled()->vehicles, few);
  type("size", "400");
  EXPECT_GT(settled()->vehicles, 0);

  session().start(recipe_with({"size=300", "streets.method=none"}), "New");
  wait_until_idle();
  EXPECT_EQ(settled()->vehicles, 0);
  EXPECT_EQ(traffic().state(), State::Playing) << failure();
}

TEST_F(Playing, ChangeSidesWithTheSamePlan) {
  launch_at_signals();
  const std::string plan = hash();
  const QImage right = picture();
  show_tab("Looks");
  for (const char* key : {"scene.traffic", "scene.people", "render.moment"}) EXPECT_TRUE(is_shown(key)) << key;
  choose("streets.drive_on", "Left");
  EXPECT_EQ(hash(), plan);
  EXPECT_GT(change_between(right, picture()), 0.001);

  press(Qt::Key_F5);
  wait_for_frames(2);
  screenshot("traffic-left");
  press(QKeySequence::Undo);
  wait_for_frames(2);
  EXPECT_GT(settled()->vehicles, 20);
  press({"Shift+F5"});
  EXPECT_LT(change_between(right, picture()), 0.0002);
}

TEST_F(Playing, FillTheEndlessWorld) {
  draws = false;
  launch_with(R"({"seed": 7, "size": 300, "world": {"town_spacing": 1400}})");
  use_menu("Fly over the endless world");
  auto* flight = static_cast<FlightWindow*>(window->findChild<QLabel*>("flight status")->parentWidget());
  FlightView& air = flight->view();
  QWheelEvent wheel({}, {}, {}, {0, 1200}, Qt::NoButton, {}, Qt::NoScrollPhase, false);
  QApplication::sendEvent(&air, &wheel);
  wait_for([&] { return air.stream().tile_at({0, 0}) != nullptr && !air.stream().is_busy(); });
  click(flight->findChild<QToolButton*>());
  wait_for([&] { return !air.traffic().is_behind(); });
  ASSERT_EQ(air.traffic().state(), State::Playing);
  EXPECT_GT(air.traffic().latest()->vehicles, 0);
  const QImage full = air.grabFramebuffer();
  if (const QString folder = qEnvironmentVariable("CARDO_SCREENSHOTS"); !folder.isEmpty())
    flight->grab().save(folder + "/traffic-world.png");
  flight->activateWindow();
  wait_for([&] { return QGuiApplication::focusWindow() == flight->windowHandle(); });
  QTest::keyClick(flight->windowHandle(), Qt::Key_F5, Qt::ShiftModifier);
  EXPECT_GT(change_between(full, air.grabFramebuffer()), 0.0001);

  QTest::keyClick(flight->windowHandle(), Qt::Key_F5);
  air.go_to({28'000, -14'000});
  wait_for([&] {
    const TrafficStream::Frame& frame = air.traffic().latest();
    return frame && frame->origin.x > 20'000;
  });
  EXPECT_EQ(traffic().state(), State::Off);
  flight->close();
}

TEST_F(Playing, SendThePeopleHome) {
  launch_at_signals();
  press(Qt::Key_F5);
  ASSERT_GT(settled()->people, 0);
  show_tab("Looks");
  type("scene.people", "0");
  EXPECT_EQ(settled()->people, 0);
  EXPECT_GT(settled()->vehicles, 0);
}

}  // namespace
}  // namespace cardo::app
