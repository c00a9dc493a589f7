#include <QActionGroup>
#include <QMenuBar>
#include <QMessageBox>
#include <QRandomGenerator>

#include <QDockWidget>
#include "base/error.hpp"
#include "base/lists.hpp"
#include "document/settings/labels.hpp"
#include "document/settings/values.hpp"
#include "forms/icons.hpp"
#include "generate/settings/settings.hpp"
#include "session/text.hpp"
#include "window/bookmarks.hpp"
#include "window/flight_window.hpp"
#include "window/main_window.hpp"
#include "window/traffic_actions.hpp"

namespace cardo::app {
namespace {

QAction* add(QMenu& menu, const QString& text, const QList<QKeySequence>& keys, const std::function<void()>& action,
             const QString& icon = {}) {
  QAction* made = menu.addAction(text, action);
  made->setObjectName(made->toolTip().remove("…"));
  made->setShortcuts(keys);
  if (!keys.empty()) made->setToolTip(made->objectName() + " (" + keys[0].toString(QKeySequence::NativeText) + ")");
  if (!icon.isEmpty()) made->setIcon(icon_of(icon));
  return made;
}

constexpr const char* kControls =
    "<table cellspacing='6'>"
    "<tr><td><b>Left button</b><td>Use the tool; the status bar says how"
    "<tr><td><b>Right-drag, or Alt + drag</b><td>Turn the camera"
    "<tr><td><b>Middle-drag, or Shift + right-drag</b><td>Pan"
    "<tr><td><b>W A S D, or the arrows</b><td>Pan, or walk"
    "<tr><td><b>Wheel</b><td>Zoom towards the pointer"
    "<tr><td><b>1, 2, 3</b><td>Orbit, map, walk"
    "<tr><td><b>F5, Shift + F5</b><td>Play or pause the traffic, and stop it"
    "<tr><td><b>[ and ]</b><td>Shrink and grow a brush"
    "<tr><td><b>Esc</b><td>Take back a drag, or select nothing"
    "<tr><td><b>Delete</b><td>Remove what is selected"
    "<tr><td><b>Shift, while drawing</b><td>Snap to nothing"
    "</table>";

}  // namespace

void MainWindow::add_file_menu(QToolBar& bar) {
  QMenu& menu = *menuBar()->addMenu("&File");
  bar.addAction(add(menu, "&New…", {QKeySequence::New}, [this] { files_.start_new(); }, "file"));
  bar.addAction(add(menu, "&Open…", {QKeySequence::Open}, [this] { files_.open(); }, "folder"));
  QMenu* recent = menu.addMenu("Open &recent");
  recent->setObjectName("recent");
  connect(&menu, &QMenu::aboutToShow, this, [this, recent] {
    recent->clear();
    for (const QString& file : FileActions::recent_files())
      recent->addAction(QString(file).replace('&', "&&"), [this, file] { files_.open(file); });
    recent->setEnabled(!recent->isEmpty());
  });
  menu.addSeparator();
  const qsizetype always = menu.actions().size();
  bar.addAction(add(menu, "&Save", {QKeySequence::Save}, [this] { files_.save(); }, "save"));
  add(menu, "Save &as…", {{"Ctrl+Shift+S"}}, [this] { files_.save_as(); });
  bar.addAction(add(menu, "&Export…", {{"Ctrl+E"}}, [this] { files_.export_city(); }, "export"));
  add(menu, "S&creenshot…", {{"F12"}}, [this] { files_.save_screenshot(viewport_->scene().grabFramebuffer()); });
  menu.addSeparator();
  add(menu, "&Load preset…", {}, [this] { files_.load_preset(); });
  add(menu, "Save &preset…", {}, [this] { files_.save_preset(); });
  connections_ += workspace_.session.status_changed.listen([this, actions = menu.actions().mid(always)] {
    for (QAction* action : actions) action->setEnabled(workspace_.session.snapshot() != nullptr);
  });
  menu.addSeparator();
  add(menu, "&Quit", {{"Ctrl+Q"}}, [this] { close(); });
}

void MainWindow::add_edit_menu(QToolBar& bar) {
  Session& session = workspace_.session;
  QMenu& menu = *menuBar()->addMenu("&Edit");
  QAction* undo = add(menu, "&Undo", {QKeySequence::Undo}, [&session] { session.go_by(-1); }, "undo");
  QAction* redo = add(menu, "&Redo", {{"Ctrl+Shift+Z"}, {"Ctrl+Y"}}, [&session] { session.go_by(1); }, "redo");
  bar.addSeparator();
  bar.addActions({undo, redo});
  connections_ += session.status_changed.listen([&session, undo, redo] {
    undo->setEnabled(session.status().step > 0 || session.is_busy());
    redo->setEnabled(session.status().step + 1 < count_of(session.status().history) || session.is_busy());
  });
  menu.addSeparator();
  const QList<QAction*> for_selection{
      add(menu, "&Copy", {QKeySequence::Copy}, [this] { workspace_.copy_selection(); }),
      add(menu, "&Duplicate", {{"Ctrl+D"}}, [this] { workspace_.duplicate_selection(); }),
      add(menu, "Re&move selection", {}, [this] { workspace_.remove_selection(); }),
      add(menu, "Re-r&oll selection", {{"R"}}, [this] { workspace_.reroll_selection(); }),
      add(menu, "&Lock or unlock selection", {{"Ctrl+L"}}, [this] { workspace_.toggle_lock(workspace_.selection()); })};
  QAction* paste =
      add(menu, "&Paste", {QKeySequence::Paste}, [this] { workspace_.paste(viewport_->place_pointed_at()); });
  menu.insertAction(for_selection[1], paste);
  connections_ += workspace_.selection_changed.listen([this, for_selection, paste] {
    paste->setEnabled(workspace_.can_paste());
    for (QAction* action : for_selection) action->setEnabled(!workspace_.selection().empty());
  });
  menu.addSeparator();
  add(
      menu, "New &seed", {{"Ctrl+R"}},
      [&session] {
        session.settings().seed = QRandomGenerator::global()->bounded(1, 1'000'000);
        session.commit_settings("Seed");
      },
      "dice");
  for (const std::string stage : {"streets", "lots", "buildings"}) {
    add(menu, "Reseed the " + qt(stage), {}, [&session, key = "seeds." + stage] {
      assign_text(find_setting(settings_of(session.settings()), key),
                  std::to_string(QRandomGenerator::global()->bounded(1, 1'000'000)));
      session.commit_settings(label_of(key));
    });
  }
  menu.addSeparator();
  add(menu, "&Find…", {QKeySequence::Find}, [this] {
    auto* dock = findChild<QDockWidget*>("Find");
    dock->show();
    dock->raise();
    dock->widget()->setFocus();
  });
}

void MainWindow::add_view_menu(QToolBar& bar) {
  Navigator& navigator = viewport_->navigator();
  QMenu& menu = *menuBar()->addMenu("&View");
  auto* cameras = new QActionGroup(this);
  for (const QString name : {"Orbit", "Map", "Walk"}) {
    const auto mode = static_cast<CameraMode>(cameras->actions().size());
    QAction* camera = add(
        menu, "&" + name, {{QString::number(cameras->actions().size() + 1)}},
        [&navigator, mode] { navigator.set_mode(mode); }, name.toLower());
    cameras->addAction(camera)->setCheckable(true);
  }
  connections_ += navigator.mode_changed.listen(
      [&navigator, cameras] { cameras->actions()[static_cast<int>(navigator.mode())]->setChecked(true); });
  bar.addSeparator();
  bar.addActions(cameras->actions());
  menu.addSeparator();
  bar.addAction(add(menu, "Show the w&hole map", {{"Home"}}, [&navigator] { navigator.frame(); }, "frame"));
  add(menu, "&Fly to the selection", {{"F"}}, [this] {
    if (!workspace_.selection().empty())
      workspace_.flight_wanted(place_of(workspace_.selection()[0], *workspace_.session.snapshot()));
  });

  add(menu, "Fly over the &endless world", {{"4"}}, [this] {
    if (workspace_.session.snapshot() == nullptr) return;
    try {
      (new FlightWindow(*workspace_.session.snapshot(), this))->show();
    } catch (const InputError& error) {
      workspace_.session.failed("These settings have no endless world.", sentence(error.what()));
    }
  });
  menu.addMenu(bookmarks_menu(workspace_, navigator, this));
  add_layers_menu(menu);
  QMenu* overlays = menu.addMenu(icon_of("layers"), "O&verlays");
  for (const OverlayName& entry : kOverlays) {
    const qsizetype number = (overlays->actions().size() + 1) % 10;
    QAction* action = add(*overlays, entry.name, {{"Ctrl+" + QString::number(number)}}, [this, entry] {
      overlays_ ^= entry.overlay;
      show_tool();
    });
    action->setObjectName(action->objectName() + " overlay");
    action->setCheckable(true);
    action->setChecked((overlays_ & entry.overlay) != 0);
  }
  bar.addAction(overlays->menuAction());
  static_cast<QToolButton*>(bar.widgetForAction(overlays->menuAction()))->setPopupMode(QToolButton::InstantPopup);

  const QList<QAction*> traffic = traffic_actions(viewport_->scene().traffic(), &menu, connections_);
  menu.addSeparator();
  menu.addActions(traffic);
  bar.addSeparator();
  bar.addActions(traffic);
  traffic[0]->setEnabled(false);
  connections_ += workspace_.session.status_changed.listen(
      [this, play = traffic[0]] { play->setEnabled(workspace_.session.snapshot() != nullptr); });
}

void MainWindow::add_layers_menu(QMenu& view) {
  QMenu& menu = *view.addMenu("&Layers");
  for (const auto& [name, bit] :
       {std::pair("Buildings", bit_of(Layer::Building)), std::pair("Plants", bit_of(Layer::Vegetation)),
        std::pair("Props", bit_of(Layer::Prop)), std::pair("Rails", bit_of(Layer::Rail)),
        std::pair("Water", bit_of(Layer::Water)), std::pair("Markers", kMarkerLayer)}) {
    QAction* action = add(menu, name, {{"Alt+" + QString::number(menu.actions().size() + 1)}}, [this, layer = bit] {
      workspace_.layers ^= layer;
      viewport_->scene().set_layers(workspace_.layers & kVisibleLayers);
      viewport_->hud().update();
    });
    action->setObjectName(action->objectName() + " layer");
    action->setCheckable(true);
    action->setChecked(true);
  }
}

void MainWindow::add_other_menus() {
  QMenu& tools = *menuBar()->addMenu("&Tools");
  tools.addActions(toolbox_.bars()[0]->actions());
  tools.addSeparator();
  menuBar()->addMenu("&Make")->addActions(toolbox_.bars()[1]->actions());
  for (const auto& [name, key, factor] :
       {std::tuple("Smaller brush", "[", 0.8), std::tuple("Larger brush", "]", 1.25)}) {
    add(tools, name, {{key}}, [this, by = factor] {
      toolbox_.scale_brush(by);
      viewport_->hud().update();
    });
  }

  QMenu& panels = *createPopupMenu();
  panels.setTitle("&Window");
  panels.addSeparator();
  add(panels, "&Reset the layout", {}, [this] { restoreState(first_layout_, kLayoutVersion); });
  menuBar()->addMenu(&panels);

  QMenu& help = *menuBar()->addMenu("&Help");
  add(help, "&Mouse and keys", {QKeySequence::HelpContents},
      [this] { QMessageBox::about(this, "Mouse and keys", kControls); });
  add(help, "&About", {},
      [this] { QMessageBox::about(this, "About", "<b>Cardo " CARDO_VERSION "</b><p>A procedural city generator."); });
  add(help, "About &Qt", {}, [this] { QMessageBox::aboutQt(this); });
}

}  // namespace cardo::app
