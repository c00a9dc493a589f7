#include <QLabel>
#include <QLineEdit>
#include <QSlider>

#include "document/settings/scale.hpp"
#include "document/settings/values.hpp"
#include "forms/control.hpp"
#include "session/session.hpp"
#include "session/text.hpp"

namespace cardo::app {
namespace {

constexpr int kNotches = 1000;

/// A slider with a field. The field also takes "auto", and two sides for a size.
class NumberControl : public Control {
 public:
  explicit NumberControl(const Setting& setting) : scale_(scale_of(setting)) {
    slider_->setOrientation(Qt::Horizontal);
    slider_->setRange(0, kNotches);
    slider_->setSingleStep(
        is_whole(setting) ? std::max(20, static_cast<int>(kNotches / (setting.range.high - setting.range.low))) : 20);
    slider_->setPageStep(std::max(100, slider_->singleStep()));
    slider_->setFocusPolicy(Qt::StrongFocus);
    slider_->setMinimumWidth(60);
    field_->setFixedWidth(fontMetrics().horizontalAdvance("-00000") + 8);
    field_->setAlignment(Qt::AlignRight);
    field_->setPlaceholderText("auto");
    auto* unit = new QLabel(qt(setting.unit).replace("degrees", "°").replace("times", "×"));
    unit->setMinimumWidth(fontMetrics().horizontalAdvance("m²"));
    row().addWidget(slider_, 1);
    row().addWidget(field_);
    row().addWidget(unit);

    connect(slider_, &QSlider::sliderPressed, this, [this] { gesture_ = Session::new_gesture(); });
    connect(slider_, &QSlider::valueChanged, this, [this] { slide(); });
    connect(field_, &QLineEdit::editingFinished, this, [this] { enter(); });
  }

  void display(const Setting& setting) override {
    if (slider_->isSliderDown() || field_->isModified()) return;
    QString text = qt(value_text(setting)).remove(' ');
    const bool is_auto = text.startsWith('"');
    text = is_auto ? "" : text.remove('[').remove(']').replace(',', "×");
    field_->setText(text);
    field_->setCursorPosition(0);
    const QSignalBlocker quiet(slider_);
    const double value = text.section("×", 0, 0).toDouble();
    if (is_auto || value != value_here())
      slider_->setValue(is_auto ? 0 : static_cast<int>(std::round(scale_.share_of(value) * kNotches)));
  }

 private:
  static bool is_whole(const Setting& setting) {
    return std::holds_alternative<int*>(setting.field) || std::holds_alternative<std::optional<int>*>(setting.field);
  }

  static Scale scale_of(const Setting& setting) {
    const bool is_size = std::holds_alternative<Extent*>(setting.field);
    return Scale(is_size ? Interval{setting.range.low, 10'000} : setting.range, is_whole(setting));
  }

  double value_here() const { return scale_.value_at(slider_->value() / double{kNotches}); }

  void slide() {
    const QString text = QString::number(value_here(), 'g', 10);
    if (text == field_->text()) return;
    field_->setText(text);
    chosen(text.toStdString(), slider_->isSliderDown() ? gesture_ : 0);
  }

  void enter() {
    if (!field_->isModified()) return;
    field_->setModified(false);
    QString text = field_->text().toLower().remove(' ').replace("×", "x").replace(',', '.');
    const auto json_of = [](const QString& word) {
      bool is_number = false;
      const double number = word.toDouble(&is_number);
      return is_number && std::isfinite(number) ? QString::number(number, 'g', 15).toStdString()
                                                : quoted(word.isEmpty() ? "auto" : word);
    };
    const QStringList sides = text.split('x');
    chosen(sides.size() == 2 ? "[" + json_of(sides[0]) + "," + json_of(sides[1]) + "]" : json_of(text), 0);
  }

  Scale scale_;
  QSlider* slider_ = new WheelProof<QSlider>;
  QLineEdit* field_ = new QLineEdit;
  Gesture gesture_ = 0;
};

}  // namespace

Control* number_control(const Setting& setting) { return new NumberControl(setting); }

}  // namespace cardo::app
