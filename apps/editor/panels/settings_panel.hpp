#pragma once

#include "forms/section.hpp"
#include "panels/help_pane.hpp"

class QPushButton;

namespace cardo::app {

/// The recipe's settings, a tab for each stage.
class SettingsPanel : public QWidget {
 public:
  SettingsPanel(Session& session, const std::function<void()>& choose_preset);

  const HelpPane& help() const { return *help_; }

 private:
  FormSource source_for(int group);
  void refresh();

  Session* session_;
  Recipe defaults_;
  std::vector<Setting> default_settings_;
  QPushButton* preset_;
  HelpPane* help_;
  Form* top_ = nullptr;
  std::vector<Section*> sections_;
  Connections connections_;
};

}  // namespace cardo::app
