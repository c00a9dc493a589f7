#pragma once

#include "forms/form.hpp"

namespace cardo::app {

/// A form under a heading that folds it away. The form is made when it is first opened.
class Section : public QWidget {
 public:
  Section(const QString& title, FormSource source, bool is_open);

  void set_title(const QString& title);
  /// Beside the heading.
  void add_button(QWidget* button) { heading_->addWidget(button); }
  void refresh();

 private:
  FormSource source_;
  QHBoxLayout* heading_ = new QHBoxLayout;
  QToolButton* toggle_;
  Form* form_ = nullptr;
};

}  // namespace cardo::app
