#include <QAbstractItemView>
#include <QComboBox>
#include <QStyledItemDelegate>

#include "document/settings/labels.hpp"
#include "forms/control.hpp"
#include "forms/file_dialogs.hpp"
#include "forms/icons.hpp"
#include "session/text.hpp"

namespace cardo::app {
namespace {

/// Shows the pictures in an open list larger than the closed box does.
class PictureRows : public QStyledItemDelegate {
 public:
  using QStyledItemDelegate::QStyledItemDelegate;

 protected:
  void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override {
    QStyledItemDelegate::initStyleOption(option, index);
    option->decorationSize = {112, 63};
  }
};

/// A list of choices. One for a style or a model also offers a file.
class ChoiceControl : public Control {
 public:
  explicit ChoiceControl(const Setting& setting)
      : takes_file_(std::holds_alternative<std::filesystem::path*>(setting.field)),
        takes_model_(setting.key.ends_with("model")) {
    box_->setFocusPolicy(Qt::StrongFocus);
    box_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box_->setMinimumContentsLength(8);
    box_->setItemDelegate(new PictureRows(this));
    box_->setStyleSheet("QComboBox { combobox-popup: 0; }");
    row().addWidget(box_, 1);
    connect(box_, &QComboBox::activated, this, [this](int index) { choose(index); });
  }

  void display(const Setting& setting) override {
    QStringList choices;
    for (const std::string_view choice : setting.choices) choices.push_back(qt(choice));
    if (std::exchange(choices_, choices) != choices) {
      box_->clear();
      for (const QString& choice : choices)
        box_->addItem(picture_of(setting.key, choice), qt(label_of(choice.toStdString())));
      if (takes_file_) box_->addItem("From a file…");
      if (!picture_of(setting.key, choices.value(1)).isNull()) box_->view()->setMinimumWidth(250);
    }
    const QString value = word_in(setting);
    box_->setPlaceholderText(value.isEmpty() || value == "auto" ? "Auto" : value);
    shown_ = static_cast<int>(choices.indexOf(value));
    box_->setCurrentIndex(shown_);
  }

 private:
  QString word_in(const Setting& setting) const {
    if (takes_file_) return text_of(std::get<std::filesystem::path*>(setting.field)->filename());
    const auto* choice = std::get_if<std::shared_ptr<Choice>>(&setting.field);
    return qt(choice != nullptr ? (*choice)->word() : *std::get<std::string*>(setting.field));
  }

  void choose(int index) {
    if (index < choices_.size()) {
      chosen(quoted(choices_[index]), 0);
      return;
    }
    box_->setCurrentIndex(shown_);
    const QString file =
        takes_model_ ? ask_file_to_open(window(), "Choose a model", "Models (*.glb *.gltf *.obj *.fbx *.mesh.json)")
                     : ask_file_to_open(window(), "Choose a style", "Styles (*.style)");
    if (!file.isEmpty()) chosen(quoted(file), 0);
  }

  bool takes_file_;
  bool takes_model_;
  QStringList choices_;
  int shown_ = -1;
  QComboBox* box_ = new WheelProof<QComboBox>;
};

}  // namespace

Control* choice_control(const Setting& setting) { return new ChoiceControl(setting); }

}  // namespace cardo::app
