#include "forms/section.hpp"

#include "forms/icons.hpp"

namespace cardo::app {

Section::Section(const QString& title, FormSource source, bool is_open)
    : source_(std::move(source)), toggle_(new QToolButton) {
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  column->setSpacing(4);
  column->addLayout(heading_);
  heading_->addWidget(toggle_, 1);
  toggle_->setCheckable(true);
  toggle_->setChecked(is_open);
  toggle_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
  toggle_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  toggle_->setStyleSheet(
      "QToolButton { border: none; border-radius: 3px; padding: 3px; font-weight: bold; background: palette(button); "
      "}");
  connect(toggle_, &QToolButton::toggled, this, [this] { refresh(); });
  set_title(title);
  refresh();
}

void Section::set_title(const QString& title) {
  toggle_->setText(QString(title).replace('&', "&&"));
  toggle_->setObjectName(title);
}

void Section::refresh() {
  const bool is_open = toggle_->isChecked();
  toggle_->setIcon(icon_of(is_open ? "open" : "closed"));
  if (is_open && form_ == nullptr) {
    form_ = new Form(source_);
    layout()->addWidget(form_);
  } else if (is_open) {
    form_->refresh();
  }
  if (form_ != nullptr) form_->setVisible(is_open);
}

}  // namespace cardo::app
