#pragma once

#include <QtTest/qtestkeyboard.h>
#include <QtTest/qtestmouse.h>

#include <deque>

#include "model/records/plan_hash.hpp"
#include "support/support.hpp"
#include "window/main_window.hpp"

namespace cardo::app {

/// Works the real window with the mouse and keys. Each step waits for the work that it starts.
class Driver : public testing::Test {
 protected:
  static constexpr const char* kSmallTown = R"({"seed": 4, "size": 700, "terrain": {"method": "flat", "water": "none"},
      "districts": {"coverage": 0.7, "centre": 0.1}, "civic": {"buildings": "none"}})";

  Driver();
  ~Driver() override;

  /// Starts the editor again, with a file or none.
  void launch(const QString& file = {});
  void launch_with(const std::string& recipe = kSmallTown) { launch(text_of(scratch.write("town.json", recipe))); }
  QString path(const QString& name) const { return text_of(scratch.folder()) + "/" + name; }

  Workspace& workspace() const { return window->workspace(); }
  Session& session() const { return workspace().session; }
  const Snapshot& snapshot() const { return *session().snapshot(); }
  const City& city() const { return snapshot().city(); }
  std::string hash() const { return plan_hash(city()); }
  /// Empty if the banner is not shown.
  std::string failure() const;
  std::string refusal() const { return window->viewport().hud().refusal().toStdString(); }

  /// Throws if it does not come about in minutes.
  static void wait_for(const std::function<bool()>& condition);
  void wait_until_idle() const;
  /// The view, once all of its tiles are there.
  QImage picture() const;
  /// The share of the pixels that differ clearly.
  static double change_between(const QImage& first, const QImage& second);
  /// Keeps a picture of the window in the folder CARDO_SCREENSHOTS, if that is set.
  void screenshot(const QString& name) const;

  /// The visible widget with this name, or else the first of its kind inside that. It is scrolled into view.
  template <typename Widget>
  Widget* find(const QString& name, QWidget* within = nullptr) const {
    QWidget* named = visible(name, within);
    return qobject_cast<Widget*>(named) != nullptr ? qobject_cast<Widget*>(named) : named->findChild<Widget*>();
  }
  bool is_shown(const QString& name) const;

  void press(const QKeySequence& keys) const;
  void click(QWidget* widget, QPoint at = {}) const;
  void click_button(const QString& text, QWidget* within = nullptr) const;
  void type(const QString& key, const QString& text, QWidget* within = nullptr) const;
  void choose(const QString& key, const QString& text, QWidget* within = nullptr) const;
  void show_tab(const QString& text) const;
  void use_tool(const QString& name) const;
  void use_menu(const QString& name) const;

  /// Answers the next dialog that opens.
  void answer(std::function<void(QWidget*)> reply) { replies_.push_back(std::move(reply)); }
  void answer_with_button(const QString& text);
  void answer_with_file(const QString& file);

  // These work in the view.
  void look_at(Vec2 place, double range = 330) const;
  QPoint pixel(glm::dvec3 at) const;
  QPoint pixel(Vec2 place) const { return pixel(snapshot().on_ground(place)); }
  void hover(QPoint at) const;
  void click_at(QPoint at, Qt::KeyboardModifiers modifiers = {}) const;
  /// `before_release` runs with the button still down.
  void drag(QPoint from, QPoint to, const std::function<void()>& before_release = {},
            Qt::MouseButton button = Qt::LeftButton, QWidget* widget = nullptr) const;

  /// The built block of a good size that is nearest to a place.
  const Block& block_near(Vec2 place) const;
  const Building& building_near(Vec2 place) const;
  QPoint roof_of(const Building& building) const;

  /// Frames are slow without a graphics card, so only the tests that look at them have the city drawn.
  bool draws = !qEnvironmentVariableIsEmpty("CARDO_SCREENSHOTS");
  Scratch scratch;
  std::unique_ptr<MainWindow> window;

 private:
  QWidget* visible(const QString& name, QWidget* within) const;

  std::deque<std::function<void(QWidget*)>> replies_;
  QTimer watch_;
};

}  // namespace cardo::app
