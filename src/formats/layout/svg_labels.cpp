#include "formats/layout/svg_labels.hpp"

#include <fmt/format.h>

#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "geometry/grids/spatial_index.hpp"
#include "geometry/segment.hpp"
#include "model/derived/strokes.hpp"

namespace cardo {
namespace {

class Labeller {
 public:
  explicit Labeller(const Box& bounds) : bounds_(bounds), index_(bounds, 50) {}

  /// Writes the name wherever there is room, about every 500 m.
  void label(const Polyline& line, const std::string& name, double size) {
    const double half = 0.29 * size * count_of(name);
    const double room = length_of(line);
    // Starting in the middle centres the name on a short street.
    for (double station = half + std::fmod(room / 2 - half, 250); room > 2 * half && station <= room - half;) {
      station += place(slice(line, station - half, station + half), name, size) ? 500 : 12;
    }
  }

  const std::string& text() const { return text_; }

 private:
  bool place(const Polyline& under, const std::string& name, double size) {
    Vec2 from = under.front();
    Vec2 to = under.back();
    if (std::ranges::any_of(under, [&](Vec2 at) {
          return distance_to_segment(at, from, to) > 0.55 * size || bounds_.depth_of(at) < size;
        }))
      return false;
    const Polyline marks = resample({from, to}, size);
    bool crowded = false;
    index_.for_each_near(Box::between(from, to).grown(2 * size),
                         [&](int i) { crowded = crowded || distance_to_segment(taken_[i], from, to) < 1.3 * size; });
    if (crowded) return false;
    for (const Vec2 mark : marks) {
      index_.insert(count_of(taken_), {mark, mark});
      taken_.push_back(mark);
    }
    if (to.x < from.x) std::swap(from, to);
    const Vec2 middle = mix(mix(from, to, 0.5), halfway_along(under).at, 0.6);
    text_ += fmt::format(
        "<text transform=\"translate({:.1f} {:.1f})rotate({:.1f})\" y=\"{:.1f}\" font-size=\"{}\">{}</text>\n",
        middle.x, -middle.y, -angle_between({1, 0}, to - from) / radians(1), 0.35 * size, size, xml_text(name));
    return true;
  }

  Box bounds_;
  SpatialIndex index_;
  std::vector<Vec2> taken_;
  std::string text_;
};

}  // namespace

std::string xml_text(const std::string& text) {
  std::string safe;
  for (const char letter : text) {
    if (letter == '&' || letter == '<' || letter == '>') {
      safe += fmt::format("&#{};", static_cast<int>(letter));
    } else {
      safe += static_cast<unsigned char>(letter) < ' ' ? ' ' : letter;
    }
  }
  // XML has no way to write these two.
  for (const char* forbidden : {"\xef\xbf\xbe", "\xef\xbf\xbf"}) {
    for (std::size_t at = safe.find(forbidden); at != std::string::npos; at = safe.find(forbidden)) safe.erase(at, 3);
  }
  return safe;
}

std::string street_labels(const Network& network, const Box& bounds) {
  std::vector<Stroke> strokes = strokes_of(network);
  sort_by(strokes, [&](const Stroke& stroke) { return network.streets[stroke[0].street].kind; });
  Labeller labeller(bounds);
  for (const Stroke& stroke : strokes) {
    const Street& street = network.streets[stroke[0].street];
    if (!street.roundabout)
      labeller.label(line_of(network, stroke), street.name,
                     std::array{13.0, 11.0, 8.5, 13.0, 6.5, 6.5}.at(static_cast<int>(street.kind)));
  }
  return labeller.text();
}

}  // namespace cardo
