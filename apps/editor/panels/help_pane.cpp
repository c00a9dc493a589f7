#include "panels/help_pane.hpp"

#include <QPainter>

#include "base/lists.hpp"
#include "document/settings/labels.hpp"
#include "panels/diagrams.hpp"
#include "session/text.hpp"

namespace cardo::app {

HelpPane::HelpPane(Session& session) : session_(&session) {
  setFixedHeight(14 * fontMetrics().height() + 8);
  delay_.setSingleShot(true);
  delay_.setInterval(200);
  connect(&delay_, &QTimer::timeout, this, [this] { draw_maps(); });
  connections_ += session.settings_changed.listen([this] {
    delay_.start();
    update();
  });
}

void HelpPane::explain(const Setting& setting) {
  if (setting.key == key_) return;
  key_ = setting.key;
  title_ = qt(label_of(key_));
  words_ = setting.help.empty() ? "As for the whole city, but only here." : sentence(qt(setting.help));
  if (std::holds_alternative<Curve*>(setting.field))
    words_ =
        "Reshapes the heights, from the lowland to the top. Click to add a point, drag to move it, and right-click to "
        "remove it.";
  maps_.clear();
  ++round_;
  worker_.cancel();
  delay_.start();
  update();
}

void HelpPane::draw_maps() {
  // The city itself comes first.
  if (session_->is_busy()) {
    delay_.start();
    return;
  }
  std::vector<Example> examples = examples_of(key_, session_->settings());
  maps_.resize(examples.size());
  for (int i = 0; i < count_of(examples); ++i)
    maps_[i] = {qt(examples[i].caption), examples[i].is_current, maps_[i].picture};
  update();
  worker_.cancel();
  worker_.run(
      [this, round = ++round_, examples = std::move(examples)](const std::atomic<bool>& stop) -> Worker::Finish {
        Context context(0, until(stop));
        for (int i = 0; i < count_of(examples); ++i) {
          QImage picture;
          try {
            picture = draw_example(examples[i], 256, context);
          } catch (const InputError&) {
            picture = {};
          }
          worker_.post([=, this] {
            if (round == round_) maps_[i].picture = picture;
            update();
          });
        }
        return nullptr;
      });
}

void HelpPane::paint_maps(QPainter& painter, const QRect& area) const {
  constexpr int kGap = 5;
  const int line = fontMetrics().height();
  const int rows = maps_.size() > 4 ? 2 : 1;
  const int columns = (count_of(maps_) + rows - 1) / rows;
  const int step = (area.width() + kGap) / columns;
  const int tall = std::min(step - kGap + line, (area.height() + kGap) / rows - kGap);
  for (int i = 0; i < count_of(maps_); ++i) {
    const QRect cell(area.left() + i % columns * step, area.top() + i / columns * (tall + kGap), step - kGap, tall);
    const QRect frame = cell.adjusted(0, 0, 0, -line);
    const QImage& picture = maps_[i].picture;
    painter.fillRect(cell, maps_[i].is_current ? palette().highlight() : palette().button());
    const int cropped = picture.height() * frame.height() / std::max(1, frame.width());
    if (!picture.isNull())
      painter.drawImage(
          frame, picture.copy(0, (picture.height() - cropped) / 2, picture.width(), cropped)
                     .scaled(frame.size() * devicePixelRatioF(), Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
    painter.drawText(cell, Qt::AlignHCenter | Qt::AlignBottom, maps_[i].caption);
  }
}

void HelpPane::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.fillRect(rect(), palette().base());
  QRect area = rect().adjusted(8, 6, -8, -6);
  QRect used;
  painter.setPen(palette().placeholderText().color());
  painter.drawText(area, Qt::AlignRight, qt(key_));
  painter.setPen(palette().text().color());
  QFont bold = font();
  bold.setBold(true);
  painter.setFont(bold);
  painter.drawText(area, Qt::AlignLeft, title_, &used);
  painter.setFont(font());
  area.setTop(used.bottom() + 3);
  painter.drawText(area, Qt::TextWordWrap, words_, &used);
  area.setTop(used.bottom() + 6);
  if (const Profile* profile = profile_of(key_, session_->settings())) draw_cross_section(painter, area, *profile);
  if (!maps_.empty()) paint_maps(painter, area);
}

}  // namespace cardo::app
