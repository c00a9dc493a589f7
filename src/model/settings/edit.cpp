#include "model/settings/edit.hpp"

namespace cardo {
namespace {

template <typename... Operations>
std::vector<Edit> one_of_each(const std::variant<Operations...>& /*any*/) {
  return {Operations()...};
}

}  // namespace

std::string_view op_of(const Edit& edit) {
  return std::visit([]<typename Operation>(const Operation& /*edit*/) { return Operation::kOp; }, edit);
}

const std::vector<Edit>& blank_edits() {
  static const std::vector<Edit> kBlanks = one_of_each(Edit());
  return kBlanks;
}

std::vector<std::string_view> op_names() {
  std::vector<std::string_view> names;
  for (const Edit& edit : blank_edits()) names.push_back(op_of(edit));
  return names;
}

}  // namespace cardo
