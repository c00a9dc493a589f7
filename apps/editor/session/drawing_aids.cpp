#include "session/drawing_aids.hpp"

#include <QBuffer>
#include <QJsonDocument>
#include <QJsonObject>
#include "document/settings/values.hpp"
#include "formats/input_files.hpp"
#include "session/text.hpp"

namespace cardo::app {
namespace {

constexpr const char* kAidsFile = "editor/aids.json";
constexpr const char* kReferenceFile = "editor/reference.png";

QImage reference_in(const std::filesystem::path& file) {
  constexpr int kLargest = 4096;
  const Picture picture = read_picture(file, "the reference image");
  QImage image(picture.columns(), picture.rows(), QImage::Format_ARGB32);
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) {
      const auto [red, green, blue, alpha] = picture.colour(x, y);
      image.setPixel(x, y, qRgba(red / 257, green / 257, blue / 257, alpha / 257));
    }
  }
  if (std::max(image.width(), image.height()) <= kLargest) return image;
  return image.scaled(kLargest, kLargest, Qt::KeepAspectRatio, Qt::SmoothTransformation);
}

}  // namespace

DrawingAids::DrawingAids(Session& session) : session_(&session) {
  connections_ += session.city_changed.listen([this](const SharedSnapshot& before, const Staleness& /*staleness*/) {
    if (!before) restore();
  });
  reader_.on_failure = [this](const QString& reason) {
    session_->failed("The reference image could not be read.", sentence(reason));
    file_ = read_file_;
    commit();
  };
}

std::vector<Setting> DrawingAids::settings() {
  return {
      {"snap.grid", &values_.grid, "m", {0, 100}, "Drawn points keep to a grid of this size; 0 is none"},
      {"snap.angle_step", &angles_, "degrees", {0, 90}, "Drawn sides turn by multiples of this; 0 is none"},
      {"snap.to_things", &to_things_, "", {}, "Drawn points go to nodes, corners and streets near them", {"yes", "no"}},
      {"reference.image", &file_, "", {}, "A plan or a sketch to draw over. It is kept at up to 4,096 pixels a side"},
      {"reference.image_centre", &values_.centre, "m", kOnMap},
      {"reference.image_width", &values_.width, "m", {1, 30'000}, "The ground that it covers from side to side"},
      {"reference.image_angle", &values_.angle, "degrees", {-180, 180}, "Anticlockwise"},
      {"reference.opacity", &values_.opacity, "", {0, 1}}};
}

void DrawingAids::set_picture(const std::filesystem::path& file, const Box& box) {
  file_ = file;
  read_file_.clear();
  values_.centre = {box.centre().x, box.centre().y};
  values_.width = box.size().x;
  commit();
}

void DrawingAids::commit() {
  if (file_ != read_file_) read_picture_file();
  std::string json;
  for (const Setting& setting : settings())
    json += (json.empty() ? "{\"" : ",\"") + setting.key + "\":" + value_text(setting);
  session_->set_editor_file(kAidsFile, json + "}");
  publish();
}

void DrawingAids::read_picture_file() {
  reader_.run([this, file = file_](const std::atomic<bool>& /*stop*/) -> Worker::Finish {
    const QImage picture = file.empty() ? QImage() : reference_in(file);
    QBuffer png;
    picture.save(&png, "PNG");
    return [this, file, picture, bytes = png.data().toStdString()] {
      if (file != file_) return;
      read_file_ = file;
      values_.picture = picture;
      session_->set_editor_file(kReferenceFile, bytes);
      publish();
    };
  });
}

void DrawingAids::restore() {
  values_ = {};
  file_.clear();
  angles_ = 0;
  to_things_ = "yes";
  const QJsonObject saved =
      QJsonDocument::fromJson(QByteArray::fromStdString(session_->editor_file(kAidsFile))).object();
  for (const Setting& setting : settings()) {
    if (!saved.contains(qt(setting.key))) continue;
    try {
      assign_text(setting, json_of(saved[qt(setting.key)]));
    } catch (const InputError& error) {
      session_->failed("A drawing aid could not be restored.", sentence(error.what()));
    }
  }
  read_file_ = file_;
  publish();
  if (file_.empty()) return;
  reader_.run([this, file = file_,
               bytes = session_->editor_file(kReferenceFile)](const std::atomic<bool>& /*stop*/) -> Worker::Finish {
    return [this, file, picture = QImage::fromData(QByteArray::fromStdString(bytes), "PNG")] {
      if (file == file_) values_.picture = picture;
      publish();
    };
  });
}

void DrawingAids::publish() {
  underlay_ = values_.picture.isNull() && values_.grid == 0 ? nullptr : std::make_shared<const Underlay>(values_);
  changed();
}

}  // namespace cardo::app
