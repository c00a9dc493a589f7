#include "materials/lettering.hpp"

#include <cctype>

#include "base/lists.hpp"

namespace cardo::textures {
namespace {

constexpr double kSignLetter = 0.56;

/// A capital's strokes, as x from 0 to 4 and y from 0 to 6 for each point. A space lifts the pen.
std::string_view strokes_of(char letter) {
  constexpr std::string_view kLetters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-";
  constexpr std::string_view kStrokes =
      "002640 1232,00063645443303 3342413000,4536160501103041,00063645413000,46060040 0333,460600 0333,"
      "45361605011030414323,0006 4046 0343,2026 1030 1636,4641301001,0006 460340,060040,0006224640,00064046,"
      "100105163645413010,00063645443303,100105163645413010 2240,00063645443303 2340,453616050413334241301001,"
      "0646 2620,060110304146,062046,0610243046,0046 0640,062346 2320,06460040,100105163645413010,152620 1030,"
      "05163645440040,05163645443323 334241301001,30360242,4606033342413000,36160501103041423303,064610,"
      "13040516364544331302011030414233,10304145361605041343,1333,";
  const std::size_t index = kLetters.find(static_cast<char>(std::toupper(static_cast<unsigned char>(letter))));
  if (index == std::string_view::npos) return {};
  std::string_view rest = kStrokes;
  for (std::size_t i = 0; i < index; ++i) rest.remove_prefix(rest.find(',') + 1);
  return rest.substr(0, rest.find(','));
}

}  // namespace

void write(Canvas& canvas, std::string_view words, Vec2 middle, double height, const Ink& ink) {
  const Vec2 unit = Vec2(0.91, 1) * (height / 6);
  for (int i = 0; i < count_of(words); ++i) {
    const Vec2 origin =
        middle + Vec2((i + 0.5 - count_of(words) / 2.0) * kLetterAdvance * height, 0) - Vec2(2, 3) * unit;
    const std::string_view strokes = strokes_of(words[i]);
    const auto point = [&](int at) { return origin + Vec2(strokes[at] - '0', strokes[at + 1] - '0') * unit; };
    for (int at = 0; at + 2 < count_of(strokes);) {
      const bool lift = strokes[at + 2] == ' ';
      if (!lift) canvas.stroke(point(at), point(at + 2), unit.x, ink);
      at += lift ? 3 : 2;
    }
  }
}

double sign_width(std::string_view words) { return (count_of(words) + 1) * kLetterAdvance * kSignLetter; }

Canvas sign(std::string_view words, Colour board, int first_row) {
  Canvas canvas({sign_width(words), 1}, 512, kSignRows, {board}, first_row);
  write(canvas, words, canvas.size() / 2.0, kSignLetter, {Colour(board.g > 0.4F ? 0.02F : 0.9F)});
  return canvas;
}

}  // namespace cardo::textures
