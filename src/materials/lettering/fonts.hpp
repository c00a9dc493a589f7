#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "geometry/polyline.hpp"

namespace cardo {

/// A line of text as outlines, in heights of a capital from the left end of its baseline.
struct Lettering {
  std::vector<Polyline> rings;  ///< Counter-clockwise round the ink. They may overlap.
  double width = 0;
  std::u32string missing;  ///< The letters that no font has. Each is drawn as a box.
};

/// The user's fonts, and then the built-in Latin one. Safe on any thread.
class Fonts {
 public:
  Fonts() = default;
  /// Each is the bytes of a file that `check_font` has passed.
  explicit Fonts(std::vector<std::shared_ptr<const std::string>> files) : files_(std::move(files)) {}

  /// Bytes that are not UTF-8 count as missing letters.
  Lettering shape(std::string_view words) const;

  bool operator==(const Fonts&) const = default;

 private:
  std::vector<std::shared_ptr<const std::string>> files_;
};

/// Turns the steps of a glyph's outline into rings.
class GlyphPen {
 public:
  /// A point of the glyph lies at `origin` plus `scale` times itself.
  GlyphPen(Lettering& line, Vec2 origin, double scale) : line_(&line), origin_(origin), scale_(scale) {}

  void move_to(Vec2 to) { line_->rings.push_back({placed(to)}); }
  void line_to(Vec2 to) { line_->rings.back().push_back(placed(to)); }
  void curve_to(Vec2 control, Vec2 to);
  void curve_to(Vec2 first, Vec2 second, Vec2 to);
  /// Fonts differ in the way that their outlines run.
  void finish();

 private:
  Vec2 placed(Vec2 at) const { return origin_ + at * scale_; }

  Lettering* line_;
  Vec2 origin_;
  double scale_;
  std::size_t first_ = line_->rings.size();
};

// The module "fonts".
/// Throws `InputError` unless the bytes are a font with outlines.
void check_font(std::string_view bytes);
/// Joins and orders the letters as their scripts need. Each takes the first of the fonts that has it.
Lettering shape_with(const std::vector<std::string_view>& fonts, const std::u32string& letters);

}  // namespace cardo
