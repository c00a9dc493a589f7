#pragma once

#include <QTimer>
#include <QWidget>

#include "session/session.hpp"

namespace cardo::app {

/// Says what a setting does, and shows it: as small maps of its values, or as a street's cross-section.
class HelpPane : public QWidget {
 public:
  explicit HelpPane(Session& session);

  void explain(const Setting& setting);

  struct Map {
    QString caption;
    bool is_current = false;
    QImage picture;  ///< Null until it is drawn, or if that value gives no city.
  };
  const std::vector<Map>& maps() const { return maps_; }
  bool is_busy() const { return delay_.isActive() || worker_.is_busy(); }

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  void draw_maps();
  void paint_maps(QPainter& painter, const QRect& area) const;

  Session* session_;
  std::string key_;
  QString title_ = "Point at a setting";
  QString words_ = "This pane says what it does, and shows how low and high values look.";
  std::vector<Map> maps_;
  int round_ = 0;
  QTimer delay_;
  Worker worker_;
  Connections connections_;
};

}  // namespace cardo::app
