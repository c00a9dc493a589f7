#include "base/setting.hpp"

namespace cardo {

void copy_value(const Setting& from, const Setting& to) {
  std::visit(
      [&]<typename Field>(const Field& field) {
        if constexpr (std::is_pointer_v<Field>) {
          *field = *std::get<Field>(from.field);
        } else {
          field->copy_from(*std::get<Field>(from.field));
        }
      },
      to.field);
}

std::vector<Setting> under(const std::string& prefix, std::vector<Setting> settings) {
  for (Setting& setting : settings) setting.key = prefix + "." + setting.key;
  return settings;
}

}  // namespace cardo
