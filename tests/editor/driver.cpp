#include "driver.hpp"

#include <QAbstractItemView>
#include <QComboBox>
#include <QDeadlineTimer>
#include <QDialog>
#include <QDir>
#include <QLabel>
#include <QLineEdit>
#include <QMenuBar>
#include <QScreen>
#include <QScrollArea>
#include <QSettings>
#include <QTabBar>
#include <QToolButton>

namespace cardo::app {

Driver::Driver() {
  QSettings().clear();
  QObject::connect(&watch_, &QTimer::timeout, [this] {
    auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
    if (dialog == nullptr || dialog->property("answered").toBool()) return;
    dialog->setProperty("answered", true);
    if (replies_.empty()) {
      ADD_FAILURE() << "unexpected dialog: " << dialog->windowTitle().toStdString();
      dialog->reject();
      return;
    }
    // A timer does not fire again from inside its own slot, and a reply may open another dialog.
    QTimer::singleShot(0, dialog, [dialog, reply = replies_.front()] { reply(dialog); });
    replies_.pop_front();
  });
  watch_.start(20);
}

Driver::~Driver() {
  EXPECT_TRUE(replies_.empty()) << "a dialog did not open";
  window.reset();
  QDir(Autosave::folder()).removeRecursively();
}

void Driver::launch(const QString& file) {
  window.reset();
  window = std::make_unique<MainWindow>();
  window->viewport().scene().setUpdatesEnabled(draws);
  window->show();
  if (!QTest::qWaitForWindowExposed(window.get(), 60'000)) throw std::runtime_error("the window did not open");
  window->begin(file);
  wait_until_idle();
}

std::string Driver::failure() const { return is_shown("banner") ? find<QLabel>("banner")->text().toStdString() : ""; }

void Driver::wait_for(const std::function<bool()>& condition) {
  if (!QTest::qWaitFor(condition, 300'000)) throw std::runtime_error("the editor did not finish");
}

void Driver::wait_until_idle() const {
  if (QApplication::activeModalWidget() != nullptr) return;
  wait_for([&] {
    return !session().is_busy() && !workspace().aids.is_busy() && !window->viewport().navigator().is_flying();
  });
}

QImage Driver::picture() const {
  wait_until_idle();
  wait_for([&] { return !window->viewport().scene().is_loading(); });
  return window->viewport().scene().grabFramebuffer();
}

double Driver::change_between(const QImage& first, const QImage& second) {
  int changed = 0;
  for (int y = 0; y < first.height(); ++y) {
    for (int x = 0; x < first.width(); ++x)
      changed += std::abs(qGray(first.pixel(x, y)) - qGray(second.pixel(x, y))) > 12 ? 1 : 0;
  }
  return 1.0 * changed / (first.width() * first.height());
}

void Driver::screenshot(const QString& name) const {
  const QString folder = qEnvironmentVariable("CARDO_SCREENSHOTS");
  if (folder.isEmpty()) return;
  if (QApplication::activeModalWidget() == nullptr) picture();
  QTest::qWait(400);
  window->screen()
      ->grabWindow(0)
      .copy(QRect(window->geometry().topLeft() * window->devicePixelRatioF(),
                  window->size() * window->devicePixelRatioF()))
      .save(folder + "/" + name + ".png");
}

bool Driver::is_shown(const QString& name) const {
  return std::ranges::any_of(window->findChildren<QWidget*>(name), &QWidget::isVisible);
}

QWidget* Driver::visible(const QString& name, QWidget* within) const {
  QApplication::processEvents();
  for (QWidget* widget : (within != nullptr ? within : window.get())->findChildren<QWidget*>(name)) {
    if (!widget->isVisible()) continue;
    for (QWidget* outer = widget; outer != nullptr; outer = outer->parentWidget()) {
      if (auto* area = qobject_cast<QScrollArea*>(outer)) area->ensureWidgetVisible(widget, 0, 20);
    }
    return widget;
  }
  throw std::runtime_error("nothing called " + name.toStdString() + " is shown");
}

void Driver::press(const QKeySequence& keys) const {
  // There is no window manager to give the keyboard back after a dialog.
  window->activateWindow();
  wait_for([&] { return QGuiApplication::focusWindow() == window->windowHandle(); });
  QTest::keyClick(window->windowHandle(), keys[0].key(), keys[0].keyboardModifiers());
  wait_until_idle();
}

void Driver::click(QWidget* widget, QPoint at) const {
  QTest::mouseClick(widget, Qt::LeftButton, {}, at);
  wait_until_idle();
}

void Driver::click_button(const QString& text, QWidget* within) const {
  for (QAbstractButton* button : (within != nullptr ? within : window.get())->findChildren<QAbstractButton*>()) {
    if (!button->isVisible() || button->text().remove('&') != text) continue;
    click(button);
    return;
  }
  throw std::runtime_error("no button says " + text.toStdString());
}

void Driver::type(const QString& key, const QString& text, QWidget* within) const {
  auto* field = find<QLineEdit>(key, within);
  field->selectAll();
  QTest::keyClick(field, Qt::Key_Delete);
  QTest::keyClicks(field, text);
  QTest::keyClick(field, Qt::Key_Return);
  wait_until_idle();
}

void Driver::choose(const QString& key, const QString& text, QWidget* within) const {
  auto* box = find<QComboBox>(key, within);
  if (box->findText(text) < 0) throw std::runtime_error("there is no choice " + text.toStdString());
  QTest::keyClick(box, Qt::Key_F4);
  QTest::keyClick(box->view(), Qt::Key_Home);
  for (int i = 0; i < box->findText(text); ++i) QTest::keyClick(box->view(), Qt::Key_Down);
  if (key == "streets.method" && within == nullptr) screenshot("choices");
  QTest::keyClick(box->view(), Qt::Key_Return);
  wait_until_idle();
}

void Driver::show_tab(const QString& text) const {
  for (QTabBar* bar : window->findChildren<QTabBar*>()) {
    for (int i = 0; i < bar->count(); ++i) {
      if (bar->isVisible() && bar->tabText(i).startsWith(text)) click(bar, bar->tabRect(i).center());
    }
  }
}

void Driver::use_tool(const QString& name) const {
  auto* action = window->findChild<QAction*>(name);
  click(qobject_cast<QToolBar*>(action->parent())->widgetForAction(action));
}

void Driver::use_menu(const QString& name) const {
  auto* action = window->findChild<QAction*>(name);
  auto* menu = qobject_cast<QMenu*>(action->parent());
  click(window->menuBar(), window->menuBar()->actionGeometry(menu->menuAction()).center());
  click(menu, menu->actionGeometry(action).center());
}

void Driver::answer_with_button(const QString& text) {
  answer([this, text](QWidget* dialog) { click_button(text, dialog); });
}

void Driver::answer_with_file(const QString& file) {
  answer([this, file](QWidget* dialog) {
    auto* field = find<QLineEdit>("fileNameEdit", dialog);
    field->setText(file);
    QTest::keyClick(field, Qt::Key_Return);
  });
}

void Driver::look_at(Vec2 place, double range) const {
  workspace().viewpoint.focus = snapshot().on_ground(place);
  workspace().viewpoint.range = range;
  workspace().viewpoint.pitch = radians(-52);
  window->viewport().navigator().moved();
}

QPoint Driver::pixel(glm::dvec3 at) const {
  return point_of(Projector(workspace().viewpoint).pixel_of(at).value()).toPoint();
}

void Driver::hover(QPoint at) const {
  QTest::mouseMove(window->windowHandle(), window->viewport().mapTo(window.get(), at));
}

void Driver::click_at(QPoint at, Qt::KeyboardModifiers modifiers) const {
  hover(at);
  QTest::mouseClick(window->windowHandle(), Qt::LeftButton, modifiers, window->viewport().mapTo(window.get(), at));
  wait_until_idle();
}

void Driver::drag(QPoint from, QPoint to, const std::function<void()>& before_release, Qt::MouseButton button,
                  QWidget* widget) const {
  constexpr int kSteps = 3;
  const auto in_window = [&](QPoint at) {
    return (widget != nullptr ? widget : &window->viewport())->mapTo(window.get(), at);
  };
  QTest::mouseMove(window->windowHandle(), in_window(from));
  QTest::mousePress(window->windowHandle(), button, {}, in_window(from));
  for (int i = 1; i <= kSteps; ++i)
    QTest::mouseMove(window->windowHandle(), in_window(from + (to - from) * i / kSteps));
  wait_until_idle();
  if (before_release) before_release();
  QTest::mouseRelease(window->windowHandle(), button, {}, in_window(to));
  wait_until_idle();
}

const Block& Driver::block_near(Vec2 place) const {
  return *std::ranges::min_element(city().blocks, {}, [&](const Block& block) {
    const OrientedBox box = smallest_box(block.shape.rings[0]);
    const bool is_good = is_built(block.use) && box.length > 70 && box.length < 160 &&
                         area_of(block.shape.rings) > 0.8 * box.length * box.width;
    return is_good ? distance(box.centre, place) : kInfinity;
  });
}

const Building& Driver::building_near(Vec2 place) const {
  return *std::ranges::min_element(city().buildings, {}, [&](const Building& building) {
    return distance(centroid_of(building.footprint[0]), place);
  });
}

QPoint Driver::roof_of(const Building& building) const {
  return pixel(glm::dvec3(place_in(building.footprint), building.level_of(building.floors()) - 0.5));
}

}  // namespace cardo::app
