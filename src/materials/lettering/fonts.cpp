#include "materials/lettering/fonts.hpp"

#include <utf8.h>

#include <cstdlib>
#include <span>

#include "base/lists.hpp"

// stb_truetype trusts its input, so it reads only the built-in font.
#define STB_TRUETYPE_IMPLEMENTATION
#define STBTT_STATIC
#include <stb_truetype.h>

namespace cardo {
namespace {

constexpr std::string_view kLatinFont =
#include "materials/latin_font.inc"
    ;

Lettering shape_in_latin(const std::u32string& letters) {
  stbtt_fontinfo font{};
  stbtt_InitFont(&font, reinterpret_cast<const unsigned char*>(kLatinFont.data()), 0);
  int capital = 1;
  stbtt_GetCodepointBox(&font, 'H', nullptr, nullptr, nullptr, &capital);
  Lettering line;
  for (const char32_t letter : letters) {
    const int glyph = stbtt_FindGlyphIndex(&font, static_cast<int>(letter));
    if (glyph == 0) line.missing += letter;
    stbtt_vertex* steps = nullptr;
    const int count = stbtt_GetGlyphShape(&font, glyph, &steps);
    const std::unique_ptr<stbtt_vertex, decltype(&std::free)> owner(steps, std::free);
    GlyphPen pen(line, {line.width, 0}, 1.0 / capital);
    for (const stbtt_vertex& step : std::span(steps, count)) {
      if (step.type == STBTT_vmove) pen.move_to({step.x, step.y});
      if (step.type == STBTT_vline) pen.line_to({step.x, step.y});
      if (step.type == STBTT_vcurve) pen.curve_to({step.cx, step.cy}, {step.x, step.y});
    }
    pen.finish();
    int advance = 0;
    stbtt_GetGlyphHMetrics(&font, glyph, &advance, nullptr);
    line.width += 1.0 * advance / capital;
  }
  return line;
}

}  // namespace

void GlyphPen::curve_to(Vec2 control, Vec2 to) {
  const Vec2 from = (line_->rings.back().back() - origin_) / scale_;
  curve_to(mix(from, control, 2.0 / 3), mix(to, control, 2.0 / 3), to);
}

void GlyphPen::curve_to(Vec2 first, Vec2 second, Vec2 to) {
  constexpr int kSteps = 4;
  const Vec2 from = line_->rings.back().back();
  for (int i = 1; i <= kSteps; ++i) {
    const double share = 1.0 * i / kSteps;
    const Vec2 middle = mix(placed(first), placed(second), share);
    line_->rings.back().push_back(mix(mix(mix(from, placed(first), share), middle, share),
                                      mix(middle, mix(placed(second), placed(to), share), share), share));
  }
}

void GlyphPen::finish() {
  const std::span rings = std::span(line_->rings).subspan(first_);
  double area = 0;
  for (const Polyline& ring : rings) {
    for (int i = 0; i < count_of(ring); ++i) area += cross(ring[i] - origin_, cyclic(ring, i + 1) - origin_);
  }
  if (area >= 0) return;
  for (Polyline& ring : rings) std::ranges::reverse(ring);
}

Lettering Fonts::shape(std::string_view words) const {
  std::string valid;
  utf8::replace_invalid(words.begin(), words.end(), std::back_inserter(valid));
  std::u32string letters;
  utf8::unchecked::utf8to32(valid.begin(), valid.end(), std::back_inserter(letters));
  std::ranges::replace_if(letters, [](char32_t letter) { return letter < U' '; }, U' ');
  if (files_.empty() || letters.empty()) return shape_in_latin(letters);
  std::vector<std::string_view> fonts;
  fonts.reserve(files_.size() + 1);
  for (const std::shared_ptr<const std::string>& file : files_) fonts.emplace_back(*file);
  fonts.push_back(kLatinFont);
  return shape_with(fonts, letters);
}

}  // namespace cardo
