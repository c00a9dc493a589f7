#include "generate/places/map/tag_values.hpp"

#include <algorithm>
#include <map>
#include <string>

#include "base/math.hpp"
#include "base/text.hpp"

namespace cardo {
namespace {

/// Takes a number, and any spaces round it, off the front.
std::optional<double> take_number(std::string& text) {
  text = trimmed(text);
  double value = 0;
  const auto [end, error] = read_number(text, value);
  if (error != std::errc() || !std::isfinite(value)) return std::nullopt;
  text = trimmed(text.substr(end - text.data()));
  return value;
}

}  // namespace

std::optional<double> length_in(std::string_view text) {
  std::string rest = lower_case(text.substr(0, text.find(';')));
  std::ranges::replace(rest, ',', '.');
  std::optional<double> metres = take_number(rest);
  if (!metres) return std::nullopt;
  if (rest.starts_with('\'') || rest.starts_with('f') || rest.starts_with("′") || rest.starts_with("’")) {
    rest.erase(0, rest.find_first_of("0123456789"));
    metres = 0.3048 * *metres + 0.0254 * take_number(rest).value_or(0);
  } else if (rest.starts_with("cm")) {
    metres = *metres / 100;
  }
  return *metres >= 0 && *metres <= 1000 ? metres : std::nullopt;
}

std::optional<double> count_in(std::string_view text) {
  std::string rest = lower_case(text);
  if (rest.starts_with("ground")) return 1;
  // A decimal comma is only ever used for a half.
  if (rest.ends_with(",5") && !rest.ends_with("4,5") && std::ranges::count(rest, ',') == 1)
    std::ranges::replace(rest, ',', '.');
  std::optional<double> most;
  while (const std::optional<double> count = take_number(rest)) {
    if (*count < 0 || *count > 250) return std::nullopt;
    most = std::max(most.value_or(0), *count);
    rest.erase(0, 1);
  }
  return most;
}

int layer_in(std::string_view text) {
  std::string rest(text.substr(text.starts_with('+') ? 1 : 0));
  return round_to_int(std::clamp(take_number(rest).value_or(0), -5.0, 5.0));
}

std::optional<Bearing> bearing_in(std::string_view text) {
  std::string word = lower_case(text.substr(0, text.find(';')));
  std::ranges::replace(word, ',', '.');
  if (const std::optional<double> degrees = take_number(word))
    return std::abs(*degrees) <= 360 ? std::optional(Bearing{*degrees, 3}) : std::nullopt;
  std::erase_if(word, [](char letter) { return letter == ' ' || letter == '_' || letter == '-'; });
  for (const std::string_view name : {"north", "east", "south", "west"}) {
    for (std::size_t at = word.find(name); at != std::string::npos; at = word.find(name))
      word.erase(at + 1, name.size() - 1);
  }
  const std::vector<std::string_view> points = words_of("n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw", " ");
  const auto found = std::ranges::find(points, word);
  if (found == points.end()) return std::nullopt;
  const double slack = word.size() == 3 ? 11.25 : 45.0 / static_cast<double>(word.size());
  return Bearing{22.5 * static_cast<double>(found - points.begin()), slack};
}

std::optional<std::uint32_t> colour_in(std::string_view text) {
  // Mappers mean what a wall or roof of that colour looks like, so these are duller than the web's.
  static const std::map<std::string, std::uint32_t, std::less<>> kNamed{
      {"white", 0xf6f4ee}, {"black", 0x3a3a3c},  {"grey", 0x9a9a98},  {"gray", 0x9a9a98},   {"silver", 0xc4c6c8},
      {"red", 0xb0604c},   {"maroon", 0x7c4036}, {"brown", 0x8c6a52}, {"orange", 0xe0a068}, {"yellow", 0xecd48c},
      {"gold", 0xd8b860},  {"beige", 0xeadfc4},  {"cream", 0xf6ecd0}, {"ivory", 0xf8f4e4},  {"tan", 0xd2b48c},
      {"pink", 0xe8bcb4},  {"salmon", 0xe4a48c}, {"green", 0x74987c}, {"olive", 0x8c8c5c},  {"teal", 0x5c9090},
      {"blue", 0x7c9cc0},  {"navy", 0x44506c},   {"purple", 0x8c7094}};
  std::string word = lower_case(text.substr(0, text.find(';')));
  std::erase_if(word, [](char letter) { return letter == '#' || letter == ' ' || letter == '_' || letter == '-'; });
  const bool light = word.starts_with("light");
  const bool dark = word.starts_with("dark");
  if (const auto found = kNamed.find(word.substr((light ? 5 : 0) + (dark ? 4 : 0))); found != kNamed.end()) {
    const std::uint32_t half = (found->second >> 1U) & 0x7f7f7fU;
    if (light) return half + 0x808080;
    return dark ? half + 0x101010 : found->second;
  }
  if (word.size() == 3) word = {word[0], word[0], word[1], word[1], word[2], word[2]};
  std::uint32_t colour = 0;
  const bool is_hex = word.size() == 6 && read_number(word, colour, 16).ptr == word.data() + 6;
  return is_hex ? std::optional(colour) : std::nullopt;
}

std::optional<Roof> roof_in(std::string_view text) {
  const std::string word = lower_case(text);
  if (word == "flat") return Roof::Flat;
  if (is_among(word, "gabled pitched gable saltbox round double_saltbox")) return Roof::Gabled;
  if (is_among(word, "hipped half-hipped side_hipped pyramidal dome quadruple_saltbox")) return Roof::Hipped;
  if (is_among(word, "mansard gambrel")) return Roof::Mansard;
  if (is_among(word, "skillion lean_to shed")) return Roof::Shed;
  if (word == "sawtooth") return Roof::Sawtooth;
  return is_among(word, "cone onion spire") ? std::optional(Roof::Spire) : std::nullopt;
}

}  // namespace cardo
