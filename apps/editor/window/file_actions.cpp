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

FileActions::FileActions(Session& session, Autosave& autosave, QWidget& window)
    : session_(&session), autosave_(&autosave), window_(&window) {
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
  if (const std::optional<Recipe> recipe = ask_for_preset(window_))
    after_asking([this, fresh = *recipe] { session_->start(fresh, "New city"); });
}

void FileActions::open(QString file) {
  if (file.isEmpty()) file = ask_file_to_open(window_, "Open", "Cities and recipes (*.cardo *.json)");
  if (file.isEmpty()) return;
  after_asking([this, whole = QFileInfo(file).absoluteFilePath()] {
    session_->open(path_of(whole), [whole] { remember(whole); });
  });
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
  if (!file.isEmpty()) session_->export_to(path_of(file), export_.options, export_.view);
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
