#include "formats/image/netpbm.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/limits.hpp"

namespace cardo {
namespace {

constexpr std::string_view kHeaderSpaces = " \t\r\n";

struct NetpbmHeader {
  int columns = 0;
  int rows = 0;
  int channels = 0;
  int white = 0;
};

void skip_to(std::string_view& rest, std::size_t place) { rest.remove_prefix(std::min(place, rest.size())); }

std::string_view take_header_word(std::string_view& rest) {
  for (skip_to(rest, rest.find_first_not_of(kHeaderSpaces)); rest.starts_with('#');
       skip_to(rest, rest.find_first_not_of(kHeaderSpaces)))
    skip_to(rest, rest.find_first_of("\r\n"));
  const std::string_view word = rest.substr(0, rest.find_first_of(" \t\r\n#"));
  if (word.empty()) throw InputError("the picture is truncated in its header");
  rest.remove_prefix(word.size());
  return word;
}

int take_header_number(std::string_view& rest, const char* name) {
  const std::string_view word = take_header_word(rest);
  int number = 0;
  const auto [end, error] = read_number(word, number);
  if (error != std::errc() || end != word.data() + word.size())
    throw InputError(fmt::format("the picture's {} is not a whole number", name));
  return number;
}

NetpbmHeader take_header(std::string_view& rest) {
  const std::string_view kind = take_header_word(rest);
  if (kind != "P7") {
    return {take_header_number(rest, "width"), take_header_number(rest, "height"), kind == "P5" ? 1 : 3,
            take_header_number(rest, "greatest value")};
  }
  NetpbmHeader header;
  for (std::string_view key = take_header_word(rest); key != "ENDHDR"; key = take_header_word(rest)) {
    if (key == "WIDTH") header.columns = take_header_number(rest, "width");
    if (key == "HEIGHT") header.rows = take_header_number(rest, "height");
    if (key == "DEPTH") header.channels = take_header_number(rest, "depth");
    if (key == "MAXVAL") header.white = take_header_number(rest, "greatest value");
  }
  return header;
}

}  // namespace

bool is_netpbm(std::string_view bytes) {
  return bytes.size() > 2 && bytes[0] == 'P' && bytes[1] >= '5' && bytes[1] <= '7' &&
         kHeaderSpaces.find(bytes[2]) != std::string_view::npos;
}

Picture decode_netpbm(std::string_view bytes) {
  const auto [columns, rows, channels, white] = take_header(bytes);
  check_grid_size(columns, rows);
  if (channels < 1 || channels > 4)
    throw InputError(fmt::format("the picture has {} channels, and not 1 to 4", channels));
  if (white < 1 || white > Picture::kFull)
    throw InputError(fmt::format("the picture's greatest value is {}, and not 1 to 65535", white));
  const std::size_t depth = white < 256 ? 1 : 2;
  const std::size_t size = depth * columns * rows * channels;
  // One space ends the header. A program on Windows may have written it as two.
  skip_to(bytes, bytes.starts_with("\r\n") && bytes.size() == size + 2 ? 2 : 1);
  if (bytes.size() < size)
    throw InputError(
        fmt::format("the picture is truncated: it has {} bytes of samples, and needs {}", bytes.size(), size));

  Picture picture{Grid<std::uint16_t>(columns * channels, rows), channels, white == Picture::kFull ? 0 : 0.5 / white};
  const std::span<std::uint16_t> samples = picture.samples.values();
  const auto byte = [&](std::size_t at) { return std::int64_t{static_cast<unsigned char>(bytes[at])}; };
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const std::int64_t value = depth == 1 ? byte(i) : 256 * byte(2 * i) + byte(2 * i + 1);
    if (value > white) throw InputError(fmt::format("the picture has a sample of {}, over its greatest value", value));
    samples[i] = (value * Picture::kFull + white / 2) / white;
  }
  return picture;
}

}  // namespace cardo
