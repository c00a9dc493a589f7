#pragma once

#include <functional>
#include <utility>

#include <map>
#include "generate/generate.hpp"
#include "tiles/edited_city.hpp"

namespace cardo::app {

/// Names one movement of the user's hand. Changes in a row with the same gesture are one step; 0 is never the same.
using Gesture = int;

/// What must be drawn again.
struct Staleness {
  bool everything = false;
  std::vector<StaleArea> areas;
};

/// What the editor keeps in a saved city beside the city itself, by the names of its files there.
using EditorFiles = std::shared_ptr<const std::map<std::string, std::string>>;

/// A city with the history of its settings and edits. Whatever throws leaves it as it was. For one thread at a time.
class Document {
 public:
  /// Generates the recipe's city, and replays its edits.
  Document(const Recipe& recipe, const std::string& label, Context& context);
  /// A recipe or a saved city. Throws `InputError`.
  Document(const std::filesystem::path& file, Context& context);

  /// The recipe's own edits are ignored. Generates from the first stage that the change reaches.
  void set_settings(Recipe settings, const std::string& label, Gesture gesture, Context& context);
  /// Reads a file of the recipe again.
  void reload(const std::filesystem::path& file, Context& context);
  /// Throws `Refusal`, or `InputError` for a value out of range or a file that cannot be read.
  void apply(const Edit& edit, Gesture gesture, Context& context);
  /// The same for several, which are one step. All are applied, or none.
  void apply_all(const std::vector<Edit>& edits, Gesture gesture, Context& context);
  /// Takes one edit out of the list, as a step of its own, and replays the others.
  void remove_edit(int index, Context& context);
  /// The same, but the edit stays in the list.
  void switch_edit(int index, bool is_on, Context& context);
  /// This is no step, and cannot be undone. With no bytes, the file goes.
  void set_editor_file(const std::string& name, const std::string& bytes);
  const EditorFiles& editor_files() const { return editor_files_; }
  /// Takes back the last step if it was this gesture, so that it cannot be redone.
  void abandon(Gesture gesture, Context& context);

  /// Undoes or redoes as far as a step. The first is the city as it was made or opened.
  void go_to(int step, Context& context);
  int step() const { return step_; }
  std::vector<std::string> history() const;

  /// Throws `OutputError`.
  void save(const std::filesystem::path& file);
  /// Where it was last saved or opened as a saved city; else empty.
  const std::filesystem::path& file() const { return file_; }
  /// For a city that was opened from elsewhere, and is not yet in `file`.
  void mark_unsaved(const std::filesystem::path& file);
  bool is_modified() const { return steps_[step_].serial != saved_serial_ || editor_files_ != saved_files_; }

  City city() const { return edited_->editor().city(); }
  SharedSnapshot snapshot() { return edited_->snapshot(); }
  /// Much quicker in a large city.
  SharedSnapshot excerpt(const Box& box) { return edited_->excerpt(box); }
  const std::shared_ptr<const Inputs>& inputs() const { return steps_[step_].inputs; }
  /// From the last time that it was generated.
  const std::vector<std::string>& warnings() const { return warnings_; }
  /// Since the last call.
  Staleness take_staleness() { return std::exchange(staleness_, {}); }

 private:
  struct Settings {
    Recipe recipe;     ///< Without edits.
    int readings = 0;  ///< Differs if a file was read again.
  };
  struct Step {
    std::string label;
    std::shared_ptr<const Settings> settings;
    std::shared_ptr<const Inputs> inputs;
    std::shared_ptr<std::vector<Edit>> list;  ///< Steps share one until an edit is removed.
    std::size_t edits = 0;                    ///< How many of those it has.
    bool has_saved_edits = true;              ///< They start with all those of `opened_`.
    Gesture gesture = 0;
    int serial = 0;
  };
  /// A finished city, from which others can start.
  struct Base {
    City city;
    std::shared_ptr<const Settings> settings;

    FirstChange reach_to(const Step& step) const;
  };

  void start(Recipe recipe, Inputs inputs, const std::string& label, Context& context);
  void rebuild(const Step& step, Context& context);
  /// A step with the current edits.
  Step next_step(std::string label, Settings settings, std::shared_ptr<const Inputs> inputs, Gesture gesture = 0) const;
  void change_settings(Step step, Context& context);
  void push(Step step);
  void change_list(const std::string& label, std::vector<Edit> edits, int first_changed, Context& context);
  /// Undoes all but the first `kept` edits, and then applies others.
  void replace_edits_after(std::size_t kept, std::span<const Edit> edits, Context& context);
  bool continues(Gesture gesture) const;
  void note(std::vector<StaleArea> areas);
  const Recipe& edited_recipe() const { return edited_->editor().recipe(); }

  std::vector<Step> steps_;
  int step_ = 0;
  std::unique_ptr<EditedCity> edited_;
  std::optional<Base> opened_;     ///< As it was saved, with its edits.
  std::optional<Base> generated_;  ///< The last that gave no warning, with none.
  std::vector<std::string> warnings_;
  Staleness staleness_;
  std::filesystem::path file_;
  int serials_ = 0;
  int saved_serial_ = 0;
  EditorFiles editor_files_;
  EditorFiles saved_files_;
};

/// Writes a saved city whole or not at all. Throws `OutputError`.
void write_city(const City& city, Inputs inputs, const EditorFiles& editor_files, const std::filesystem::path& file);

}  // namespace cardo::app
