#include "formats/elevation/asc_file.hpp"

#include <fmt/format.h>

#include <map>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/json_text.hpp"
#include "formats/limits.hpp"

namespace cardo {
namespace {

constexpr std::array<std::string_view, 11> kKeys{"ncols",     "nrows",        "xllcorner", "yllcorner",
                                                 "xllcenter", "yllcenter",    "cellsize",  "dx",
                                                 "dy",        "nodata_value", "nodata"};

class Words {
 public:
  explicit Words(std::string_view text) : text_(text) { advance(); }

  /// Empty at the end.
  std::string_view peek() const { return text_.substr(start_, end_ - start_); }
  bool at_key() const { return std::ranges::find(kKeys, lower_case(peek())) != kKeys.end(); }
  std::size_t bytes_left() const { return text_.size() - start_; }

  void advance() {
    const auto is_blank = [&](std::size_t i) { return static_cast<unsigned char>(text_[i]) <= ' '; };
    for (start_ = end_; start_ < text_.size() && is_blank(start_);) ++start_;
    for (end_ = start_; end_ < text_.size() && !is_blank(end_);) ++end_;
  }

  double take_number() {
    word_ = peek().substr(peek().starts_with('+') ? 1 : 0);
    std::ranges::replace(word_, ',', '.');
    double value = 0;
    const auto [end, error] = read_number(word_, value);
    if (error != std::errc() || end != word_.data() + word_.size()) {
      if (peek().empty()) throw InputError("it is truncated in its header");
      throw InputError(fmt::format("line {}: \"{}\" is not a number",
                                   1 + std::ranges::count(text_.substr(0, start_), '\n'), peek().substr(0, 30)));
    }
    advance();
    return value;
  }

 private:
  std::string_view text_;
  std::size_t start_ = 0;
  std::size_t end_ = 0;
  std::string word_;
};

class Header {
 public:
  explicit Header(Words& words) {
    while (words.at_key()) {
      const std::string key = lower_case(words.peek());
      words.advance();
      values_[key] = words.take_number();
    }
  }

  std::optional<double> find(const std::string& key) const {
    return values_.contains(key) ? std::optional(values_.at(key)) : std::nullopt;
  }

  double positive(const std::string& key) const {
    const std::optional<double> value = find(key);
    if (!value) throw InputError("its header has no " + key);
    if (!std::isfinite(*value) || *value <= 0)
      throw InputError(fmt::format("its {} is {}, but must be over 0", key, *value));
    return *value;
  }

  Placement placement(Vec2 samples) const {
    const Vec2 spacing = find("dx") ? Vec2(positive("dx"), positive("dy")) : Vec2(positive("cellsize"));
    const Vec2 south_west(find("xllcenter").value_or(find("xllcorner").value_or(0) + spacing.x / 2),
                          find("yllcenter").value_or(find("yllcorner").value_or(0) + spacing.y / 2));
    if (!std::isfinite(length(south_west))) throw InputError("its corner is not a number");
    return {south_west + Vec2(0, (samples.y - 1) * spacing.y), spacing};
  }

 private:
  std::map<std::string, double> values_;
};

}  // namespace

bool is_asc(std::string_view bytes) {
  const std::string start = to_utf8(bytes.substr(0, 200));
  return Words(start).at_key();
}

Raster decode_asc(std::string_view bytes) {
  const std::string text = to_utf8(bytes);
  Words words(text);
  const Header header(words);
  const Vec2 samples(header.positive("ncols"), header.positive("nrows"));
  if (samples != floor(samples)) throw InputError("its ncols and nrows must be whole numbers");
  check_grid_size(samples.x, samples.y);
  const std::string promised = fmt::format("{:.0f} by {:.0f} heights that its header promises", samples.x, samples.y);
  const auto fail_as_truncated = [&] { throw InputError("it is truncated: it ends before the " + promised); };
  if (static_cast<double>(words.bytes_left()) < 2 * samples.x * samples.y - 1) fail_as_truncated();

  Raster raster{Grid<float>(round_to_int(samples.x), round_to_int(samples.y)), {header.placement(samples)}};
  const std::optional<double> void_mark = header.find(header.find("nodata") ? "nodata" : "nodata_value");
  for (int row = 0; row < raster.values.rows(); ++row) {
    check_cancel();
    for (float& height : raster.values.row(row)) {
      if (words.peek().empty()) fail_as_truncated();
      const double value = words.take_number();
      height = value == void_mark || std::abs(value) > 1e30 ? kVoid : static_cast<float>(value);
    }
  }
  if (!words.peek().empty()) throw InputError("it has more than the " + promised);
  return raster;
}

void write_asc(const Grid<float>& heights, Vec2 south_west, double spacing, OutputFiles::File& file) {
  file.write(fmt::format("ncols {}\nnrows {}\nxllcorner {}\nyllcorner {}\ncellsize {}\nNODATA_value -9999\n",
                         heights.columns(), heights.rows(), south_west.x - spacing / 2, south_west.y - spacing / 2,
                         spacing));
  for (int row = 0; row < heights.rows(); ++row) file.write(fmt::format("{}\n", fmt::join(heights.row(row), " ")));
}

}  // namespace cardo
