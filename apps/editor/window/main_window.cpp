#include "window/main_window.hpp"

#include <QCloseEvent>
#include <QDockWidget>
#include <QLabel>
#include <QMessageBox>
#include <QScreen>
#include <QSettings>

#include <QStatusBar>
#include "document/file_roles.hpp"
#include "forms/file_dialogs.hpp"
#include "panels/inspector.hpp"
#include "panels/reports.hpp"
#include "panels/settings_panel.hpp"
#include "window/messages.hpp"

namespace cardo::app {

MainWindow::MainWindow()
    : viewport_(new Viewport(workspace_)), hint_(fill_status_bar(*statusBar(), workspace_.session)) {
  setAcceptDrops(true);
  setCentralWidget(new QWidget);
  auto* column = new QVBoxLayout(centralWidget());
  column->setContentsMargins({});
  column->setSpacing(0);
  column->addWidget(failure_banner(workspace_.session));
  column->addWidget(viewport_, 1);

  QToolBar* main_bar = addToolBar("Main");
  main_bar->setIconSize({24, 24});
  addToolBar(toolbox_.options_bar());
  for (QToolBar* bar : toolbox_.bars()) {
    addToolBarBreak(Qt::LeftToolBarArea);
    addToolBar(Qt::LeftToolBarArea, bar);
  }
  for (QToolBar* bar : findChildren<QToolBar*>()) bar->setObjectName(bar->windowTitle());
  add_docks();
  add_file_menu(*main_bar);
  add_edit_menu(*main_bar);
  add_view_menu(*main_bar);
  add_other_menus();

  connections_ += toolbox_.changed.listen([this] {
    if (viewport_->navigator().mode() == CameraMode::Walk) viewport_->navigator().set_mode(CameraMode::Orbit);
    viewport_->set_tool(&toolbox_.tool());
    viewport_->setFocus();
    statusBar()->clearMessage();
    show_tool();
  });
  toolbox_.changed();
  connections_ += viewport_->navigator().mode_changed.listen([this] { show_tool(); });
  connections_ += workspace_.session.status_changed.listen([this] { show_title(); });
  show_title();

  resize(QSize(1600, 940).boundedTo(screen()->availableSize()));
  first_layout_ = saveState(kLayoutVersion);
  restoreGeometry(QSettings().value("geometry").toByteArray());
  restoreState(QSettings().value("layout").toByteArray(), kLayoutVersion);
}

/// The widgets refer to the members, so they must go first.
MainWindow::~MainWindow() {
  hide();
  qDeleteAll(findChildren<QDockWidget*>());
  delete toolbox_.options_bar();
  delete takeCentralWidget();
}

void MainWindow::add_docks() {
  const auto add = [this](const QString& title, QWidget* panel, Qt::DockWidgetArea area) {
    auto* dock = new QDockWidget(title, this);
    dock->setObjectName(title);
    dock->setWidget(panel);
    addDockWidget(area, dock);
    return dock;
  };
  QDockWidget* settings = add("Settings", new SettingsPanel(workspace_.session, [this] { files_.choose_preset(); }),
                              Qt::LeftDockWidgetArea);
  QDockWidget* inspector = add("Inspector", new Inspector(workspace_), Qt::RightDockWidgetArea);
  QDockWidget* history = add("History", history_panel(workspace_.session), Qt::RightDockWidgetArea);
  QDockWidget* faults = add("Faults", faults_panel(workspace_), Qt::RightDockWidgetArea);
  tabifyDockWidget(history, add("Edits", edits_panel(workspace_), Qt::RightDockWidgetArea));
  tabifyDockWidget(history, add("Statistics", statistics_panel(workspace_.session), Qt::RightDockWidgetArea));
  tabifyDockWidget(history, faults);
  history->raise();
  tabifyDockWidget(inspector, add("Assets", assets_panel(workspace_), Qt::RightDockWidgetArea));
  tabifyDockWidget(inspector, add("Aids", aids_panel(workspace_), Qt::RightDockWidgetArea));
  tabifyDockWidget(inspector, add("Find", find_panel(workspace_), Qt::RightDockWidgetArea));
  inspector->raise();
  // Placing one asset after another leaves their panel in front.
  connections_ += workspace_.selection_changed.listen([this, inspector, last = std::vector<Item>()]() mutable {
    const std::vector<Item>& items = workspace_.selection();
    if (std::exchange(last, items) == items || items.empty() || !viewport_->hasFocus()) return;
    if (items[0].kind == Kind::Marker || &toolbox_.entry() == tool_catalogue()[0].data()) inspector->raise();
  });
  const int letter = fontMetrics().horizontalAdvance('0');
  resizeDocks({settings, inspector}, {48 * letter, 40 * letter}, Qt::Horizontal);
  resizeDocks({inspector, history}, {500, 380}, Qt::Vertical);
  connections_ += workspace_.problems_changed.listen([this, faults] {
    faults->setWindowTitle(workspace_.problems.empty() ? "Faults"
                                                       : QString("Faults (%1)").arg(workspace_.problems.size()));
  });
}

void MainWindow::show_tool() {
  const CameraMode mode = viewport_->navigator().mode();
  const QString camera = mode == CameraMode::Map ? "Right-drag pans" : "Right-drag turns, Shift + right-drag pans";
  hint_->setText(mode == CameraMode::Walk ? "Walking. Esc or any tool goes back to the air."
                                          : toolbox_.entry().hint + "    " + camera + ", the wheel zooms.");
  viewport_->set_overlays(overlays_ | (mode == CameraMode::Walk ? 0 : toolbox_.entry().overlays));
}

void MainWindow::show_title() {
  const Status& status = workspace_.session.status();
  setWindowTitle((status.file.empty() ? "Untitled" : text_of(status.file.filename())) + "[*] – Cardo");
  setWindowModified(status.modified);
}

void MainWindow::closeEvent(QCloseEvent* event) {
  if (!may_close_) {
    event->ignore();
    if (workspace_.session.is_exporting() &&
        QMessageBox::warning(this, "Export under way", "An export has not finished. Close without it?",
                             QMessageBox::Close | QMessageBox::Cancel, QMessageBox::Cancel) != QMessageBox::Close)
      return;
    files_.after_asking([this] {
      may_close_ = true;
      QTimer::singleShot(0, this, &QWidget::close);
    });
    return;
  }
  autosave_.give_up();
  QSettings().setValue("geometry", saveGeometry());
  QSettings().setValue("layout", saveState(kLayoutVersion));
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
  event->setAccepted(!roles_of(path_of(dropped_file(*event))).empty());
}

void MainWindow::dropEvent(QDropEvent* event) {
  event->accept();
  // A question must not keep the other program waiting.
  QTimer::singleShot(0, this, [this, file = dropped_file(*event)] { files_.open(file); });
}

}  // namespace cardo::app
