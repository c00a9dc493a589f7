#pragma once

#include <QTimer>

#include <deque>

#include "document/document.hpp"
#include "session/signal.hpp"
#include "session/worker.hpp"
#include "tiles/snapshot.hpp"

namespace cardo::app {

/// What the window knows of the document.
struct Status {
  SharedSnapshot snapshot;  ///< Null until the first city is ready.
  std::vector<std::string> history;
  int step = 0;
  bool modified = false;
  std::filesystem::path file;
  std::vector<std::string> warnings;
  EditorFiles editor_files;
};

/// The document, worked on in the background. Requests return at once, and are carried out in order.
///
/// A snapshot of a large city is slow to take. There, an edit first gives a preview of its own surroundings, and the
/// snapshot follows when the edits stop coming.
class Session {
 public:
  using Done = std::function<void()>;

  Session();

  /// These replace the document, unless they fail.
  void start(const Recipe& recipe, const std::string& label);
  void open(const std::filesystem::path& file, Done done = {});
  /// Opens `copy` as unsaved changes to `file`, which may be empty.
  void recover(const std::filesystem::path& copy, const std::filesystem::path& file, Done done);

  /// What the controls show. It is ahead of the city while that is generated, and goes back if that fails.
  Recipe& settings() { return settings_; }
  /// Asks for the city of `settings`.
  void commit_settings(const std::string& label, Gesture gesture = 0);
  /// The same for wholly new settings, none of which follow a template.
  void replace_settings(const Recipe& recipe, const std::string& label);
  void reload(const std::filesystem::path& file);

  /// Of the edits of one gesture that are waiting, only the last is applied.
  void apply(const Edit& edit, Gesture gesture = 0, Done done = {});
  /// The same for several as one step.
  void apply_all(const std::vector<Edit>& edits, Gesture gesture = 0, Done done = {});
  /// Says that the mouse has been let go, so that the snapshot need not wait for more of a drag.
  void end_drag();
  /// Takes back what a gesture has done.
  void abandon(Gesture gesture);
  void remove_edit(int index);
  void switch_edit(int index, bool is_on);
  /// Keeps a file with the city, or with no bytes, drops it.
  void set_editor_file(const std::string& name, const std::string& bytes);
  /// Empty if the city has none of that name.
  std::string editor_file(const std::string& name) const;
  void go_to(int step);
  /// Undoes, or redoes if it is positive.
  void go_by(int steps);

  void save(const std::filesystem::path& file, Done done = {});
  /// `changes` are settings of export and render, for this file alone.
  void export_to(const std::filesystem::path& file, const Recipe& changes, const std::string& view);

  /// Stops the work, and drops what is waiting.
  void cancel();

  static Gesture new_gesture();
  const Status& status() const { return status_; }
  const Snapshot* snapshot() const { return status_.snapshot.get(); }
  bool is_busy() const { return worker_.is_busy() || !queue_.empty() || is_behind_; }
  /// Whether an export is under way or waiting.
  bool is_exporting() const { return exports_ > 0; }
  /// Whether closing now would lose something.
  bool has_unsaved_work() const { return status_.modified || (snapshot() != nullptr && pending_changes_ > 0); }

  /// With the snapshot that was there before, which is null for a new document.
  Signal<const SharedSnapshot&, const Staleness&> city_changed;
  /// With an excerpt that is newer than the snapshot. The next `city_changed` leaves out what this has made stale.
  Signal<const SharedSnapshot&, const Staleness&> previewed;
  Signal<> status_changed;
  Signal<> settings_changed;
  Signal<const QString&, double> progressed;
  /// A change has been made, whether or not the snapshot has it yet.
  Signal<> accepted;
  Signal<const QString&> refused;
  /// What could not be done, and why.
  Signal<const QString&, const QString&> failed;
  Signal<const QString&> succeeded;

 private:
  enum class Effect : std::uint8_t { Replace, Settings, Edit, History, Output, Export, CatchUp };
  struct Request {
    Effect effect;
    QString complaint;
    std::function<void(Context&)> work;
    Gesture gesture = 0;
    Done done;

    bool is_change() const { return effect < Effect::Output; }
  };
  struct Outcome {
    std::optional<Status> status;
    Staleness staleness;
    SharedSnapshot preview;
    bool is_behind = false;
    QString error;
    bool cancelled = false;

    bool worked() const { return !cancelled && error.isEmpty(); }
  };

  void ask(Request request);
  /// Counts a request in among those that are not done, or with -1, out.
  void count(const Request& request, int change);
  void run_next();
  Outcome carry_out(const Request& request, const std::atomic<bool>& stop);
  void look_at_result(const Request& request, Outcome& outcome);
  void take_snapshot();
  void finish(const Request& request, const Outcome& outcome);
  void catch_up();

  std::unique_ptr<Document> document_;  ///< These three are the worker's alone.
  SharedSnapshot latest_;
  bool latest_is_old_ = false;
  Status status_;
  Recipe settings_;
  Recipe committed_;
  std::deque<Request> queue_;
  int pending_changes_ = 0;
  int exports_ = 0;
  std::optional<Gesture> running_settings_;
  bool is_behind_ = false;     ///< The snapshot lacks some edits.
  std::vector<Done> waiting_;  ///< For it to have them.
  bool is_dragging_ = false;
  QTimer rest_;  ///< Of the hand, in a drag.
  Worker worker_;
};

}  // namespace cardo::app
