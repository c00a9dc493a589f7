#pragma once

#include <QString>

#include "model/settings/recipe.hpp"

class QWidget;

namespace cardo::app {

struct ExportChoice {
  static constexpr const char* kPresentView = "present camera";

  int format = 0;  ///< In the dialog's list.
  Recipe options;  ///< Its settings of export and render.
  std::string view = kPresentView;

  QString ending() const;
};

/// False if the user cancels.
bool ask_how_to_export(QWidget* parent, ExportChoice& choice);

}  // namespace cardo::app
