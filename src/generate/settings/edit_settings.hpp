#pragma once

#include "model/settings/edit.hpp"

namespace cardo {

/// What starts the keys of a cell's street style.
inline constexpr std::string_view kCellStylePrefix = "streets.";

/// The keys of all operations, apart from those that Cardo fills in, bound to values of their own. These can check any
/// edit before its operation is known.
class EditKeys {
 public:
  EditKeys();

  const std::vector<Setting>& settings() const { return settings_; }

 private:
  template <typename Value>
  Value* fresh();

  std::vector<std::shared_ptr<void>> values_;
  std::vector<Setting> settings_;
};

/// The keys of an edit's own operation, bound to its members, in the order of `EditKeys`.
std::vector<Setting> edit_fields(Edit& edit);

/// Keys without their dotted parts, so "where" and "streets" stand for their groups.
struct KeyRules {
  std::vector<std::vector<std::string>> needs;  ///< Of each list, one is enough.
  std::vector<std::string> allowed;
};

KeyRules key_rules_of(Edit edit);

}  // namespace cardo
