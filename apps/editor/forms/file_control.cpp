#include <QDateTime>
#include <QDragEnterEvent>
#include <QFileInfo>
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

QString filter_for(std::string_view key) {
  if (key == "osm.file") return "Maps (*.osm *.pbf *.bz2 *.gz *.geojson *.json *.zip)";
  if (key == "terrain.file")
    return "Elevation (*.png *.tif *.tiff *.asc *.hgt *.raw *.r16 *.zip *.jpg *.jpeg *.pgm *.ppm *.pam)";
  if (key.ends_with("kit")) return "Kits and models (*.json *.glb *.gltf *.obj *.fbx)";
  return key == "model" ? "Models (*.glb *.gltf *.obj *.fbx *.mesh.json)"
                        : "Pictures (*.png *.jpg *.jpeg *.pgm *.ppm *.pam)";
}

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

/// A slot that takes a file from a dialog or a drop, and shows it.
class FileControl : public Control {
 public:
  explicit FileControl(const Setting& setting) {
    setAcceptDrops(true);
    button_->setIconSize({kThumbnail, kThumbnail});
    button_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    button_->setStyleSheet("QPushButton { text-align: left; padding: 3px 6px; }");
    clear_ = icon_button("close", "Use no file", [this] { chosen("null", 0); });
    row().addWidget(button_, 1);
    row().addWidget(clear_);
    connect(button_, &QPushButton::clicked, this, [this, filter = filter_for(setting.key)] {
      const QString file = ask_file_to_open(window(), "Choose a file", filter);
      if (!file.isEmpty()) chosen(quoted(file), 0);
    });
  }

  void display(const Setting& setting) override {
    const auto* several = std::get_if<Paths*>(&setting.field);
    const Paths files = several != nullptr ? **several : Paths{*std::get<std::filesystem::path*>(setting.field)};
    const std::filesystem::path file = files.empty() ? "" : files[0];
    button_->setText(file.empty() ? "Choose or drop a file…" : text_of(file.filename()).replace('&', "&&"));
    button_->setToolTip(text_of(file));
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
  void dragEnterEvent(QDragEnterEvent* event) override { event->setAccepted(!dropped_file(*event).isEmpty()); }
  void dropEvent(QDropEvent* event) override {
    event->accept();
    chosen(quoted(dropped_file(*event)), 0);
  }

 private:
  QPushButton* button_ = new QPushButton;
  QToolButton* clear_ = nullptr;
  std::pair<std::filesystem::path, QDateTime> shown_;
  Worker reader_;
};

}  // namespace

Control* file_control(const Setting& setting) { return new FileControl(setting); }

}  // namespace cardo::app
