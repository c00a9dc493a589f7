#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QSlider>

#include <random>
#include "document/properties.hpp"
#include "driver.hpp"
#include "edit/editor.hpp"
#include "edit/operations/cells.hpp"
#include "model/derived/building_style.hpp"

namespace cardo::app {
namespace {

using testing::HasSubstr;

class Tools : public Driver {
 protected:
  void SetUp() override {
    launch_with();
    plot = smallest_box(block_near(city().districts->sites.centre + Vec2(170, -130)).shape.rings[0]);
    look_at(plot.centre);
    first_hash = hash();
  }

  void TearDown() override {
    EXPECT_EQ(failure(), "");
    expect_sound(city());
  }

  /// From -1 to 1 along the block, and across it.
  Vec2 in_plot(double along, double across) const {
    return Pose{plot.centre, plot.axis}.offset(along * plot.length / 2, across * plot.width / 2);
  }
  Vec2 node_by(Vec2 place) const { return metres(city().network.nodes.at(node_near(snapshot(), place, 60)).at); }
  Vec2 street_by(Vec2 place) const {
    const Polyline line = metres(city().network.streets.at(street_near(snapshot(), place, 30)).points);
    return pose_at(line, nearest_station(line, place)).at;
  }
  int steps() const { return session().status().step; }

  /// A house that the camera can see, which it then selects.
  Building select_house() {
    const Building house = building_near(in_plot(0, -0.6));
    look_at(plot.centre, 170);
    click_at(roof_of(house));
    EXPECT_EQ(selected().id, house.id);
    return house;
  }
  const Building& selected() const { return city().buildings.at(workspace().selection().at(0).index); }

  OrientedBox plot{};
  std::string first_hash;
};

TEST_F(Tools, DragAJunctionLiveAsOneStep) {
  use_tool("Move junctions");
  EXPECT_THAT(find<QLabel>("hint")->text().toStdString(), HasSubstr("Drag a junction"));
  const Vec2 node = node_by(in_plot(1, 1));
  const Vec2 goal = node - plot.axis * 11.0;
  drag(pixel(node), pixel(goal), [&] {
    EXPECT_LT(distance(node_by(goal), goal), 1) << refusal();
    screenshot("junction");
  });
  EXPECT_EQ(steps(), 1);
  const std::string moved = hash();

  drag(pixel(goal), pixel(node), [&] {
    EXPECT_NE(hash(), moved);
    press(Qt::Key_Escape);
  });
  EXPECT_EQ(hash(), moved);
  press(QKeySequence::Undo);
  EXPECT_EQ(hash(), first_hash);
  press({"Ctrl+Shift+Z"});
  EXPECT_EQ(hash(), moved);
}

TEST_F(Tools, DragSeveralJunctionsThatABoxChose) {
  use_tool("Move junctions");
  const Polyline nodes{node_by(in_plot(1, 1)), node_by(in_plot(1, -1))};
  const QRect box = QRect(pixel(nodes[0]), pixel(nodes[1])).normalized().adjusted(-30, -30, 30, 30);
  drag(box.topLeft(), box.bottomRight());
  drag(pixel(nodes[0]), pixel(nodes[0] - plot.axis * 7.0));
  for (const Vec2 node : nodes) EXPECT_LT(distance(node_by(node), node - plot.axis * 7.0), 1) << refusal();
}

TEST_F(Tools, AddAndRemoveAStreet) {
  const std::size_t blocks = city().blocks.size();
  press(Qt::Key_N);
  type("width", "9");
  drag(pixel(in_plot(0, -0.6)), pixel(in_plot(0, 0.6)), [&] { screenshot("add-street"); });
  ASSERT_EQ(city().blocks.size(), blocks + 1) << refusal();
  EXPECT_EQ(city().network.streets.at(street_near(snapshot(), plot.centre, 0)).section.width, 9);

  use_tool("Remove street");
  hover(pixel(plot.centre));
  screenshot("remove-street");
  click_at(pixel(plot.centre));
  EXPECT_EQ(city().blocks.size(), blocks);
  EXPECT_EQ(street_near(snapshot(), plot.centre, 0), -1);
}

TEST_F(Tools, ShowWhyAnEditIsRefused) {
  use_tool("Add street");
  drag(pixel(in_plot(-0.3, 0.95)), pixel(in_plot(0.3, 0.9)));
  screenshot("refusal");
  EXPECT_THAT(refusal(), HasSubstr("street"));
  EXPECT_EQ(hash(), first_hash);
  EXPECT_EQ(steps(), 0);
}

TEST_F(Tools, DrawSplitJoinAndRemoveNodes) {
  const Vec2 start = street_by(in_plot(0, -1.1));
  const Vec2 end = street_by(in_plot(0, 1.1));
  use_tool("Draw street");
  for (const Vec2 at : {start, in_plot(0.12, 0), in_plot(0.9, 0)}) click_at(pixel(at));
  press(Qt::Key_Backspace);
  hover(pixel(end));
  screenshot("draw-street");
  click_at(pixel(end));
  press(Qt::Key_Return);
  EXPECT_GE(street_near(snapshot(), in_plot(0.12, 0), 0), 0) << refusal();
  press(QKeySequence::Undo);

  const std::size_t nodes = city().network.nodes.size();
  use_tool("Split street");
  for (const Vec2 at : {start, end}) click_at(pixel(at));
  EXPECT_EQ(city().network.nodes.size(), nodes + 2) << refusal();
  use_tool("Join nodes");
  drag(pixel(start), pixel(end), [&] { screenshot("join"); });
  EXPECT_GE(street_near(snapshot(), mix(start, end, 0.5), 0), 0) << refusal();
  press(QKeySequence::Undo);
  use_tool("Remove node");
  click_at(pixel(start));
  EXPECT_EQ(city().network.nodes.size(), nodes + 1) << refusal();
  use_tool("Add node");
  click_at(pixel(in_plot(0, -0.1)));
  EXPECT_EQ(city().network.nodes.at(node_near(snapshot(), in_plot(0, -0.1), 2)).arms.size(), 1) << refusal();
}

TEST_F(Tools, WidenAndNameAStreet) {
  const Vec2 place = street_by(in_plot(0, -1.1));
  const auto street = [&] { return city().network.streets.at(street_near(snapshot(), place, 0)); };
  use_tool("Width brush");
  type("width", "17");
  drag(pixel(place), pixel(place + plot.axis * 10.0), [&] { screenshot("width"); });
  EXPECT_EQ(street().section.width, 17) << refusal();
  use_tool("Select");
  click_at(pixel(place));
  type("name", "Mill Lane");
  screenshot("street");
  EXPECT_EQ(street().name, "Mill Lane");
  press(Qt::Key_Delete);
  EXPECT_EQ(street_near(snapshot(), place, 0), -1) << refusal();
}

TEST_F(Tools, MakeAStreetOneWayAndGiveItLanes) {
  const Vec2 place = street_by(in_plot(0, -1.1));
  const auto street = [&] { return city().network.streets.at(street_near(snapshot(), place, 0)); };
  const auto summary = [&] { return properties_of(workspace().selection().at(0), snapshot()).summary; };
  const auto flow = [&] { return find<QComboBox>("one_way")->currentText().toStdString(); };
  const Street first = street();
  click_at(pixel(place));
  EXPECT_EQ(flow(), "No");
  EXPECT_EQ(find<QLineEdit>("lanes")->text().toInt(), first.section.lanes);

  choose("one_way", "Forward");
  ASSERT_TRUE(street().one_way) << refusal();
  EXPECT_EQ(flow(), "Forward");
  const std::string forward = summary();
  EXPECT_THAT(forward, HasSubstr("one way to the"));
  choose("one_way", "Backward");
  EXPECT_EQ(street().points.front(), first.points.back()) << refusal();
  EXPECT_EQ(flow(), "Forward");
  EXPECT_NE(summary(), forward);

  type("lanes", "3");
  EXPECT_EQ(street().section.lanes, 3) << refusal();
  EXPECT_TRUE(street().one_way);
  look_at(place, 90);
  screenshot("one-way");
  choose("one_way", "No");
  EXPECT_FALSE(street().one_way) << refusal();
  type("lanes", "9");
  EXPECT_EQ(street().section.lanes, 3);
  ASSERT_EQ(steps(), 4);
  for (int i = 0; i < 4; ++i) press(QKeySequence::Undo);
  EXPECT_EQ(hash(), first_hash);
  EXPECT_EQ(flow(), "No");
}

TEST_F(Tools, MakeAPark) {
  choose("what", "Block");
  click_at(pixel(plot.centre));

  type("min_height", "20");
  screenshot("block");
  EXPECT_GE(building_near(plot.centre).height(), 19.9);
  choose("use", "Park");
  const Block& block = city().blocks.at(block_at(snapshot(), plot.centre));
  EXPECT_EQ(block.use, Use::Park);
  EXPECT_TRUE(items_in(snapshot(), block.shape.rings[0], Kind::Building).empty());
  screenshot("park");
}

TEST_F(Tools, RaiseTurnMoveAndRemoveABuilding) {
  const Building house = select_house();
  const Vec2 middle = centroid_of(house.footprint[0]);
  const QPoint handle = pixel(glm::dvec3(middle, house.base + house.height())) - QPoint(0, 34);
  drag(handle, handle - QPoint(0, 70), [&] { screenshot("raise-building"); });
  EXPECT_GT(selected().height(), house.height() + 8);
  EXPECT_EQ(steps(), 1);
  type("floors", "3");
  EXPECT_EQ(selected().floors(), 3);

  const Vec2 inwards = unit(plot.centre - middle) * 3.0;
  drag(roof_of(selected()), roof_of(selected()) + pixel(middle + inwards) - pixel(middle));
  EXPECT_LT(distance(centroid_of(selected().footprint[0]), middle + inwards), 0.7) << refusal();

  const Building moved = selected();
  const Viewpoint& view = workspace().viewpoint;
  const Vec2 centre = centroid_of(moved.footprint[0]);
  const Vec2 arm = -left_of(view.heading()) *
                   (length(bounds_of(moved.footprint[0]).size()) / 2 + 20 * view.pixel_size({centre, moved.base}));
  drag(pixel(centre + arm), pixel(centre + turned(arm, direction_at(radians(9)))));
  const auto side = [](const Building& building) {
    return metres(building.footprint[0][1]) - metres(building.footprint[0][0]);
  };
  EXPECT_NEAR(angle_between(side(moved), side(selected())), radians(9), radians(2.5)) << refusal();

  press(Qt::Key_R);
  EXPECT_NE(selected().seed, house.seed);
  press(Qt::Key_Delete);
  EXPECT_EQ(std::ranges::count(city().buildings, house.id, &Building::id), 0);
}

TEST_F(Tools, ChangeTheBuildingsInABoxOrOfAStyle) {
  const auto tagged = [&](const std::string& tag) { return std::ranges::count(city().buildings, tag, &Building::tag); };
  drag(pixel(plot.centre) - QPoint(130, 90), pixel(plot.centre) + QPoint(130, 90));
  const auto boxed = std::ssize(workspace().selection());
  ASSERT_GT(boxed, 4);
  click_at(roof_of(selected()), Qt::ShiftModifier);
  screenshot("box");
  type("tag", "damaged");
  EXPECT_EQ(tagged("damaged"), boxed - 1);

  const int style = selected().style;
  choose("scope", "Change all of this style");
  type("tag", "lit");
  EXPECT_EQ(tagged("lit"), std::ranges::count(city().buildings, style, &Building::style));
  choose("scope", "Change what is selected");
  choose("style", "Walk up");
  EXPECT_EQ(style_name(selected(), city()), "walk-up");
}

TEST_F(Tools, LockABuildingThroughANewSeed) {
  const Building house = select_house();
  use_tool("Lock");
  click_at(roof_of(house));
  screenshot("lock");
  EXPECT_TRUE(selected().locked);
  press(Qt::Key_Delete);
  EXPECT_THAT(refusal(), HasSubstr("locked"));
  type("seed", "5");
  EXPECT_EQ(city().recipe.seed, 5);
  EXPECT_EQ(std::ranges::count(city().buildings, house.footprint, &Building::footprint), 1);
}

TEST_F(Tools, RefillACellFromItsRoot) {
  look_at(plot.centre, 650);
  use_tool("Cells");
  click_at(pixel(plot.centre));
  const auto style = [&] { return style_of(snapshot().cells().at(workspace().selection().at(0).index), city()); };
  choose("streets.method", "Turtle", window->findChild<QWidget*>("Inspector"));
  EXPECT_EQ(style().method, "turtle");
  EXPECT_TRUE(is_shown("streets.turtle.length"));
  const std::string turtled = hash();
  EXPECT_NE(turtled, first_hash);

  const Vec2 middle = place_of(workspace().selection()[0], snapshot());
  const Vec2 root = middle + Vec2(25, 15);
  drag(pixel(middle), pixel(root));
  screenshot("cell");
  ASSERT_TRUE(style().root) << refusal();
  EXPECT_LT(distance(Vec2(style().root->x, style().root->y), root), 2);
  const std::string rooted = hash();
  EXPECT_NE(rooted, turtled);
  click_button("Re-roll");
  EXPECT_NE(hash(), rooted);
}

TEST_F(Tools, ShapeTheLand) {
  const auto height = [&] { return snapshot().height_at(plot.centre); };
  const double level = height();
  const auto stroke = [&](const QString& tool, Vec2 from) {
    use_tool(tool);
    drag(pixel(from), pixel(plot.centre + Vec2(8, 0)), [&] { screenshot(tool.toLower().replace(' ', '-')); });
    EXPECT_EQ(refusal(), "");
    return height();
  };
  const double raised = stroke("Raise land", plot.centre);
  EXPECT_NEAR(raised, level + 5, 1);
  EXPECT_EQ(steps(), 1);
  EXPECT_LT(stroke("Smooth land", plot.centre), raised);
  EXPECT_NEAR(stroke("Flatten land", plot.centre - Vec2(110, 0)), level, 1);
  EXPECT_LT(stroke("Lower land", plot.centre), level - 2);
}

TEST_F(Tools, PaintDistrictsHeightsPatternsAndNoBuild) {
  const auto stroke = [&](const QString& name) {
    drag(pixel(in_plot(-0.3, 0)), pixel(in_plot(0.3, 0)));
    screenshot(name);
    EXPECT_EQ(refusal(), "");
  };
  use_tool("Paint district");
  choose("district", "Industry");
  stroke("paint-district");
  EXPECT_EQ(building_near(plot.centre).use, Use::Industrial);
  press(QKeySequence::Undo);

  use_tool("Paint height");
  stroke("paint-height");
  EXPECT_NEAR(building_near(plot.centre).height(), 40, 0.5);

  use_tool("Paint no-build");
  press(Qt::Key_BracketRight);
  stroke("paint-no-build");
  EXPECT_EQ(std::get<PaintNoBuild>(city().recipe.edits.back()).radius, 50);
  EXPECT_GT(distance(centroid_of(building_near(plot.centre).footprint[0]), plot.centre), 48);
  press(QKeySequence::Undo);

  const std::vector<Street> streets = city().network.streets;
  use_tool("Paint pattern");
  type("angle", "30");
  look_at(plot.centre, 600);
  stroke("paint-pattern");
  EXPECT_FALSE(city().network.streets == streets);
}

TEST_F(Tools, DragSitesAndPatternCentres) {
  show_tab("Streets");
  click_button("Add", find<QWidget>("streets.growth.patterns"));
  choose("type", "Radial");
  use_tool("Sites and patterns");
  press(Qt::Key_Home);
  const Vec2 centre = city().districts->sites.centre;
  const QPoint head(0, 28);
  const QPoint upper_head(0, 54);
  drag(pixel(centre) - upper_head, pixel(Vec2(-120, -90)) - upper_head);
  const std::optional<Coordinates> pattern = city().recipe.streets.style.growth.patterns.at(0).centre;
  ASSERT_TRUE(pattern);
  EXPECT_LT(distance(Vec2(pattern->x, pattern->y), Vec2(-120, -90)), 4);

  drag(pixel(centre) - head, pixel(centre + Vec2(90, 40)) - head);
  screenshot("sites");
  EXPECT_LT(distance(city().districts->sites.centre, centre + Vec2(90, 40)), 4);
  press(Qt::Key_Delete);
  EXPECT_EQ(city().districts->sites.centre, centre);
}

TEST_F(Tools, SurviveAHandThatNeverWaits) {
  std::mt19937 random(qEnvironmentVariableIntValue("CARDO_SEED"));
  const auto below = [&](std::size_t count) { return static_cast<int>(random() % count); };
  const QList<QAction*> tools = window->findChild<QToolBar*>("Tools")->actions();
  const std::vector<QKeyCombination> keys{Qt::Key_Escape,
                                          Qt::Key_Delete,
                                          Qt::Key_Return,
                                          Qt::Key_R,
                                          Qt::Key_V,
                                          Qt::Key_1,
                                          Qt::Key_2,
                                          Qt::Key_3,
                                          Qt::Key_F,
                                          Qt::CTRL | Qt::Key_Z,
                                          Qt::CTRL | Qt::Key_Y,
                                          Qt::CTRL | Qt::Key_L};
  press(Qt::Key_V);
  // Frames would take most of the time, and are tested elsewhere.
  window->setUpdatesEnabled(false);
  QWindow* handle = window->windowHandle();
  QPoint at = window->viewport().mapTo(window.get(), window->viewport().rect().center());
  const QRect room(at - QPoint(250, 250), at + QPoint(250, 250));
  bool is_down = false;
  std::size_t most_edits = 0;
  for (int step = 0; step < 2500; ++step) {
    const int choice = below(20);
    if (choice == 0) tools[below(tools.size())]->trigger();
    if (choice == 1 || choice == 2) {
      const QKeyCombination key = keys[below(keys.size())];
      QTest::keyClick(handle, key.key(), key.keyboardModifiers());
    }
    if (choice > 14)
      QTest::mouseEvent(std::exchange(is_down, !is_down) ? QTest::MouseRelease : QTest::MousePress, handle,
                        Qt::LeftButton, {}, at);
    if (step % 800 == 799) {
      session().settings().lots.size = 1 + step / 4000.0;
      session().commit_settings("Lots");
    }
    at += QPoint(below(81) - 40, below(81) - 40);
    if (!room.contains(at)) at = room.center();
    QTest::mouseMove(handle, at);
    if (step % 4 == 0) window->viewport().hud().grab();
    if (step % 25 == 0) wait_until_idle();
    most_edits = std::max(most_edits, city().recipe.edits.size());
  }
  if (is_down) QTest::mouseRelease(handle, Qt::LeftButton, {}, at);
  wait_until_idle();
  EXPECT_GT(most_edits, 20);
  Context context;
  EXPECT_EQ(hash(), plan_hash(build_city(city().recipe, {}, context)));
}

}  // namespace
}  // namespace cardo::app
