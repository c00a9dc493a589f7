#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace cardo {

/// Width and height. One number sets both.
struct Extent {
  double width = 0;
  double height = 0;

  bool operator==(const Extent&) const = default;
};

/// `low` is less than `high`.
struct Interval {
  double low = 0;
  double high = 0;

  bool operator==(const Interval&) const = default;
};

struct Coordinates {
  double x = 0;
  double y = 0;

  bool operator==(const Coordinates&) const = default;
};

/// No points, or at least two. Both of their coordinates rise, x strictly.
using Curve = std::vector<Coordinates>;

/// The one declaration of a setting, bound to the field that holds its value. Parsing, validation, listing and the
/// reference page all come from it. A `std::string` field holds one of `choices`, and an empty optional is "auto".
struct Setting {
  using Field = std::variant<int*, std::int64_t*, double*, std::string*, std::filesystem::path*, Extent*, Coordinates*,
                             Curve*, std::optional<double>*, std::optional<Interval>*, std::optional<Coordinates>*>;

  std::string_view key;
  Field field;
  std::string_view unit;
  Interval range;  ///< Inclusive, for every number in the value.
  std::string_view help;
  std::vector<std::string_view> choices;
};

}  // namespace cardo
