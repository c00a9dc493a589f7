#include "edit/handwork/aspects.hpp"

#include <fmt/format.h>

#include "model/derived/building_style.hpp"

namespace cardo {
namespace {

std::string number_text(std::optional<double> number) { return number ? fmt::format("{:.2f}", *number) : ""; }
std::string lock_text(bool locked) { return locked ? "locked" : ""; }

}  // namespace

std::string aspect_of(const Building& building, std::string_view aspect, const City& city) {
  if (aspect == "height") return number_text(building.height());
  if (aspect == "floors") return std::to_string(building.floors());
  if (aspect == "style") return building.sections.empty() ? style_name(building, city) : "";
  if (aspect == "model") return building.sections.empty() ? "" : style_name(building, city);
  if (aspect == "tag") return building.tag;
  if (aspect == "use") return std::string(name_of(building.use));
  if (aspect == "design") return std::to_string(building.seed);
  return aspect == "lock" ? lock_text(building.locked) : "";
}

std::string aspect_of(const Block& block, std::string_view aspect, const City& city) {
  const BlockChoices& choices = block.choices;
  if (aspect == "use") return std::string(name_of(block.use));
  if (aspect == "district") return city.districts->list[block.district].name;
  if (aspect == "lot_size") return number_text(choices.lot_size);
  if (aspect == "lot_method") return choices.lot_method;
  if (aspect == "min_height") return number_text(choices.min_height);
  if (aspect == "max_height") return number_text(choices.max_height);
  if (aspect == "style") return choices.style < 0 ? "" : city.library->styles[choices.style].name;
  return aspect == "lock" ? lock_text(block.locked) : "";
}

std::string aspect_of(const Street& street, std::string_view aspect, const City& /*city*/) {
  if (aspect == "width") return number_text(street.section.paved_width());
  if (aspect == "class") return std::string(name_of(street.kind));
  if (aspect == "name") return street.name;
  if (aspect == "one_way") return street.one_way ? "yes" : "no";
  if (aspect == "lanes") return std::to_string(street.section.lanes);
  return aspect == "lock" ? lock_text(street.locked) : "";
}

}  // namespace cardo
