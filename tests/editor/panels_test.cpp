#include <QDockWidget>
#include <QDragEnterEvent>
#include <QLineEdit>
#include <QListWidget>
#include <QMimeData>
#include <QPushButton>
#include <QSlider>
#include <QToolTip>
#include <QTreeWidget>

#include "driver.hpp"
#include "edit/editor.hpp"
#include "generate/settings/settings.hpp"
#include "panels/settings_panel.hpp"

namespace cardo::app {
namespace {

using testing::HasSubstr;

class Panels : public Driver {
 protected:
  const HelpPane& help() const {
    return static_cast<SettingsPanel*>(window->findChild<QDockWidget*>("Settings")->widget())->help();
  }

  void expect_fresh_build() const {
    Context context;
    EXPECT_EQ(hash(), plan_hash(build_city(city().recipe, read_inputs(city().recipe), context)));
  }

  /// White, with one half black.
  QString paint_map(bool west) const {
    QImage map(64, 64, QImage::Format_RGB32);
    map.fill(Qt::white);
    QPainter(&map).fillRect(west ? 0 : 44, 0, 20, 64, Qt::black);
    map.save(path("water.png"));
    return path("water.png");
  }
};

TEST_F(Panels, OpenOnTheDefaultCityAndOfferPresets) {
  launch();
  EXPECT_EQ(hash(), plan_hash(city_from({})));
  screenshot("start");
  answer([&](QWidget* gallery) {
    screenshot("gallery");
    click(find<QWidget>("old-town", gallery));
  });
  press(QKeySequence::New);
  EXPECT_EQ(hash(), plan_hash(city_with({"preset=old-town"})));
  EXPECT_FALSE(window->isWindowModified());
}

TEST_F(Panels, MoveASliderAsOneStepAndResetIt) {
  launch_with();
  const std::string first = hash();
  const std::size_t blocks = city().blocks.size();
  show_tab("Streets");
  auto* slider = find<QSlider>("streets.block_size");
  const QPoint knob(8 + (slider->width() - 16) * slider->value() / slider->maximum(), slider->height() / 2);
  drag(knob, {slider->width() * 2 / 3, knob.y()}, {}, Qt::LeftButton, slider);
  EXPECT_GT(city().recipe.streets.style.block_size, 1.5);
  EXPECT_EQ(find<QLineEdit>("streets.block_size")->text().toDouble(), city().recipe.streets.style.block_size);
  EXPECT_LT(city().blocks.size(), blocks);
  EXPECT_EQ(session().status().step, 1);
  expect_fresh_build();

  wait_for([&] { return !help().is_busy(); });
  screenshot("slider");
  ASSERT_EQ(help().maps().size(), 3);
  EXPECT_TRUE(help().maps()[1].is_current);
  EXPECT_NE(help().maps()[0].picture, help().maps()[2].picture);

  click(find<QWidget>("reset streets.block_size"));
  EXPECT_EQ(hash(), first);
  auto* history = find<QListWidget>("history");
  ASSERT_EQ(history->count(), 3);
  click(history->viewport(), history->visualItemRect(history->item(1)).center());
  EXPECT_LT(city().blocks.size(), blocks);
  EXPECT_GT(find<QLineEdit>("streets.block_size")->text().toDouble(), 1.5);
}

TEST_F(Panels, ShowOnlyTheChosenMethodsSettings) {
  launch_with();
  show_tab("Streets");
  EXPECT_TRUE(is_shown("streets.growth.bends"));
  choose("streets.method", "Voronoi");
  EXPECT_FALSE(is_shown("streets.growth.bends"));
  type("streets.voronoi.relaxation", "5");
  EXPECT_EQ(city().recipe.streets.style.voronoi.relaxation, 5);
  expect_fresh_build();

  const auto point_at = [&](const QString& tab, const QString& key) {
    show_tab(tab);
    auto* control = find<QWidget>(key);
    QTest::mouseMove(window->windowHandle(), control->mapTo(window.get(), control->rect().center()));
    wait_for([&] { return !help().is_busy(); });
    screenshot("help-" + key);
    return help().maps().size();
  };
  EXPECT_EQ(point_at("Streets", "streets.method"), 6);
  click(find<QWidget>("Arterial cross-section"));
  EXPECT_EQ(point_at("Streets", "streets.arterial.lanes"), 0);
  EXPECT_EQ(point_at("Districts", "districts.coverage"), 3);
  EXPECT_EQ(point_at("Lots", "lots.frontage"), 3);
  point_at("Buildings", "buildings.density");
}

TEST_F(Panels, RefuseBadValuesAndKeepTheCity) {
  launch_with();
  const std::string first = hash();
  show_tab("Buildings");
  type("buildings.density", "7");
  EXPECT_THAT(QToolTip::text().toStdString(), HasSubstr("0 to 1"));
  type("buildings.density", "0,5");
  EXPECT_EQ(city().recipe.buildings.density, 0.5);
  find<QLineEdit>("buildings.density")->setFocus();
  press(QKeySequence::Undo);
  EXPECT_EQ(hash(), first);
  press({"Ctrl+Y"});
  type("buildings.density", "");
  EXPECT_EQ(hash(), first);

  show_tab("Districts");
  type("sites.centre", "5000, 0");
  screenshot("failure");
  EXPECT_THAT(failure(), HasSubstr("sites.centre"));
  EXPECT_EQ(find<QLineEdit>("sites.centre")->text(), "");
  EXPECT_EQ(hash(), first);
}

TEST_F(Panels, TakeAPaintedMapAndReloadIt) {
  launch_with();
  const auto is_wet = [&](double x) { return city().terrain->shore.at({x, 0}) < 0; };
  QMimeData data;
  data.setUrls({QUrl::fromLocalFile(paint_map(true))});
  auto* slot = find<QWidget>("terrain.water_map");
  QDragEnterEvent enter({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
  QDropEvent drop({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
  QApplication::sendEvent(slot, &enter);
  QApplication::sendEvent(slot, &drop);
  wait_until_idle();
  EXPECT_TRUE(is_wet(-300) && !is_wet(300)) << failure();
  wait_for([&] { return !slot->findChild<QPushButton*>()->icon().isNull(); });
  screenshot("map");

  paint_map(false);
  wait_for([&] { return is_wet(300); });
  EXPECT_FALSE(is_wet(-300));
  press(QKeySequence::Undo);
  EXPECT_TRUE(is_wet(-300));

  click(find<QWidget>("Use no file", slot));
  EXPECT_FALSE(is_wet(-300));
  answer_with_file(path("water.png"));
  click(slot->findChild<QPushButton*>());
  EXPECT_TRUE(is_wet(300));
}

TEST_F(Panels, TakeSeveralTilesOfElevation) {
  launch_with(R"({"size": 400, "streets": {"method": "none"}, "vegetation": {"density": 0}})");
  QList<QUrl> tiles;
  for (const int tile : {0, 1}) {
    const QString file = path(QString("tile%1.asc").arg(tile));
    std::ofstream(path_of(file)) << "ncols 2 nrows 2 cellsize 400 xllcorner " << 800 * tile
                                 << (tile == 0 ? " 20 20 20 20" : " 60 60 60 60");
    tiles.push_back(QUrl::fromLocalFile(file));
  }
  QMimeData data;
  data.setUrls(tiles);
  auto* slot = find<QWidget>("terrain.file");
  QDragEnterEvent enter({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
  QDropEvent drop({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
  QApplication::sendEvent(slot, &enter);
  QApplication::sendEvent(slot, &drop);
  wait_until_idle();
  EXPECT_NEAR(city().terrain->height.at({0, 0}), 40, 0.1) << failure();
  EXPECT_EQ(slot->findChild<QPushButton*>()->text(), "tile0.asc and 1 more");
}

TEST_F(Panels, BendTheHeightCurveAndRerollTheSeed) {
  launch_with(R"({"size": 900, "streets": {"method": "none"}, "vegetation": {"density": 0}})");
  const auto total_height = [&] {
    double total = 0;
    for (const Vec2 at : circle({0, 0}, 400, 40)) total += snapshot().height_at(at);
    return total;
  };
  const double before = total_height();
  auto* curve = find<QWidget>("terrain.curve");
  drag(curve->rect().center(), curve->rect().center() - QPoint(60, 35), {}, Qt::LeftButton, curve);
  screenshot("curve");
  EXPECT_EQ(city().recipe.terrain.curve.size(), 3);
  EXPECT_GT(total_height(), before * 1.1);

  const std::string bent = hash();
  click(find<QWidget>("Re-roll"));
  EXPECT_NE(hash(), bent);
  choose("terrain.template", "Mountains");
  EXPECT_EQ(city().recipe.terrain.relief, recipe_with({"terrain.template=mountains"}).terrain.relief);
  auto* relief = find<QWidget>("terrain.warp");
  QTest::mouseMove(window->windowHandle(), relief->mapTo(window.get(), relief->rect().center()));
  wait_for([&] { return !help().is_busy(); });
  screenshot("help-terrain");
  EXPECT_EQ(help().maps().size(), 3);
}

TEST_F(Panels, EditAListOfDistricts) {
  launch_with();
  show_tab("Districts");
  click_button("Add", find<QWidget>("districts.list"));
  ASSERT_EQ(city().recipe.districts.list.size(), 7) << failure();
  click(find<QWidget>("7. district 1"));
  type("name", "Docks");
  screenshot("districts");
  EXPECT_EQ(city().districts->list.at(6).name, "Docks");
  expect_fresh_build();
  click(find<QWidget>("Remove"));
  EXPECT_EQ(city().districts->list.at(5).name, "Docks");
}

TEST_F(Panels, CancelLongWork) {
  launch_with();
  const std::string first = hash();
  auto* size = find<QLineEdit>("size");
  size->selectAll();
  QTest::keyClicks(size, "10000");
  QTest::keyClick(size, Qt::Key_Return);
  wait_for([&] { return is_shown("cancel"); });
  click(find<QWidget>("cancel"));
  EXPECT_EQ(hash(), first);
  EXPECT_EQ(size->text(), "700");
}

TEST_F(Panels, CountTheCityAndFlyToWhatWasSkipped) {
  launch_with(R"({"size": 700, "edits": [{"op": "remove_building", "at": [-340, 335]}]})");
  show_tab("Statistics");
  auto* figures = find<QTreeWidget>("statistics");
  wait_for([&] { return figures->topLevelItemCount() > 0 && !window->checker().is_busy(); });
  EXPECT_EQ(figures->topLevelItem(0)->text(1).toULong(), city().buildings.size());
  screenshot("statistics");

  show_tab("Faults");
  auto* faults = find<QListWidget>("faults");
  ASSERT_EQ(faults->count(), 1);
  EXPECT_THAT(faults->item(0)->text().toStdString(), HasSubstr("there is no building"));
  click(faults->viewport(), faults->visualItemRect(faults->item(0)).center());
  screenshot("faults");
  EXPECT_LT(distance(Vec2(workspace().viewpoint.focus), Vec2(-340, 335)), 1);
}

}  // namespace
}  // namespace cardo::app
