#include "session/session.hpp"

#include "base/error.hpp"
#include "document/settings/consequences.hpp"
#include "formats/export/exporter.hpp"
#include "formats/input_files.hpp"
#include "render/render.hpp"
#include "session/text.hpp"

namespace cardo::app {
namespace {

QString name_in(const std::filesystem::path& file) { return text_of(file.filename()); }

void export_city(const Snapshot& snapshot, const std::filesystem::path& file, const Recipe& changes,
                 const std::string& view, Context& context) {
  format_of(file);
  City city = snapshot.city();
  city.recipe.exports = changes.exports;
  city.recipe.render = changes.render;
  refuse_to_replace_inputs(city.recipe, file);
  const Inputs inputs = read_inputs(city.recipe, snapshot.inputs());
  OutputFiles files;
  Exporter(city, inputs, context, photographer_for(city, view_named(view), context))
      .write(file, files.open(file), files);
  files.commit();
}

/// The squares of the view's finer tiles that an edit has made stale. Nothing if they are spread too far.
std::optional<Box> preview_box(const Staleness& staleness) {
  constexpr double kSquare = 500;
  Box box;
  for (const StaleArea& area : staleness.areas) box.include(area.bounds());
  box = {floor(box.low / kSquare) * kSquare, ceil(box.high / kSquare) * kSquare};
  return std::max(box.size().x, box.size().y) <= 3 * kSquare ? std::optional(box) : std::nullopt;
}

/// Its snapshot would take longer than a frame or two.
bool is_large(const City& city) { return city.buildings.size() + city.lots.size() > 16'000; }

}  // namespace

Session::Session() {
  rest_.setSingleShot(true);
  QObject::connect(&rest_, &QTimer::timeout, [this] { catch_up(); });
}

Gesture Session::new_gesture() {
  static Gesture last = 0;
  return ++last;
}

void Session::start(const Recipe& recipe, const std::string& label) {
  ask({Effect::Replace, "The city could not be made.",
       [=, this](Context& context) { document_ = std::make_unique<Document>(recipe, label, context); }});
}

void Session::open(const std::filesystem::path& file, Done done) {
  ask({Effect::Replace, name_in(file) + " could not be opened.",
       [=, this](Context& context) { document_ = std::make_unique<Document>(file, context); }, 0, std::move(done)});
}

void Session::recover(const std::filesystem::path& copy, const std::filesystem::path& file, Done done) {
  ask({Effect::Replace, "The unsaved work in " + text_of(copy) + " could not be opened.",
       [=, this](Context& context) {
         document_ = std::make_unique<Document>(copy, context);
         document_->mark_unsaved(file);
       },
       0, std::move(done)});
}

void Session::commit_settings(const std::string& label, Gesture gesture) {
  if (snapshot() == nullptr) return;
  follow_defaults(committed_, settings_);
  complete_streets(committed_.streets, settings_.streets);
  committed_ = settings_;
  if (gesture != 0 && running_settings_ == gesture) worker_.cancel();
  ask({Effect::Settings, "The setting could not be changed.",
       [=, this, recipe = settings_](Context& context) { document_->set_settings(recipe, label, gesture, context); },
       gesture});
  settings_changed();
}

void Session::replace_settings(const Recipe& recipe, const std::string& label) {
  committed_ = settings_ = recipe;
  commit_settings(label);
}

void Session::reload(const std::filesystem::path& file) {
  ask({Effect::History, name_in(file) + " has changed, but could not be read again.",
       [=, this](Context& context) { document_->reload(file, context); }});
}

void Session::apply(const Edit& edit, Gesture gesture, Done done) { apply_all({edit}, gesture, std::move(done)); }

void Session::apply_all(const std::vector<Edit>& edits, Gesture gesture, Done done) {
  is_dragging_ = gesture != 0;
  ask({Effect::Edit, "", [=, this](Context& context) { document_->apply_all(edits, gesture, context); }, gesture,
       std::move(done)});
}

void Session::end_drag() {
  is_dragging_ = false;
  catch_up();
}

void Session::abandon(Gesture gesture) {
  is_dragging_ = false;
  ask({Effect::History, "The change could not be taken back.",
       [=, this](Context& context) { document_->abandon(gesture, context); }});
}

void Session::remove_edit(int index) {
  ask({Effect::History, "The edit could not be removed.",
       [=, this](Context& context) { document_->remove_edit(index, context); }});
}

void Session::switch_edit(int index, bool is_on) {
  ask({Effect::History, "The edit could not be switched.",
       [=, this](Context& context) { document_->switch_edit(index, is_on, context); }});
}

void Session::set_editor_file(const std::string& name, const std::string& bytes) {
  ask({Effect::Output, "", [=, this](Context& /*context*/) { document_->set_editor_file(name, bytes); }});
}

std::string Session::editor_file(const std::string& name) const {
  return status_.editor_files && status_.editor_files->contains(name) ? status_.editor_files->at(name) : "";
}

void Session::go_to(int step) {
  ask({Effect::History, "That step could not be reached.",
       [=, this](Context& context) { document_->go_to(step, context); }});
}

void Session::go_by(int steps) {
  ask({Effect::History, "That step could not be reached.",
       [=, this](Context& context) { document_->go_to(document_->step() + steps, context); }});
}

void Session::save(const std::filesystem::path& file, Done done) {
  ask({Effect::Output, name_in(file) + " could not be saved.",
       [=, this](Context& context) { context.stage("saving", [&] { document_->save(file); }); }, 0,
       [=, this, done = std::move(done)] {
         succeeded("Saved " + text_of(file));
         if (done) done();
       }});
}

void Session::export_to(const std::filesystem::path& file, const Recipe& changes, const std::string& view) {
  ask({Effect::Export, name_in(file) + " could not be exported.",
       [=, this](Context& context) {
         if (latest_is_old_) take_snapshot();
         export_city(*latest_, file, changes, view, context);
       },
       0, [=, this] { succeeded("Exported " + text_of(file)); }});
}

void Session::cancel() {
  for (const Request& request : std::exchange(queue_, {})) count(request, -1);
  worker_.cancel();
}

void Session::ask(Request request) {
  if (snapshot() == nullptr && request.effect != Effect::Replace) return;
  if (request.gesture != 0 && !queue_.empty() && queue_.back().gesture == request.gesture) {
    queue_.back() = std::move(request);
    return;
  }
  count(request, 1);
  queue_.push_back(std::move(request));
  run_next();
  status_changed();
}

void Session::count(const Request& request, int change) {
  if (request.is_change()) pending_changes_ += change;
  if (request.effect == Effect::Export) exports_ += change;
}

void Session::run_next() {
  if (worker_.is_busy() || queue_.empty()) return;
  Request request = std::move(queue_.front());
  queue_.pop_front();
  running_settings_ = request.effect == Effect::Settings ? std::optional(request.gesture) : std::nullopt;
  worker_.run([this, request = std::move(request)](const std::atomic<bool>& stop) -> Worker::Finish {
    return [this, request, outcome = carry_out(request, stop)] { finish(request, outcome); };
  });
}

Session::Outcome Session::carry_out(const Request& request, const std::atomic<bool>& stop) {
  Context context(0, [&](std::string_view stage, double done) {
    if (!stage.empty()) worker_.post([this, name = qt(stage), done] { progressed(name, done); });
    return !stop;
  });
  Outcome outcome;
  try {
    const Context::Scope scope(context);
    request.work(context);
  } catch (const Cancelled&) {
    outcome.cancelled = true;
  } catch (const std::bad_alloc&) {
    outcome.error = "There is not enough memory.";
  } catch (const std::exception& error) {
    outcome.error = sentence(error.what());
  }
  if (document_) look_at_result(request, outcome);
  return outcome;
}

void Session::look_at_result(const Request& request, Outcome& outcome) {
  outcome.staleness = document_->take_staleness();
  const Staleness& staleness = outcome.staleness;
  latest_is_old_ =
      latest_is_old_ || staleness.everything || !staleness.areas.empty() || (outcome.worked() && request.is_change());
  const bool is_local = (request.effect == Effect::Edit || request.effect == Effect::History) && !staleness.everything;
  const std::optional<Box> box = preview_box(staleness);
  if (!is_local || !box || !is_large(latest_->city())) {
    if (latest_is_old_) take_snapshot();
  } else if (!staleness.areas.empty()) {
    outcome.preview = document_->excerpt(*box);
  }
  outcome.is_behind = latest_is_old_;
  outcome.status = {latest_,           document_->history(),  document_->step(),        document_->is_modified(),
                    document_->file(), document_->warnings(), document_->editor_files()};
}

void Session::take_snapshot() {
  latest_ = document_->snapshot();
  latest_is_old_ = false;
}

void Session::catch_up() {
  // Whatever is under way comes back here when it is finished.
  if (is_behind_ && !worker_.is_busy() && queue_.empty()) ask({Effect::CatchUp, "", [](Context& /*context*/) {}});
}

void Session::finish(const Request& request, const Outcome& outcome) {
  constexpr int kRestMilliseconds = 700;
  const bool replaced = outcome.worked() && request.effect == Effect::Replace;
  count(request, -1);
  running_settings_.reset();
  const SharedSnapshot before = status_.snapshot;
  if (outcome.status) status_ = *outcome.status;
  is_behind_ = outcome.is_behind;
  // What was asked of the old city means nothing to a new one.
  while (replaced && !queue_.empty() && queue_.front().effect != Effect::Replace) {
    count(queue_.front(), -1);
    queue_.pop_front();
  }
  const bool may_change_settings = request.effect != Effect::Edit && request.effect != Effect::CatchUp;
  const bool more_settings = std::ranges::count(queue_, Effect::Settings, &Request::effect) > 0;
  if (snapshot() != nullptr && !more_settings && (may_change_settings || outcome.cancelled)) {
    settings_ = snapshot()->city().recipe;
    settings_.edits = {};
    committed_ = settings_;
    settings_changed();
  }
  run_next();
  if (status_.snapshot != before) city_changed(replaced ? nullptr : before, outcome.staleness);
  if (outcome.preview) previewed(outcome.preview, outcome.staleness);
  if (is_behind_) rest_.start(is_dragging_ && request.gesture != 0 ? kRestMilliseconds : 0);
  if (outcome.worked() && request.is_change()) accepted();
  status_changed();
  if (outcome.worked() && request.done) waiting_.push_back(request.done);
  for (const Done& done : is_behind_ ? std::vector<Done>() : std::exchange(waiting_, {})) done();
  if (outcome.error.isEmpty()) return;
  if (request.effect == Effect::Edit) {
    refused(outcome.error);
  } else {
    failed(request.complaint, outcome.error);
  }
}

}  // namespace cardo::app
