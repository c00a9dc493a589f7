#include "formats/elevation/georeference.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/text.hpp"

namespace cardo {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

std::optional<double> decimal_in(std::string_view word) {
  std::string text(word.substr(word.starts_with('+') ? 1 : 0));
  std::ranges::replace(text, ',', '.');
  double value = 0;
  const auto [end, error] = read_number(text, value);
  return error == std::errc() && end == text.data() + text.size() && std::isfinite(value) ? std::optional(value)
                                                                                          : std::nullopt;
}

std::vector<std::string_view> filled_words(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> words = words_of(text, separators);
  std::erase(words, "");
  return words;
}

/// The axes' unit comes last in every version of well-known text, as in UNIT["foot",0.3048].
std::optional<double> last_unit_in(std::string_view text) {
  const std::size_t comma = text.find(',', text.rfind("unit["));
  if (comma == kNowhere) return std::nullopt;
  const std::vector<std::string_view> words = filled_words(text.substr(comma + 1), ",] \t\r\n");
  const std::optional<double> unit = words.empty() ? std::nullopt : decimal_in(words[0]);
  return unit > 0 ? unit : std::nullopt;
}

/// Lines such as "Units FEET" and "Zunits NO".
void apply_arcinfo_system(std::string_view text, Placement& placement, Georeference& reference) {
  const std::vector<std::string_view> words = filled_words(text, " \t\r\n");
  for (std::size_t i = 1; i < words.size(); ++i) {
    if (words[i - 1] == "zunits") reference.height_unit = metres_in_unit(words[i]);
    if (words[i - 1] != "units") continue;
    placement.degrees = words[i] == "dd";
    placement.metres_per_unit = metres_in_unit(words[i]).value_or(1);
    reference.knows_units = true;
  }
}

std::optional<Placement> world_file_of(const InputFile& file) {
  const std::string own = file.ending();
  const std::string shortened = own.size() > 2 ? std::string{'.', own[1], own.back(), 'w'} : ".wld";
  for (const std::string& ending : {shortened, own + "w", std::string(".wld")}) {
    // That of a .raw file would be the file itself.
    const std::optional<std::string> text = ending == own ? std::nullopt : file.companion(ending);
    if (!text) continue;
    std::vector<double> terms;
    for (const std::string_view word : filled_words(*text, " \t\r\n\x1a")) {
      const std::optional<double> term = decimal_in(word);
      if (!term) break;
      terms.push_back(*term);
    }
    if (terms.size() < 6) throw InputError(fmt::format("its world file ({}) does not start with six numbers", ending));
    return placement_from({terms[4], terms[5]}, {terms[0], terms[1]}, {terms[2], terms[3]});
  }
  return std::nullopt;
}

/// In metres, a grid like this would be too small for any map.
bool seems_in_degrees(const Placement& placement, Vec2 samples) {
  const double south = placement.north_west.y - (samples.y - 1) * placement.spacing.y;
  return placement.spacing.x < 0.1 && samples.x * placement.spacing.x < 100 &&
         std::abs(placement.north_west.x) <= 360 && std::abs(south) <= 91 && std::abs(placement.north_west.y) <= 91;
}

}  // namespace

Placement placement_from(Vec2 first, Vec2 across, Vec2 down) {
  const bool aligned = std::abs(across.y) + std::abs(down.x) < 1e-6 * across.x;
  if (!aligned || !std::isnormal(across.x * down.y) || !std::isfinite(first.x + first.y))
    throw InputError("its grid does not run east and north; make it do so with a tool such as gdalwarp");
  return {first, {across.x, -down.y}};
}

double web_mercator_scale(const Placement& placement, int rows) {
  // It stretches the land by the secant of its latitude.
  const double stretch = portable::exp((placement.north_west.y - placement.spacing.y * rows / 2) / 6'378'137);
  return 2 / (stretch + 1 / stretch);
}

void apply_system(const std::string& text, int rows, Georeference& reference) {
  if (!reference.placement || text.find_first_not_of(" \t\r\n") == kNowhere) return;
  Placement& placement = *reference.placement;
  placement.system = text;
  const std::string lowered = lower_case(text);
  const std::string_view all = lowered;
  if (all.find('[') == kNowhere) {
    apply_arcinfo_system(all, placement, reference);
    return;
  }
  const std::size_t vertical = std::min({all.find("vertcs["), all.find("vert_cs["), all.find("vertcrs[")});
  const std::string_view level = all.substr(0, vertical);
  const auto has = [&](std::string_view word) { return level.find(word) != kNowhere; };
  placement.degrees = (has("geogc") || has("geodcrs")) && !has("projc");
  if (!placement.degrees) placement.metres_per_unit = last_unit_in(level).value_or(1);
  if (has("auxiliary_sphere") || has("pseudo-mercator") || has("pseudo_mercator"))
    placement.metres_per_unit = web_mercator_scale(placement, rows);
  reference.knows_units = true;
  if (vertical != kNowhere) reference.height_unit = last_unit_in(all.substr(vertical));
}

void complete_from_companions(const InputFile& file, glm::ivec2 samples, Georeference& reference) {
  if (!reference.placement) reference.placement = world_file_of(file);
  if (!reference.placement || reference.knows_units) return;
  reference.placement->degrees = seems_in_degrees(*reference.placement, samples);
  apply_system(file.companion(".prj").value_or(""), samples.y, reference);
}

}  // namespace cardo
