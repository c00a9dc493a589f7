#include <QDateTime>
#include <QDragEnterEvent>
#include <QFileInfo>
#include <QJsonArray>
#include <QJsonDocument>
#include <QPushButton>

#include "formats/input_files.hpp"
#include "forms/control.hpp"
#include "forms/file_dialogs.hpp"
#include "forms/icons.hpp"
#include "session/text.hpp"
#include "session/worker.hpp"

namespace cardo::app {
namespace {

constexpr int kThumbnail = 36;

/// Null for a file that is not a picture.
QImage thumbnail_of(const std::filesystem::path& file) {
  constexpr int kSide = 3 * kThumbnail;
  try {
    const Picture picture = read_picture(file, "");
    QImage image(kSide, kSide, QImage::Format_ARGB32);
    for (int y = 0; y < kSide; ++y) {
      for (int x = 0; x < kSide; ++x) {
        const auto [red, green, blue, alpha] =
            picture.colour(x * picture.columns() / kSide, y * picture.rows() / kSide);
        image.setPixel(x, y, qRgba(red / 257, green / 257, blue / 257, alpha / 257));
      }
    }
    return image;
  } catch (const InputError&) {
    return {};
  }
}

/// A slot that takes a file, or several, from a dialog or a drop, and shows the first.
class FileControl : public Control {
 public:
  explicit FileControl(const Setting& setting) : takes_several_(std::holds_alternative<Paths*>(setting.field)) {
    setAcceptDrops(true);
    button_->setIconSize({kThumbnail, kThumbnail});
    button_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    button_->setMinimumWidth(120);
    button_->setStyleSheet("QPushButton { text-align: left; padding: 3px 6px; }");
    clear_ = icon_button("close", "Use no file", [this] { chosen("null", 0); });
    row().addWidget(button_, 1);
    row().addWidget(clear_);
    connect(button_, &QPushButton::clicked, this, [this, filter = filter_for(setting.key)] {
      choose(takes_several_ ? ask_files_to_open(window(), "Choose files", filter)
                            : QStringList{ask_file_to_open(window(), "Choose a file", filter)});
    });
  }

  void display(const Setting& setting) override {
    const auto* several = std::get_if<Paths*>(&setting.field);
    const Paths files = several != nullptr ? **several : Paths{*std::get<std::filesystem::path*>(setting.field)};
    const std::filesystem::path file = files.empty() ? "" : files[0];
    QString name = text_of(file.filename()).replace('&', "&&");
    if (files.size() > 1) name += QString(" and %1 more").arg(files.size() - 1);
    button_->setText(file.empty() ? "Choose or drop a file…" : name);
    QStringList paths;
    for (const std::filesystem::path& one : files) paths.push_back(text_of(one));
    button_->setToolTip(paths.join('\n'));
    clear_->setVisible(!file.empty());
    const std::pair state(file, QFileInfo(text_of(file)).lastModified());
    if (std::exchange(shown_, state) == state) return;
    button_->setIcon({});
    if (file.empty()) return;
    reader_.run([this, state](const std::atomic<bool>& /*stop*/) -> Worker::Finish {
      return [this, state, image = thumbnail_of(state.first)] {
        if (shown_ == state) button_->setIcon(image.isNull() ? icon_of("file") : QIcon(QPixmap::fromImage(image)));
      };
    });
  }

 protected:
  void dragEnterEvent(QDragEnterEvent* event) override {
    const qsizetype count = dropped_files(*event).size();
    event->setAccepted(count == 1 || (count > 1 && takes_several_));
  }
  void dropEvent(QDropEvent* event) override {
    event->accept();
    choose(dropped_files(*event));
  }

 private:
  void choose(const QStringList& files) {
    if (files.value(0).isEmpty()) return;
    chosen(takes_several_ ? QJsonDocument(QJsonArray::fromStringList(files)).toJson().toStdString() : quoted(files[0]),
           0);
  }

  bool takes_several_;
  QPushButton* button_ = new QPushButton;
  QToolButton* clear_ = nullptr;
  std::pair<std::filesystem::path, QDateTime> shown_;
  Worker reader_;
};

}  // namespace

Control* file_control(const Setting& setting) { return new FileControl(setting); }

}  // namespace cardo::app
