#include <QLabel>
#include <QWheelEvent>
#include <iostream>

#include "driver.hpp"
#include "window/flight_window.hpp"

namespace cardo::app {
namespace {

class Views : public Driver {
 protected:
  Viewpoint& view() const { return workspace().viewpoint; }
  Vec2 place() const { return {view().focus.x, view().focus.y}; }

  void hold(Qt::Key key, const std::function<bool()>& until) const {
    QTest::keyPress(window->windowHandle(), key);
    wait_for(until);
    QTest::keyRelease(window->windowHandle(), key);
  }
};

TEST_F(Views, FlyOverTheEndlessWorld) {
  launch_with(R"({"seed": 7, "size": 300, "world": {"town_spacing": 1400}})");
  use_menu("Fly over the endless world");
  auto* flight = static_cast<FlightWindow*>(window->findChild<QLabel*>("flight status")->parentWidget());
  FlightView& air = flight->view();
  const auto arrive = [&] {
    wait_for([&] { return air.stream().tile_at(Vec2(air.viewpoint().focus)) != nullptr && !air.stream().is_busy(); });
    return air.grabFramebuffer();
  };
  const QImage home = arrive();
  if (const QString folder = qEnvironmentVariable("CARDO_SCREENSHOTS"); !folder.isEmpty())
    flight->grab().save(folder + "/world.png");

  QTest::keyPress(&air, Qt::Key_W);
  wait_for([&] { return dot(Vec2(air.viewpoint().focus), air.viewpoint().heading()) > 100; });
  QTest::keyRelease(&air, Qt::Key_W);
  air.go_to({1'001'000, -700'000});
  const QImage far = arrive();
  EXPECT_GT(change_between(home, far), 0.3);
  EXPECT_GT(change_between(far, far.mirrored(true, false)), 0.2) << "it shows only sky";
  EXPECT_LE(air.stream().bytes(), FlightStream::kBudget);
  EXPECT_THAT(flight->findChild<QLabel*>()->text().toStdString(), testing::HasSubstr("1001.0 km east"));
  flight->close();

  launch_with(R"({"size": 300, "terrain": {"water": "island"}})");
  use_menu("Fly over the endless world");
  EXPECT_THAT(failure(), testing::HasSubstr("terrain.water=island"));
}

TEST_F(Views, ShowAndEditARealPlace) {
  draws = true;
  launch_with(R"({"osm": {"file": ")" CARDO_SOURCE_DIR
              R"(/examples/places/village.osm", "mode": "grow", "growth": 200}})");
  const Building building = *std::ranges::find(city().buildings, true, &Building::imported);
  look_at(centroid_of(building.footprint[0]), 500);
  const QImage plain = picture();
  screenshot("real-place");
  session().apply(SetBuilding{.buildings = {.at = coordinates_of(place_in(building.footprint))}, .height = 120});
  EXPECT_GT(change_between(plain, picture()), 0.001);
  press(QKeySequence::Undo);
  EXPECT_LT(change_between(plain, picture()), 0.0002);
}

TEST_F(Views, TurnPanAndZoom) {
  launch_with();
  const Viewpoint first = view();
  const QPoint middle = window->viewport().rect().center();
  drag(middle, middle + QPoint(100, 0), {}, Qt::RightButton);
  EXPECT_NEAR(view().yaw, first.yaw - 0.5, 0.01);
  const Vec2 held = place();
  drag(middle, middle + QPoint(80, 40), {}, Qt::MiddleButton);
  EXPECT_LT((pixel(held) - middle - QPoint(80, 40)).manhattanLength(), 6);

  press(Qt::Key_2);
  const QPoint under = pixel(Vec2(100, 50));
  QWheelEvent wheel(under, under, {}, {0, 360}, Qt::NoButton, {}, Qt::NoScrollPhase, false);
  QApplication::sendEvent(&window->viewport(), &wheel);
  screenshot("top-down");
  EXPECT_LT(view().range, 0.6 * first.range);
  EXPECT_LT((pixel(Vec2(100, 50)) - under).manhattanLength(), 4);
  EXPECT_EQ(pixel(Vec2(100, 90)).x(), pixel(Vec2(100, 50)).x());
}

TEST_F(Views, ShowTheNightWithoutChangingThePlan) {
  draws = true;
  launch_with(R"({"seed": 3, "size": 500})");
  look_at(city().districts->sites.centre, 150);
  const std::string plan = hash();
  const QImage day = picture();
  show_tab("Looks");
  type("scene.time", "22");
  wait_until_idle();
  const QImage night = picture();
  screenshot("night");
  EXPECT_EQ(hash(), plan);
  EXPECT_GT(change_between(day, night), 0.7);
  int lit = 0;
  for (int y = 0; y < night.height(); ++y) {
    for (int x = 0; x < night.width(); ++x) lit += qGray(night.pixel(x, y)) > 150 ? 1 : 0;
  }
  EXPECT_GT(lit, 300);
}

TEST_F(Views, WalkIntoAWallAndPause) {
  launch_with(R"({"seed": 3, "size": 800})");
  const Building building = building_near(city().districts->sites.centre + Vec2(90, 60));
  const Vec2 goal = centroid_of(building.footprint[0]);
  look_at(goal);
  press(Qt::Key_3);
  screenshot("walk");
  const double yaw = view().yaw;
  const QPoint middle = window->viewport().rect().center();
  for (const int x : {0, 30, 60}) hover(middle + QPoint(x, 0));
  EXPECT_LT(view().yaw, yaw - 0.05);

  view().yaw = angle_between({1, 0}, goal - place());
  const Vec2 start = place();
  hold(Qt::Key_W, [&] { return snapshot().detail().obstacles.is_built_on(place(), 0.7); });
  // Two more seconds would take it well inside.
  QTest::keyPress(window->windowHandle(), Qt::Key_W);
  for (int i = 0; i < 40; ++i) {
    QTest::qWait(50);
    ASSERT_FALSE(snapshot().detail().obstacles.is_built_on(place(), 0.1));
  }
  QTest::keyRelease(window->windowHandle(), Qt::Key_W);
  EXPECT_LT(distance(place(), goal), distance(start, goal));
  EXPECT_NEAR(view().eye().z, snapshot().height_at(place()) + Viewpoint::kEyeHeight, 0.01);

  press(Qt::Key_Space);
  const Vec2 paused = place();
  QTest::keyPress(window->windowHandle(), Qt::Key_S);
  QTest::qWait(200);
  QTest::keyRelease(window->windowHandle(), Qt::Key_S);
  EXPECT_EQ(place(), paused);
  press(Qt::Key_Space);
  hold(Qt::Key_S, [&] { return distance(place(), paused) > 1; });
  press(Qt::Key_Escape);
  EXPECT_EQ(view().mode, CameraMode::Orbit);
}

TEST_F(Views, ShowEachOverlayAndFollowAnEdit) {
  draws = true;
  launch_with(R"({"seed": 3, "size": 800, "streets": {"areas": [{"district": "houses", "method": "colonization"}]}})");
  const QImage plain = picture();
  for (int i = 0; kOverlays.at(i).overlay != kPaintOverlay; ++i) {
    const QKeySequence keys("Ctrl+" + QString::number(i + 1));
    press(keys);
    screenshot(QString("overlay-") + kOverlays.at(i).name);
    EXPECT_GT(change_between(plain, picture()), 0.0005) << kOverlays.at(i).name;
    press(keys);
  }
  EXPECT_EQ(change_between(plain, picture()), 0);

  const Building building = building_near({0, 0});
  session().apply(SetBuilding{.buildings = {.at = coordinates_of(place_in(building.footprint))}, .height = 300});
  EXPECT_GT(change_between(plain, picture()), 0.002);
  press(QKeySequence::Undo);
  EXPECT_LT(change_between(plain, picture()), 0.0002);
}

TEST_F(Views, PreviewADragInALargeCityAndThenCatchUp) {
  draws = true;
  launch_with(R"({"size": 3300, "terrain": {"method": "flat", "water": "none"}, "vegetation": {"density": 0}})");
  const OrientedBox plot = smallest_box(block_near(city().districts->sites.centre + Vec2(500, -400)).shape.rings[0]);
  const Vec2 corner = Pose{plot.centre, plot.axis}.offset(plot.length / 2, plot.width / 2);
  const Vec2 node = metres(city().network.nodes.at(node_near(snapshot(), corner, 60)).at);
  const Vec2 goal = node - plot.axis * 9.0;
  press(Qt::Key_2);
  look_at(node, 150);
  use_tool("Move junctions");
  const QImage before = picture();
  const Snapshot* const first = session().snapshot();
  const std::size_t buildings = city().buildings.size();
  int previews = 0;
  const Connection watch =
      session().previewed.listen([&](const SharedSnapshot& excerpt, const Staleness& /*staleness*/) {
        EXPECT_TRUE(excerpt->covers(Box::around(node, 30)));
        EXPECT_LT(excerpt->city().buildings.size(), buildings / 2);
        if (previews++ == 0) {
          EXPECT_EQ(session().snapshot(), first);
        }
      });
  drag(pixel(node), pixel(goal));
  ASSERT_GT(previews, 0) << refusal();
  EXPECT_EQ(session().status().step, 1);
  EXPECT_GE(node_near(snapshot(), goal, 1), 0);
  screenshot("preview");
  EXPECT_GT(change_between(before, picture()), 0.005);

  press(QKeySequence::Undo);
  EXPECT_GE(node_near(snapshot(), node, 0.01), 0);
  EXPECT_LT(change_between(before, picture()), 0.0002);
  window.reset();
}

TEST_F(Views, KeepATenKilometreCityWithinItsBudget) {
  draws = true;
  launch_with(R"({"size": 10000})");
  ASSERT_GT(city().buildings.size(), 50'000);
  DrawCounts most;
  const Connection watch = window->viewport().scene().drawn.listen([&] {
    const DrawCounts counts = window->viewport().scene().counts();
    most = {std::max(most.calls, counts.calls), std::max(most.triangles, counts.triangles)};
  });
  const auto look = [&](const QString& name) {
    window->viewport().navigator().moved();
    picture();
    screenshot("large-" + name);
  };
  look("whole");
  look_at(city().districts->sites.centre, 1500);
  look("centre");
  view().range = 300;
  view().pitch = radians(-9);
  look("low");
  press(Qt::Key_3);
  look("street");
  press(Qt::Key_2);
  view().range = 2500;
  look("map");
  std::cout << "At most " << most.calls << " draw calls and " << most.triangles << " triangles\n";
  EXPECT_LT(most.calls, 2000);
  EXPECT_LT(most.triangles, 3'000'000);
  EXPECT_GT(most.triangles, 300'000);
  window.reset();
}

}  // namespace
}  // namespace cardo::app
