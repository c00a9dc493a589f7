#pragma once

#include <QImage>
#include <memory>
#include "document/snapping.hpp"
#include "session/session.hpp"

namespace cardo::app {

/// What lies under the map's features to draw by.
struct Underlay {
  QImage picture;  ///< Null for none.
  Coordinates centre;
  double width = 500;  ///< Metres.
  double angle = 0;    ///< Degrees anticlockwise.
  double opacity = 0.6;
  double grid = 0;
};

/// The reference image and the snapping. They are saved with the city, and change nothing in it.
class DrawingAids {
 public:
  explicit DrawingAids(Session& session);

  /// Bound to its values. Call `commit` after changing one.
  std::vector<Setting> settings();
  void commit();
  /// Lays a picture over a box of the map.
  void set_picture(const std::filesystem::path& file, const Box& box);

  Snapping snapping() const { return {values_.grid, angles_, to_things_ == "yes"}; }
  /// Null if there is nothing to show.
  const std::shared_ptr<const Underlay>& underlay() const { return underlay_; }
  bool is_busy() const { return reader_.is_busy(); }

  Signal<> changed;

 private:
  void restore();
  void read_picture_file();
  void publish();

  Session* session_;
  Underlay values_;
  std::filesystem::path file_;
  std::filesystem::path read_file_;  ///< The one that the picture is of.
  double angles_ = 0;
  std::string to_things_ = "yes";
  std::shared_ptr<const Underlay> underlay_;
  Worker reader_;
  Connections connections_;
};

}  // namespace cardo::app
