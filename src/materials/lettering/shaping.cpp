#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_OUTLINE_H
#include <raqm.h>

#include <new>
#include <span>

#include "base/error.hpp"
#include "materials/lettering/fonts.hpp"

namespace cardo {
namespace {

/// The em is this many of FreeType's 64ths of a pixel.
constexpr int kEm = 64 * 64;
constexpr double kUsualCapital = 0.71 * kEm;

/// A FreeType library may be used by one thread at a time, so each line of text has its own.
class Faces {
 public:
  explicit Faces(const std::vector<std::string_view>& fonts) {
    FT_Library library = nullptr;
    if (FT_Init_FreeType(&library) != 0) throw std::bad_alloc();
    library_.reset(library);
    for (const std::string_view bytes : fonts) {
      FT_Face& face = faces_.emplace_back();
      if (FT_New_Memory_Face(library, reinterpret_cast<const FT_Byte*>(bytes.data()),
                             static_cast<FT_Long>(bytes.size()), 0, &face) != 0)
        throw InputError("it is not a TrueType or OpenType font");
      if (!FT_IS_SCALABLE(face) || FT_Set_Char_Size(face, kEm, kEm, 72, 72) != 0)
        throw InputError("its letters are pictures, and not outlines");
    }
  }

  /// Null if none has it.
  FT_Face face_for(char32_t letter) const {
    const auto found = std::ranges::find_if(faces_, [&](FT_Face face) { return FT_Get_Char_Index(face, letter) != 0; });
    return found == faces_.end() ? nullptr : *found;
  }
  FT_Face last() const { return faces_.back(); }

 private:
  std::unique_ptr<FT_LibraryRec_, decltype(&FT_Done_FreeType)> library_{nullptr, FT_Done_FreeType};
  std::vector<FT_Face> faces_;  ///< The library owns them.
};

Vec2 point_of(const FT_Vector* at) { return {at->x, at->y}; }

void draw_outline(FT_Outline& outline, GlyphPen& pen) {
  const FT_Outline_Funcs steps{[](const FT_Vector* to, void* own) {
                                 static_cast<GlyphPen*>(own)->move_to(point_of(to));
                                 return 0;
                               },
                               [](const FT_Vector* to, void* own) {
                                 static_cast<GlyphPen*>(own)->line_to(point_of(to));
                                 return 0;
                               },
                               [](const FT_Vector* control, const FT_Vector* to, void* own) {
                                 static_cast<GlyphPen*>(own)->curve_to(point_of(control), point_of(to));
                                 return 0;
                               },
                               [](const FT_Vector* first, const FT_Vector* second, const FT_Vector* to, void* own) {
                                 static_cast<GlyphPen*>(own)->curve_to(point_of(first), point_of(second), point_of(to));
                                 return 0;
                               }};
  FT_Outline_Decompose(&outline, &steps, &pen);
  pen.finish();
}

}  // namespace

void check_font(std::string_view bytes) { const Faces faces({bytes}); }

Lettering shape_with(const std::vector<std::string_view>& fonts, const std::u32string& letters) {
  constexpr int kFlags = FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP;
  const Faces faces(fonts);
  const std::vector<std::uint32_t> codes(letters.begin(), letters.end());
  const std::unique_ptr<raqm_t, decltype(&raqm_destroy)> layout(raqm_create(), raqm_destroy);
  if (!layout || !raqm_set_text(layout.get(), codes.data(), codes.size())) throw std::bad_alloc();
  for (std::size_t i = 0; i < letters.size(); ++i) {
    FT_Face face = faces.face_for(letters[i]);
    raqm_set_freetype_face_range(layout.get(), face != nullptr ? face : faces.last(), i, 1);
  }
  raqm_set_freetype_load_flags(layout.get(), kFlags);
  if (!raqm_layout(layout.get())) throw std::bad_alloc();
  std::size_t count = 0;
  const raqm_glyph_t* glyphs = raqm_get_glyphs(layout.get(), &count);
  Lettering line;
  for (const raqm_glyph_t& glyph : std::span(glyphs, count)) {
    const bool is_drawn = FT_Load_Glyph(glyph.ftface, glyph.index, kFlags) == 0;
    if (glyph.index == 0 || !is_drawn) line.missing += letters.at(glyph.cluster);
    GlyphPen pen(line, Vec2(line.width, 0) + Vec2(glyph.x_offset, glyph.y_offset) / kUsualCapital, 1 / kUsualCapital);
    if (is_drawn) draw_outline(glyph.ftface->glyph->outline, pen);
    line.width += glyph.x_advance / kUsualCapital;
  }
  return line;
}

}  // namespace cardo
