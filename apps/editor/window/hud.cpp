#include "window/hud.hpp"

#include "base/lists.hpp"
#include "edit/reports.hpp"
#include "session/text.hpp"

namespace cardo::app {
namespace {

constexpr QColor kPanelColour(20, 22, 26, 200);

QString side_effects_of_last_edit(const City& city) {
  constexpr int kMostLines = 3;
  const int last = count_of(city.recipe.edits) - 1;
  QStringList lines;
  for (const EditNote& note : city.log.notes) {
    if (note.edit == last && !note.warns) lines.push_back(sentence(qt(note.text)));
  }
  for (const EditWarning& warning : edit_warnings(city)) {
    if (warning.since == last) lines.push_back(sentence(qt(warning.text)));
  }
  return lines.empty() ? "" : lines.mid(0, kMostLines).join('\n') + "\nUndo takes it back.";
}

}  // namespace

Hud::Hud(Workspace& workspace, SceneView& scene, const Navigator& navigator, QWidget* parent)
    : QWidget(parent), workspace_(&workspace), scene_(&scene), navigator_(&navigator) {
  setAttribute(Qt::WA_TransparentForMouseEvents);
  fade_.setSingleShot(true);
  connect(&fade_, &QTimer::timeout, this, [this] { show_refusal({}, {}); });
  connections_ += workspace.session.accepted.listen([this] { show_refusal({}, {}); });
  connections_ +=
      workspace.session.city_changed.listen([this](const SharedSnapshot& before, const Staleness& staleness) {
        const City& city = workspace_->session.snapshot()->city();
        const bool has_new_edit =
            before && !staleness.everything && city.recipe.edits.size() > before->city().recipe.edits.size();
        notice_ = has_new_edit ? side_effects_of_last_edit(city) : "";
        update();
      });
  connections_ += workspace.selection_changed.listen([this] { update(); });
  connections_ += workspace.problems_changed.listen([this] { update(); });
  connections_ += scene.drawn.listen([this] { update(); });
}

void Hud::show_refusal(const QString& reason, Vec2 pixel) {
  refusal_ = reason;
  refusal_at_ = pixel;
  reason.isEmpty() ? fade_.stop() : fade_.start(8000);
  update();
}

void Hud::set_marks_faults(bool marks) {
  marks_faults_ = marks;
  update();
}

void Hud::draw_selection(Sketch& sketch) const {
  constexpr std::size_t kMostOutlines = 300;
  const std::vector<Item>& items = workspace_->selection();
  for (const Item& item : items) {
    if (items.size() <= kMostOutlines) {
      sketch.item(item, kChosenColour);
    } else {
      sketch.dot(place_of(item, *workspace_->session.snapshot()), kChosenColour, 2.5);
    }
  }
}

void Hud::draw_faults(Sketch& sketch) const {
  for (const Problem& problem : workspace_->problems) {
    if (const std::optional<Vec2> pixel = problem.at ? sketch.pixel_at(*problem.at) : std::nullopt)
      sketch.knob(*pixel, kDangerColour, 10, "!");
  }
}

void Hud::draw_markers(Sketch& sketch) const {
  int labels_left = 60;
  for (const Marker& marker : workspace_->session.snapshot()->city().placements->markers) {
    sketch.marker(marker, kMarkerColour);
    const std::optional<Vec2> pixel = sketch.pixel_at(metres(marker.points[0]));
    if (pixel && rect().contains(point_of(*pixel).toPoint()) && labels_left-- > 0)
      sketch.label(*pixel - Vec2(6, 14), qt(marker.name));
  }
}

void Hud::draw_key(QPainter& painter) const {
  const std::vector<KeyLine>& key = scene_->key();
  const int step = fontMetrics().height() + 2;
  const int lines = std::min(count_of(key), height() / step - 2);
  if (lines <= 0) return;
  int widest = 0;
  for (const KeyLine& line : key) widest = std::max(widest, fontMetrics().horizontalAdvance(line.words));
  const QRect panel(10, height() - 22 - lines * step, widest + step + 20, lines * step + 12);
  painter.setPen(Qt::NoPen);
  painter.setBrush(kPanelColour);
  painter.drawRoundedRect(panel, 4, 4);
  painter.setPen(Qt::white);
  for (int i = 0; i < lines; ++i) {
    const QRect row(panel.left() + 8, panel.top() + 6 + i * step, panel.width(), step);
    const bool has_colour = key[i].colour.isValid();
    if (has_colour) painter.fillRect(row.left(), row.top() + 3, step - 6, step - 6, QColor(key[i].colour.rgb()));
    painter.drawText(row.adjusted(has_colour ? step : 0, 0, 0, 0), Qt::AlignVCenter, key[i].words);
  }
}

void Hud::draw_scale(QPainter& painter) const {
  const Viewpoint& viewpoint = workspace_->viewpoint;
  const double pixel = viewpoint.pixel_size(viewpoint.focus);
  double span = std::pow(10, std::floor(std::log10(150 * pixel)));
  for (const double factor : {2.0, 2.5}) span *= span * factor < 150 * pixel ? factor : 1;
  const QRectF bar(width() - 18 - span / pixel, height() - 20, span / pixel, 3);
  const QRectF panel = bar.adjusted(-8, -fontMetrics().height() - 6, 8, 7);
  painter.setPen(Qt::NoPen);
  painter.setBrush(kPanelColour);
  painter.drawRoundedRect(panel, 4, 4);
  painter.fillRect(bar, Qt::white);
  painter.setPen(Qt::white);
  painter.drawText(panel.adjusted(0, 3, 0, 0), Qt::AlignHCenter, QString("%1 m").arg(span));
}

void Hud::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  const Snapshot* snapshot = workspace_->session.snapshot();
  if (snapshot == nullptr) {
    painter.fillRect(rect(), palette().window());
    painter.drawText(rect(), Qt::AlignCenter,
                     workspace_->session.is_busy() ? "Making the city…" : "Choose File ▸ New to make a city.");
    return;
  }
  Sketch sketch(painter, workspace_->viewpoint, *snapshot);
  if (marks_faults_) draw_faults(sketch);
  if (navigator_->mode() == CameraMode::Walk) {
    sketch.label({0, 26}, navigator_->is_walking()
                              ? "W A S D walk, Shift runs, and the mouse looks.\nSpace pauses. Esc leaves."
                              : "Paused. Space or a click walks on. Esc leaves.");
  } else {
    if ((workspace_->layers & kMarkerLayer) != 0) draw_markers(sketch);
    sketch.line(workspace_->pointed_out, kChosenColour, Qt::DashLine);
    if (!workspace_->pointed_out.empty()) sketch.dot(workspace_->pointed_out[0], kChosenColour, 6);
    draw_selection(sketch);
  }
  draw_tool(sketch);
  draw_key(painter);
  if (navigator_->mode() == CameraMode::Map) draw_scale(painter);
  if (!notice_.isEmpty()) sketch.label({0, 0}, notice_, QColor(150, 95, 10, 240));
  if (!refusal_.isEmpty()) sketch.label(refusal_at_ + Vec2(0, 22), refusal_, QColor(170, 40, 35, 240));
}

}  // namespace cardo::app
