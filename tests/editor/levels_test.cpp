#include <QDockWidget>
#include <QLabel>
#include <QListWidget>
#include <QTableWidget>
#include <QTest>
#include <cstdlib>

#include <QLineEdit>
#include "document/movables.hpp"
#include "driver.hpp"
#include "formats/files.hpp"
#include "model/records/plan_hash.hpp"

namespace cardo::app {
namespace {

class Levels : public Driver {
 protected:
  static constexpr const char* kLane = R"({"size": 400, "terrain": {"method": "flat", "water": "none"},
      "streets": {"method": "none"}, "edits": [{"op": "draw_street", "points": [[-150, 60], [150, 60]]},
      {"op": "remove_prop", "at": [0, -40], "radius": 80}]})";

  /// Clicks each place with a tool, and ends with Enter.
  void draw(const QString& tool, const Polyline& places) const {
    if (!tool.isEmpty()) use_tool(tool);
    for (const Vec2 place : places) click_at(pixel(place));
    press(Qt::Key_Return);
    EXPECT_EQ(refusal(), "") << tool.toStdString();
  }

  /// A box of 12 by 12 by 40 m.
  QString lighthouse() const {
    return text_of(scratch.write("lighthouse.obj",
                                 "v 0 0 12\nv 12 0 12\nv 12 0 0\nv 0 0 0\nv 2 40 10\nv 10 40 10\nv 10 40 2\nv 2 40 2\n"
                                 "f 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\nf 5 6 7 8\n"));
  }

  const Placements& placed() const { return city().placements; }
  Stance stance() const { return stance_of(workspace().selection().at(0), snapshot()); }
  QWidget* options() const { return find<QWidget>("Tool options"); }
  QWidget* inspector() const { return find<QWidget>("Inspector"); }

  void set_property(int row, const QString& name, const QString& value) const {
    auto* table = find<QTableWidget>("properties");
    for (const int column : {0, 1}) {
      click(table->viewport(), table->visualItemRect(table->item(row, column)).center());
      QWidget* field = table->indexWidget(table->model()->index(row, column));
      QTest::keyClicks(field, column == 0 ? name : value);
      QTest::keyClick(field, Qt::Key_Return);
      QApplication::processEvents();
      wait_until_idle();
    }
  }

  void build_village() {
    answer_with_button("Flat land");
    press(QKeySequence::New);
    look_at({0, -20}, 720);
    draw("Draw street", {{-220, -20}, {-60, 0}, {60, 0}, {220, 30}});
    choose("shape", "Line", options());
    draw("", {{-60, 0}, {-62, 95}, {60, 95}, {60, 0}});
    choose("shape", "Curve", options());
    for (const Vec2 place : Polyline{{0, 0}, {5, -100}}) click_at(pixel(place));
    hover(pixel(Vec2(90, -170)));
    screenshot("village-streets");
    draw("", {{90, -170}});

    use_tool("Draw park");
    choose("use", "Square", options());
    draw("", {{-60, 0}, {60, 0}, {60, 95}, {-62, 95}});
    use_tool("Place building");
    drag(pixel(Vec2(0, 58)), pixel(Vec2(0, 15)));
    draw("Draw lake", {{-170, -90}, {-100, -80}, {-80, -135}, {-150, -155}});
    answer_with_file(lighthouse());
    press(QKeySequence::Open);
    click_at(pixel(Vec2(-60, -165)));
    screenshot("village-things");

    look_at({0, 30}, 160);
    use_tool("Add prop");
    choose("type", "Bench", options());
    for (const double x : {-25, 25}) click_at(pixel(Vec2(x, 28)));
    use_tool("Add marker");
    click_at(pixel(Vec2(0, 20)));
    type("name", "spawn", inspector());
    set_property(0, "team", "red");
    screenshot("village-marker");
    look_at({0, -20}, 720);
    use_tool("Scatter props");
    drag(pixel(Vec2(80, -60)), pixel(Vec2(150, -70)));
  }
};

TEST_F(Levels, MakeAVillageSaveReopenAndExportIt) {
  launch_with();
  build_village();
  EXPECT_EQ(city().recipe.edits.size(), 14);
  EXPECT_GT(city().buildings.size(), 70);
  EXPECT_EQ(std::ranges::count(city().blocks, Use::Square, &Block::use), 1);
  EXPECT_EQ(building_near({0, 58}).use, Use::Church);
  EXPECT_GT(building_near({0, 58}).height(), 25);
  EXPECT_NEAR(building_near({-60, -165}).height(), 40, 0.01);
  EXPECT_EQ(city().terrain->water.size(), 1);
  EXPECT_EQ(std::ranges::count(placed().props, "bench", &PlacedProp::type), 2);
  EXPECT_GT(placed().props.size(), 15);
  EXPECT_EQ(placed().markers.at(0).properties, R"({"team":"red"})");
  expect_sound(city());

  const std::string made = hash();
  answer_with_file(path("village.cardo"));
  press(QKeySequence::Save);
  QFile::remove(path("lighthouse.obj"));
  launch(path("village.cardo"));
  EXPECT_EQ(hash(), made);
  show_tab("Edits");
  EXPECT_EQ(find<QListWidget>("edits")->count(), 14);
  look_at({0, -20}, 520);
  screenshot("village");

  const QString folder = qEnvironmentVariable("CARDO_EDITED_RECIPES", path(""));
  for (const auto& [format, name] :
       {std::pair("glTF model (.glb)", "/village.glb"), std::pair("Layout (.layout.json)", "/village.layout.json")}) {
    answer([&, kind = format](QWidget* dialog) {
      choose("format", kind, dialog);
      click_button("Export…", dialog);
    });
    answer_with_file(path(name));
    press({"Ctrl+E"});
    EXPECT_GT(QFile(path(name)).size(), 50'000);
    // The audit reads them from there.
    QDir(folder).mkdir("exported");
    QFile::copy(path(name), folder + "/exported" + name);
  }
}

TEST_F(Levels, MoveCopyAndRemovePropsAsSingleSteps) {
  launch_with(kLane);
  look_at({0, -40}, 120);
  use_tool("Add prop");
  choose("type", "Oak", options());
  for (const double x : {-10, 10}) click_at(pixel(Vec2(x, -40)));
  use_tool("Select");
  press(Qt::Key_Escape);
  drag(pixel(Vec2(-25, -60)), pixel(Vec2(25, -20)));
  ASSERT_EQ(workspace().selection().size(), 2);
  const int step = session().status().step;
  const glm::dvec3 crown = snapshot().on_ground({-10, -40}) + glm::dvec3(0, 0, 5);
  drag(pixel(crown), pixel(crown + glm::dvec3(20, 0, 0)));
  EXPECT_NEAR(metres(placed().props.at(0).at).x, 10, 2);
  EXPECT_NEAR(metres(placed().props.at(1).at).x, 30, 2);
  EXPECT_EQ(session().status().step, step + 1);

  press(QKeySequence::Copy);
  hover(pixel(Vec2(0, -60)));
  press(QKeySequence::Paste);
  EXPECT_LT(distance(Vec2(stance().foot), Vec2(0, -60)), 0.5);
  press({"Ctrl+D"});
  EXPECT_EQ(placed().props.size(), 6);
  press(Qt::Key_Delete);
  EXPECT_EQ(placed().props.size(), 4);
  for (int i = 0; i < 4; ++i) press(QKeySequence::Undo);
  EXPECT_NEAR(metres(placed().props.at(0).at).x, -10, 0.5);
  EXPECT_EQ(placed().props.size(), 2);
}

TEST_F(Levels, DeleteATreeAndNotItsLand) {
  launch_with(kLane);
  const std::vector<FoundProp> all = props_in(Box::around({0, 60}, 100), snapshot().detail());
  const FoundProp tree = std::ranges::max(all, {}, [](const FoundProp& one) { return one.bulk.height; });
  const Vec2 at = metres(tree.prop.at);
  const std::vector<Block> blocks = city().blocks;
  look_at(at, 80);
  click_at(pixel(glm::dvec3(at, tree.ground + tree.bulk.height - 0.1)));
  screenshot("tree");
  press(Qt::Key_Delete);
  EXPECT_FALSE(item_at(snapshot(), Kind::Prop, at));
  EXPECT_EQ(props_in(Box::around({0, 60}, 100), snapshot().detail()).size(), all.size() - 1);
  EXPECT_EQ(city().blocks, blocks);
}

TEST_F(Levels, DrawABuildingOnTheGridAndReshapeIt) {
  launch_with(kLane);
  look_at({0, -40}, 110);
  show_tab("Aids");
  type("snap.grid", "5");
  draw("Draw building", {{-9, -49}, {11, -51}, {9, -34}, {-11, -36}, {-10, -50}});
  const auto footprint = [&] { return building_near({0, -42}).footprint; };
  EXPECT_DOUBLE_EQ(area_of(footprint()), 300);
  use_tool("Select");
  screenshot("footprint");
  const double base = stance().foot.z;
  drag(pixel(glm::dvec3(0, -50, base)), pixel(glm::dvec3(2, -54, base)));
  EXPECT_DOUBLE_EQ(area_of(footprint()), 400);
  drag(pixel(glm::dvec3(10, -55, base)), pixel(glm::dvec3(14, -55, base)));
  EXPECT_DOUBLE_EQ(area_of(footprint()), 450);

  show_tab("Inspector");
  type("place", "20, -60", inspector());
  type("angle", "30", inspector());
  type("scale", "0.5", inspector());
  EXPECT_LT(distance(Vec2(stance().foot), Vec2(20, -60)), 0.1);
  EXPECT_NEAR(stance().angle, 30, 0.05);
  EXPECT_NEAR(area_of(footprint()), 450.0 / 4, 0.1);
  expect_sound(city());
}

TEST_F(Levels, SayWhenAStreetMakesWayAndPasteNothingOnOne) {
  launch_with();
  const Street street = city().network.streets[street_near(snapshot(), {0, 0}, 80)];
  const Vec2 on_street = halfway_along(metres(street.points)).at;
  look_at(on_street, 200);
  workspace().select_at(Kind::Building, {centroid_of(building_near(on_street).footprint[0])});
  press(QKeySequence::Copy);
  hover(pixel(on_street));
  press(QKeySequence::Paste);
  EXPECT_THAT(refusal(), testing::HasSubstr("would be on a street"));
  use_tool("Place building");
  click_at(pixel(on_street));
  screenshot("made-way");
  EXPECT_THAT(window->viewport().hud().notice().toStdString(), testing::HasSubstr("made way for it"));
  press(QKeySequence::Undo);
  EXPECT_TRUE(window->viewport().hud().notice().isEmpty());
}

TEST_F(Levels, SwitchEditsOffFindThingsAndReseed) {
  launch_with(kLane);
  look_at({0, -40}, 200);
  const std::string first = hash();
  use_tool("Draw trigger area");
  type("name", "Ambush", options());
  draw("", {{-20, -60}, {20, -60}, {0, -20}});
  const std::string with_area = hash();
  show_tab("Edits");
  auto* edits = find<QListWidget>("edits");
  const auto tick = [&] { click(edits->viewport(), {10, edits->visualItemRect(edits->item(2)).center().y()}); };
  tick();
  EXPECT_EQ(hash(), first);
  EXPECT_TRUE(edits->item(2)->text().endsWith("off"));
  EXPECT_EQ(workspace().pointed_out.size(), 4);
  tick();
  EXPECT_EQ(hash(), with_area);

  workspace().select({});
  press(QKeySequence::Find);
  type("find", "ambu");
  EXPECT_EQ(workspace().selection(), (std::vector<Item>{{Kind::Marker, 0}}));

  const Network streets = city().network;
  use_menu("Reseed the buildings");
  EXPECT_NE(hash(), with_area);
  EXPECT_EQ(city().network.streets, streets.streets);
}

TEST_F(Levels, KeepAReferenceImageAndBookmarksAndHideLayers) {
  draws = true;
  launch_with(kLane);
  look_at({0, 40}, 150);
  const QImage plain = picture();
  press({"Alt+1"});
  EXPECT_GT(change_between(plain, picture()), 0.03);
  press({"Alt+1"});

  QImage plan(64, 64, QImage::Format_RGB32);
  plan.fill(Qt::white);
  plan.save(path("plan.png"));
  answer_with_file(path("plan.png"));
  answer_with_button("A reference image to draw over");
  press(QKeySequence::Open);
  EXPECT_GT(change_between(plain, picture()), 0.6);
  answer([](QWidget* dialog) { QTest::keyClick(dialog, Qt::Key_Return); });
  press({"Ctrl+B"});
  EXPECT_TRUE(window->isWindowModified());
  answer_with_file(path("level.cardo"));
  press(QKeySequence::Save);
  EXPECT_FALSE(window->isWindowModified());

  QFile::remove(path("plan.png"));
  launch(path("level.cardo"));
  press(Qt::Key_5);
  EXPECT_EQ(workspace().viewpoint.range, 150);
  EXPECT_GT(change_between(plain, picture()), 0.6);
  show_tab("Aids");
  type("reference.opacity", "0");
  EXPECT_LT(change_between(plain, picture()), 0.01);

  answer([&](QWidget* dialog) {
    choose("format", "Picture (.png)", dialog);
    for (const auto& [key, pixels] :
         {std::pair("render.width", plain.width()), std::pair("render.height", plain.height())}) {
      auto* field = find<QLineEdit>(key, dialog);
      field->setFocus();
      field->selectAll();
      QTest::keyClicks(field, QString::number(pixels / 4));
      Q_EMIT field->editingFinished();
    }
    click_button("Export…", dialog);
  });
  answer_with_file(path("view.png"));
  press({"Ctrl+E"});
  const QImage traced(path("view.png"));
  ASSERT_EQ(traced.width(), plain.width() / 4);
  const QColor road = traced.pixelColor(pixel(Vec2(0, 61.5)) / 4);
  const QColor grass = traced.pixelColor(pixel(Vec2(0, 10)) / 4);
  EXPECT_LT(road.green() - road.blue(), 10);
  EXPECT_GT(grass.green() - grass.blue(), 20);
}

TEST_F(Levels, PlaceFromTheAssetsAndShowAStylesErrorAtItsLine) {
  launch_with(kLane);
  look_at({0, -40}, 150);
  show_tab("Assets");
  show_tab("Props");
  auto* assets = find<QListWidget>("assets");
  const auto has_picture = [&](int row) {
    const QImage icon = assets->item(row)->icon().pixmap(32).toImage();
    return icon.pixel(16, 16) != icon.pixel(1, 1);
  };
  wait_for([&] { return has_picture(1); });
  screenshot("assets");
  click(assets->viewport(), assets->visualItemRect(assets->item(1)).center());
  click_at(pixel(Vec2(-30, -40)));
  EXPECT_EQ(placed().props.at(0).type, assets->item(1)->text().toLower().replace(' ', '-').toStdString());

  scratch.write("shared.style", "include \"house\"\n");
  answer_with_file(text_of(scratch.write("mine.style", "include \"shared.style\"\n")));
  press(QKeySequence::Open);
  click_at(pixel(Vec2(10, -40)));
  const std::string as_house = hash();
  scratch.write("shared.style", "include \"house\"\nwall_colour = #12\n");
  wait_for([&] { return !failure().empty(); });
  screenshot("style-error");
  EXPECT_THAT(failure(), testing::AllOf(testing::HasSubstr("line 2"), testing::HasSubstr("wall_colour = #12")));
  EXPECT_EQ(hash(), as_house);
  scratch.write("shared.style", "include \"slab\"\n");
  wait_for([&] { return hash() != as_house; });
  EXPECT_EQ(failure(), "");
}

TEST_F(Levels, OpenAHeightmapAndARealMap) {
  launch_with(kLane);
  answer_with_file(CARDO_SOURCE_DIR "/examples/places/village.osm");
  press(QKeySequence::Open);
  EXPECT_TRUE(city().buildings.at(0).imported);
  answer_with_button("A heightmap…");
  answer_with_file(text_of(
      scratch.write("hill.asc", "ncols 3\nnrows 3\nxllcorner 0\nyllcorner 0\ncellsize 200\n5 5 5\n5 60 5\n5 5 5\n")));
  press(QKeySequence::New);
  EXPECT_EQ(failure(), "");
  EXPECT_TRUE(city().network.streets.empty());
  EXPECT_GT(snapshot().height_at({0, 0}), snapshot().height_at(city().bounds().low) + 30);
}

}  // namespace
}  // namespace cardo::app
