#pragma once

#include <QScrollArea>

#include "document/properties.hpp"
#include "forms/form.hpp"
#include "forms/property_table.hpp"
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
  std::vector<Setting> stance_settings();
  void change_stance(const Setting& setting, Gesture gesture);
  Scope scope() const;
  Edit aimed(Edit edit) const;
  void refresh();
  /// What only buildings, props and markers have.
  void refresh_things();

  Workspace* workspace_;
  Properties properties_;
  DistrictNames districts_;
  /// A gesture keeps its first target, though what it changes may stop matching.
  std::pair<Gesture, Edit> running_;
  /// What the fields for place, angle and scale hold.
  struct {
    Coordinates place;
    double angle = 0;
    double scale = 1;
  } typed_;
  /// As things stood when a gesture began.
  struct {
    Gesture gesture = 0;
    Movables things;
    Stance stance;
  } moving_;
  QLabel* heading_;
  QComboBox* scope_;
  Form* form_;
  Form* stance_form_;
  PropertyTable* own_ = new PropertyTable;
  QPushButton* reroll_;
  QPushButton* remove_;
  QPushButton* lock_;
  Connections connections_;
};

}  // namespace cardo::app
