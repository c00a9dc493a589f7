#pragma once

#include <QScrollArea>

#include "document/properties.hpp"
#include "forms/form.hpp"
#include "panels/district_names.hpp"
#include "session/workspace.hpp"

class QComboBox;
class QPushButton;

namespace cardo::app {

/// Shows the first of the selection, and changes all of it.
class Inspector : public QScrollArea {
 public:
  explicit Inspector(Workspace& workspace);

 private:
  std::vector<Setting> settings();
  void change(const Setting& setting, Gesture gesture);
  Scope scope() const;
  Edit aimed(Edit edit) const;
  void refresh();

  Workspace* workspace_;
  Properties properties_;
  DistrictNames districts_;
  /// A gesture keeps its first target, though what it changes may stop matching.
  std::pair<Gesture, Edit> running_;
  QLabel* heading_;
  QComboBox* scope_;
  Form* form_;
  QPushButton* reroll_;
  QPushButton* remove_;
  QPushButton* lock_;
  Connections connections_;
};

}  // namespace cardo::app
