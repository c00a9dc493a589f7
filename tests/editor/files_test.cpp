#include <QDockWidget>
#include <QFile>
#include <QFileInfo>
#include <QListWidget>
#include <QMenu>
#include <QProcess>
#include <iostream>

#include "driver.hpp"
#include "edit/editor.hpp"
#include "formats/files.hpp"
#include "formats/saved/saved_city.hpp"

namespace cardo::app {
namespace {

using testing::HasSubstr;

class Files : public Driver {
 protected:
  void make_a_park() {
    const Vec2 place = centroid_of(block_near({100, -100}).shape.rings[0]);
    look_at(place);
    choose("what", "Block");
    click_at(pixel(place));
    click_button("Make a park");
    ASSERT_EQ(city().blocks.at(block_at(snapshot(), place)).use, Use::Park);
  }

  std::string contents(const QString& name) const { return read_file(path_of(path(name)), "the result"); }
};

TEST_F(Files, SaveReopenAndExport) {
  launch_with();
  make_a_park();
  const std::string edited = hash();
  EXPECT_TRUE(window->isWindowModified());
  answer_with_file(path("Kraków town"));
  press(QKeySequence::Save);
  EXPECT_FALSE(window->isWindowModified());
  EXPECT_EQ(plan_hash(open_city(contents("Kraków town.cardo")).city), edited);

  launch_with(R"({"size": 300})");
  EXPECT_THAT(FileActions::recent_files(), testing::Contains(path("Kraków town.cardo")));
  answer_with_file(path("Kraków town.cardo"));
  press(QKeySequence::Open);
  EXPECT_EQ(hash(), edited);
  EXPECT_TRUE(window->windowTitle().startsWith("Kraków town.cardo"));

  const auto export_as = [&](const QString& format, const QString& name, const QString& detail = {}) {
    answer([&](QWidget* dialog) {
      choose("format", format, dialog);
      screenshot("export" + name.right(4));
      if (!detail.isEmpty()) type("export.lod", detail, dialog);
      if (dialog->isVisible()) click_button("Export…", dialog);
    });
    answer_with_file(path(name));
    press({"Ctrl+E"});
    return contents(name);
  };
  const std::string model = export_as("glTF model (.glb)", "town.glb");
  EXPECT_EQ(model.substr(0, 4), "glTF");
  EXPECT_LT(export_as("glTF model (.glb)", "plain.glb", "2").size(), model.size());
  EXPECT_THAT(export_as("OpenDRIVE (.xodr)", "town.xodr"), testing::HasSubstr("<OpenDRIVE"));
  export_as("Recipe (.json)", "again.json");
  const Recipe recipe = load_recipe({.file = path_of(path("again.json"))}).recipe;
  Context context;
  EXPECT_EQ(plan_hash(build_city(recipe, {}, context)), edited);

  answer_with_file(path("view"));
  press(Qt::Key_F12);
  EXPECT_EQ(QImage(path("view.png")).size(), window->viewport().size() * window->devicePixelRatioF());
}

TEST_F(Files, KeepSettingsAsAPreset) {
  launch_with();
  const std::string first = hash();
  answer_with_file(path("mine"));
  use_menu("Save preset");
  type("size", "500 x 400");
  EXPECT_EQ(city().bounds().size(), Vec2(500, 400));
  answer_with_file(path("mine.json"));
  use_menu("Load preset");
  EXPECT_EQ(hash(), first);
}

TEST_F(Files, SayWhyTheyFailAndLoseNothing) {
  scratch.write("broken.cardo", "PK\3\4 and no more");
  launch(path("broken.cardo"));
  EXPECT_THAT(failure(), HasSubstr("broken.cardo could not be opened"));
  EXPECT_GT(city().buildings.size(), 3000);

  launch_with();
  std::filesystem::create_directory(scratch.folder() / "gone");
  answer_with_file(path("gone/town.cardo"));
  press(QKeySequence::Save);
  make_a_park();
  const std::string edited = hash();
  answer_with_file(path("broken.cardo"));
  answer_with_button("Discard");
  press(QKeySequence::Open);
  EXPECT_THAT(failure(), HasSubstr("could not be opened"));

  std::filesystem::remove_all(scratch.folder() / "gone");
  scratch.write("gone", "a file where the folder was");
  answer_with_button("Save");
  press({"Ctrl+Q"});
  EXPECT_THAT(failure(), HasSubstr("town.cardo could not be saved"));
  EXPECT_TRUE(window->isVisible());
  EXPECT_TRUE(window->isWindowModified());
  EXPECT_EQ(hash(), edited);
}

TEST_F(Files, AskBeforeClosingAndRememberThePanels) {
  launch_with();
  make_a_park();
  window->findChild<QDockWidget*>("Inspector")->close();
  wait_for([&] { return !window->autosave().is_behind(); });
  answer_with_button("Cancel");
  press({"Ctrl+Q"});
  EXPECT_TRUE(window->isVisible());
  answer_with_button("Discard");
  press({"Ctrl+Q"});
  wait_for([&] { return !window->isVisible(); });

  // Work that was given up is not offered again.
  launch_with();
  EXPECT_FALSE(is_shown("Inspector"));
  use_menu("Reset the layout");
  EXPECT_TRUE(is_shown("Inspector"));
}

TEST_F(Files, AskBeforeClosingDuringAnExport) {
  launch_with();
  session().export_to(path_of(path("town.glb")), session().settings(), "aerial");
  answer_with_button("Cancel");
  window->close();
  wait_until_idle();
  EXPECT_TRUE(window->isVisible());
  EXPECT_TRUE(QFileInfo::exists(path("town.glb")));
}

TEST_F(Files, LetASavedEditBeRemovedAndThatBeUndone) {
  launch_with();
  const std::string plain = hash();
  make_a_park();
  const std::string with_park = hash();
  session().save(path_of(path("town.cardo")));
  wait_until_idle();
  launch(path("town.cardo"));
  show_tab("Edits");
  auto* list = find<QListWidget>("edits");
  ASSERT_EQ(list->count(), 1);
  EXPECT_THAT(list->item(0)->text().toStdString(), testing::EndsWith("holds"));
  list->setCurrentRow(0);
  screenshot("edits");
  click_button("Remove this edit");
  EXPECT_EQ(hash(), plain);
  EXPECT_EQ(list->count(), 0);
  press({"Ctrl+Z"});
  EXPECT_EQ(hash(), with_park);
}

/// The editor that the next test kills.
TEST_F(Files, DISABLED_EditAndWait) {
  launch(qEnvironmentVariable("CARDO_TEST_RECIPE"));
  make_a_park();
  wait_for([&] { return !window->autosave().is_behind(); });
  std::cout << "edited " << hash() << '\n' << std::flush;
  wait_for([] { return false; });
}

TEST_F(Files, RecoverTheWorkOfAnEditorThatWasKilled) {
  QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
  environment.insert("CARDO_TEST_RECIPE", text_of(scratch.write("town.json", kSmallTown)));
  // It has no chance to remove its own temporary files.
  environment.insert("TMPDIR", path(""));
  QProcess editor;
  editor.setProcessEnvironment(environment);
  editor.start(QApplication::applicationFilePath(),
               {"--gtest_also_run_disabled_tests", "--gtest_filter=Files.DISABLED_EditAndWait"});
  QString said;
  wait_for([&] { return (said += editor.readAll()).contains("edited ") || editor.state() == QProcess::NotRunning; });
  ASSERT_EQ(editor.state(), QProcess::Running) << said.toStdString();
  EXPECT_TRUE(Autosave::orphans().empty());
  editor.kill();
  ASSERT_TRUE(editor.waitForFinished());

  answer([&](QWidget* dialog) {
    screenshot("recover");
    click_button("Recover", dialog);
  });
  launch();
  EXPECT_EQ(hash(), said.section("edited ", 1).trimmed().toStdString());
  EXPECT_EQ(city().recipe.edits.size(), 1);
  EXPECT_TRUE(window->isWindowModified());
}

TEST_F(Files, AreNotOpenedWithoutADisplayOrOpenGL) {
  const auto complaint = [](const std::function<void(QProcessEnvironment&)>& change) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    change(environment);
    QProcess editor;
    editor.setProcessEnvironment(environment);
    editor.start(CARDO_EDITOR_PROGRAM, {});
    std::string said;
    wait_for([&] {
      return (said += editor.readAllStandardError().toStdString()).find("cardo,") != std::string::npos ||
             editor.state() == QProcess::NotRunning;
    });
    // It may be showing the same words in a box.
    if (editor.waitForFinished(500) || editor.state() == QProcess::NotRunning) {
      EXPECT_EQ(editor.exitStatus(), QProcess::NormalExit);
    }
    editor.kill();
    editor.waitForFinished();
    return said;
  };
  EXPECT_THAT(complaint([](QProcessEnvironment& environment) {
                for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}) environment.remove(name);
              }),
              HasSubstr("needs a display"));
  EXPECT_THAT(
      complaint([](QProcessEnvironment& environment) { environment.insert("MESA_GL_VERSION_OVERRIDE", "2.1"); }),
      HasSubstr("needs OpenGL 3.3"));
}

}  // namespace
}  // namespace cardo::app
