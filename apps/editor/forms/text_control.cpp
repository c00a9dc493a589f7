#include <QColorDialog>
#include <QLabel>
#include <QLineEdit>
#include <QRandomGenerator>
#include <QRegularExpression>

#include "document/settings/values.hpp"
#include "forms/control.hpp"
#include "forms/icons.hpp"
#include "session/text.hpp"

namespace cardo::app {
namespace {

/// A field for words, a seed, a colour, a pair of numbers or a list of places.
class TextControl : public Control {
 public:
  explicit TextControl(const Setting& setting) : form_(form_of(setting)) {
    field_->setMaxLength(std::numeric_limits<int>::max());
    row().addWidget(field_, 1);
    connect(field_, &QLineEdit::editingFinished, this, [this] { enter(); });
    if (form_ == Shape::Seed) {
      row().addWidget(icon_button(
          "dice", "Re-roll", [this] { chosen(std::to_string(QRandomGenerator::global()->bounded(1, 1'000'000)), 0); }));
    } else if (setting.key.ends_with("colour")) {
      swatch_ = icon_button("district", "Choose a colour", [this] { pick_colour(); });
      row().addWidget(swatch_);
    } else if (form_ != Shape::Words) {
      const bool is_range = std::holds_alternative<std::optional<Interval>*>(setting.field);
      const char* pair = is_range ? "auto, or low, high" : "auto, or x, y";
      if (std::holds_alternative<Coordinates*>(setting.field)) pair = "x, y";
      if (std::holds_alternative<std::optional<Position>*>(setting.field)) pair = "auto, or x, y, z";
      field_->setPlaceholderText(form_ == Shape::Places ? "x, y; x, y; …" : pair);
      row().addWidget(new QLabel(qt(setting.unit)));
    }
  }

  void display(const Setting& setting) override {
    if (field_->isModified()) return;
    QString text = qt(value_text(setting)).remove(' ');
    text = text.replace("],[", "; ").remove('[').remove(']').replace(',', ", ").remove("\"auto\"");
    if (form_ == Shape::Words) text = qt(*std::get<std::string*>(setting.field));
    if (text != field_->text()) field_->setText(text);
    if (swatch_ == nullptr || !QColor::isValidColor(text)) return;
    QPixmap patch(32, 32);
    patch.fill(QColor(text));
    swatch_->setIcon(patch);
  }

 private:
  enum class Shape : std::uint8_t { Words, Seed, Pair, Places };

  static Shape form_of(const Setting& setting) {
    if (std::holds_alternative<std::string*>(setting.field)) return Shape::Words;
    if (std::holds_alternative<std::int64_t*>(setting.field)) return Shape::Seed;
    return std::holds_alternative<PointList*>(setting.field) ? Shape::Places : Shape::Pair;
  }

  static std::string pair_of(const QString& text) {
    QStringList numbers = text.split(QRegularExpression(R"([\s,\[\]()]+)"), Qt::SkipEmptyParts);
    for (QString& number : numbers) number = qt(quoted(number));
    return "[" + numbers.join(',').toStdString() + "]";
  }

  void enter() {
    if (!field_->isModified()) return;
    field_->setModified(false);
    const QString text = field_->text().trimmed();
    if (form_ == Shape::Places) {
      std::string places;
      for (const QString& place : text.split(';', Qt::SkipEmptyParts))
        places += (places.empty() ? "" : ",") + pair_of(place);
      chosen("[" + places + "]", 0);
    } else if (form_ == Shape::Pair) {
      chosen(text.isEmpty() || text == "auto" ? quoted("auto") : pair_of(text), 0);
    } else {
      chosen(quoted(text), 0);
    }
  }

  void pick_colour() {
    const QColor colour = QColorDialog::getColor(QColor(field_->text()), window());
    if (colour.isValid()) chosen(quoted(colour.name()), 0);
  }

  Shape form_;
  QLineEdit* field_ = new QLineEdit;
  QToolButton* swatch_ = nullptr;
};

}  // namespace

std::string quoted(const QString& text) { return json_of(text); }

Control* text_control(const Setting& setting) { return new TextControl(setting); }

}  // namespace cardo::app
