#include "window/file_actions.hpp"

#include <QBuffer>
#include <QFileInfo>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>

#include "document/settings/labels.hpp"
#include "document/settings/values.hpp"
#include "formats/files.hpp"
#include "formats/recipe/recipe_file.hpp"
#include "forms/file_dialogs.hpp"
#include "session/text.hpp"
#include "window/gallery.hpp"

namespace cardo::app {
namespace {

void remember(const QString& file) {
  constexpr int kMostRecent = 10;
  QStringList files = FileActions::recent_files();
  files.removeAll(file);
  files.prepend(file);
  QSettings().setValue("recent", files.mid(0, kMostRecent));
}

}  // namespace

FileActions::FileActions(Workspace& workspace, Autosave& autosave, QWidget& window)
    : workspace_(&workspace), session_(&workspace.session), autosave_(&autosave), window_(&window) {
  Session& session = workspace.session;
  connections_ += session.city_changed.listen([this](const SharedSnapshot& before, const Staleness& /*staleness*/) {
    if (!before) export_.options = session_->settings();
  });
  connections_ += session.status_changed.listen([this] {
    if (session_->is_busy() || !std::exchange(needs_a_city_, false) || session_->snapshot() != nullptr) return;
    session_->start(preset_recipe(Recipe().preset), "New city");
  });
}

QStringList FileActions::recent_files() { return QSettings().value("recent").toStringList(); }

void FileActions::begin(const QString& file) {
  if (!offer_recovery() && !file.isEmpty()) open(file);
  needs_a_city_ = true;
  session_->status_changed();
}

bool FileActions::offer_recovery() {
  for (const Autosave::Orphan& orphan : Autosave::orphans()) {
    const QString name = orphan.original.isEmpty() ? "a new city" : QFileInfo(orphan.original).fileName();
    QMessageBox box(QMessageBox::Question, "Recover unsaved work",
                    "The editor stopped with unsaved changes to " + name + ".", QMessageBox::Discard, window_);
    box.setTextFormat(Qt::PlainText);
    box.setInformativeText("A copy was kept on " + QLocale().toString(orphan.time, QLocale::ShortFormat) + ".");
    QPushButton* recover = box.addButton("Recover", QMessageBox::AcceptRole);
    box.addButton("Ask next time", QMessageBox::RejectRole);
    box.setDefaultButton(recover);
    box.exec();
    if (box.clickedButton() == box.button(QMessageBox::Discard)) Autosave::discard(orphan);
    if (box.clickedButton() != recover) continue;
    autosave_->recover(orphan);
    return true;
  }
  return false;
}

QString FileActions::stem() const {
  const std::filesystem::path& file = session_->status().file;
  return file.empty() ? qt(session_->settings().preset) : text_of(file.stem());
}

void FileActions::after_asking(const Session::Done& action) {
  if (!session_->has_unsaved_work()) {
    action();
    return;
  }
  const auto answer =
      QMessageBox::warning(window_, "Unsaved changes", "This city has changes that are not saved. Save them first?",
                           QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
  if (answer == QMessageBox::Save) save(action);
  if (answer == QMessageBox::Discard) action();
}

void FileActions::start_new() {
  try {
    if (const std::optional<Recipe> recipe = ask_how_to_start(window_))
      after_asking([this, fresh = *recipe] { session_->start(fresh, "New city"); });
  } catch (const InputError& error) {
    session_->failed("The city could not be made.", sentence(error.what()));
  }
}

std::optional<FileRole> FileActions::role_for(const QString& file) {
  const std::vector<FileRole> roles = roles_of(path_of(file));
  // The reader of cities says best what is wrong with any other file.
  if (roles.size() < 2) return roles.empty() ? FileRole::City : roles[0];
  QMessageBox box(QMessageBox::Question, "Open", "What is " + QFileInfo(file).fileName() + "?", QMessageBox::Cancel,
                  window_);
  box.setTextFormat(Qt::PlainText);
  constexpr std::array kWords{"", "A heightmap, for new land", "A real map, for a new city",
                              "A reference image to draw over"};
  std::map<QAbstractButton*, FileRole> buttons;
  for (const FileRole role : roles)
    buttons[box.addButton(kWords.at(static_cast<int>(role)), QMessageBox::AcceptRole)] = role;
  box.exec();
  return buttons.contains(box.clickedButton()) ? std::optional(buttons[box.clickedButton()]) : std::nullopt;
}

void FileActions::use(const QString& file, FileRole role) {
  const std::filesystem::path path = path_of(file);
  if (role == FileRole::City) {
    after_asking([this, path, file] { session_->open(path, [file] { remember(file); }); });
  } else if (role <= FileRole::RealMap) {
    const Recipe recipe = role == FileRole::RealMap ? real_place(path) : land_of_heightmap(path);
    after_asking([this, recipe, path] { session_->start(recipe, "Open " + utf8_of(path.filename())); });
  } else if (role == FileRole::Model || role == FileRole::Style) {
    workspace_->tool_wanted(role == FileRole::Model ? Edit(PlaceModel{.model = path})
                                                    : PlaceBuilding{.building = {.style = path}});
    session_->succeeded("Click where " + QFileInfo(file).fileName() + " is to stand.");
  } else if (session_->snapshot() == nullptr) {
    throw InputError("it needs a city to be open");
  } else if (role == FileRole::Reference) {
    workspace_->aids.set_picture(path, session_->snapshot()->city().bounds());
    session_->succeeded("The Aids panel has its width, place and opacity.");
  } else {
    session_->settings().scene.fonts.push_back(path);
    session_->commit_settings("Scene: fonts");
  }
}

void FileActions::open(QString file) {
  if (file.isEmpty()) {
    file = ask_file_to_open(window_, "Open",
                            QStringList{"Any file (*)", "Cities and recipes (*.cardo *.json)", filter_for("osm.file"),
                                        filter_for("terrain.file"), filter_for("model")}
                                .join(";;"));
  }
  const std::optional<FileRole> role = file.isEmpty() ? std::nullopt : role_for(file);
  try {
    if (role) use(QFileInfo(file).absoluteFilePath(), *role);
  } catch (const InputError& error) {
    session_->failed(QFileInfo(file).fileName() + " could not be opened.", sentence(error.what()));
  }
}

void FileActions::save(const Session::Done& done) {
  session_->status().file.empty() ? save_as(done) : session_->save(session_->status().file, done);
}

void FileActions::save_as(const Session::Done& done) {
  const QString file = ask_file_to_write(window_, "Save", stem(), ".cardo");
  if (file.isEmpty()) return;
  session_->save(path_of(file), [file, done] {
    remember(file);
    if (done) done();
  });
}

void FileActions::export_city() {
  if (!ask_how_to_export(window_, export_)) return;
  export_.options.render.sun_azimuth = session_->settings().render.sun_azimuth;
  export_.options.render.sun_elevation = session_->settings().render.sun_elevation;
  export_.options.render.moment = session_->settings().render.moment;
  const QString file = ask_file_to_write(window_, "Export", stem(), export_.ending());
  if (file.isEmpty()) return;
  Recipe options = export_.options;
  const bool is_present = export_.view == ExportChoice::kPresentView;
  if (is_present && !options.render.camera) workspace_->viewpoint.aim(options.render);
  session_->export_to(path_of(file), options, is_present ? "aerial" : export_.view);
}

void FileActions::write(const QString& file, std::string_view bytes) {
  try {
    OutputFiles files;
    files.add(path_of(file), bytes);
    files.commit();
    session_->succeeded("Saved " + file);
  } catch (const OutputError& error) {
    session_->failed(QFileInfo(file).fileName() + " could not be saved.", sentence(error.what()));
  }
}

void FileActions::save_screenshot(const QImage& picture) {
  const QString file = ask_file_to_write(window_, "Save a screenshot", stem(), ".png");
  if (file.isEmpty()) return;
  QBuffer png;
  picture.convertToFormat(QImage::Format_RGB32).save(&png, "PNG");
  write(file, png.data().toStdString());
}

void FileActions::take_settings(Recipe preset, const std::string& name) {
  preset.seed = session_->settings().seed;
  preset.edits.clear();
  session_->replace_settings(preset, "Preset: " + name);
}

void FileActions::choose_preset() {
  if (const std::optional<Recipe> preset = ask_for_preset(window_)) take_settings(*preset, label_of(preset->preset));
}

void FileActions::load_preset() {
  const QString file = ask_file_to_open(window_, "Load a preset", "Presets and recipes (*.json)");
  if (file.isEmpty()) return;
  try {
    take_settings(load_recipe({.file = path_of(file)}).recipe, QFileInfo(file).completeBaseName().toStdString());
  } catch (const InputError& error) {
    session_->failed(QFileInfo(file).fileName() + " could not be loaded.", sentence(error.what()));
  }
}

void FileActions::save_preset() {
  const QString file = ask_file_to_write(window_, "Save the settings as a preset", "my-preset", ".json");
  if (!file.isEmpty()) write(file, recipe_text(session_->settings(), "", path_of(file).parent_path()));
}

}  // namespace cardo::app
