#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <memory>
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

struct Position {
  double x = 0;
  double y = 0;
  double z = 0;

  bool operator==(const Position&) const = default;
};

/// No points, or at least two. Both of their coordinates rise, x strictly.
using Curve = std::vector<Coordinates>;

struct PointList {
  std::vector<Coordinates> points;
};

/// Files and folders whose contents are joined. One may be written without a list.
using Paths = std::vector<std::filesystem::path>;

inline constexpr Interval kShare{0, 1};
inline constexpr Interval kHeights{-12'000, 12'000};
inline constexpr Interval kOnMap{-15'000, 15'000};

class Choice;
class RecordList;

/// The one declaration of a setting, bound to the field that holds its value. Parsing, validation, listing and the
/// reference page all come from it. A `std::string` holds one of `choices`, or any text if there are none. A path may
/// hold one of `choices` instead. An empty optional is "auto".
struct Setting {
  using Field = std::variant<int*, std::int64_t*, double*, std::string*, std::filesystem::path*, Paths*, Extent*,
                             Coordinates*, Curve*, PointList*, std::optional<int>*, std::optional<double>*,
                             std::optional<Interval>*, std::optional<Coordinates>*, std::optional<Position>*,
                             std::shared_ptr<Choice>, std::shared_ptr<RecordList>>;

  std::string key;
  Field field;
  std::string_view unit;
  Interval range;         ///< Inclusive, for every number in the value, or for the length of a list of records.
  std::string_view help;  ///< Empty for a field of a record that is described elsewhere.
  std::vector<std::string_view> choices;

  bool takes_files() const {
    return std::holds_alternative<std::filesystem::path*>(field) || std::holds_alternative<Paths*>(field);
  }
};

/// A field, such as an enumeration, whose values are known by a setting's `choices`. `choice_of` makes one.
class Choice {
 public:
  Choice() = default;
  Choice(const Choice&) = delete;
  Choice& operator=(const Choice&) = delete;
  virtual ~Choice() = default;

  virtual std::string word() const = 0;
  /// `word` is one of the setting's choices.
  virtual void choose(std::string_view word) = 0;
  /// `other` holds the same kind of value.
  virtual void copy_from(const Choice& other) = 0;
};

/// A list of records whose fields are settings too. `records_of` makes one.
class RecordList {
 public:
  RecordList() = default;
  RecordList(const RecordList&) = delete;
  RecordList& operator=(const RecordList&) = delete;
  virtual ~RecordList() = default;

  virtual std::size_t size() const = 0;
  /// Replaces the list with so many default records.
  virtual void reset(std::size_t count) = 0;
  virtual std::vector<Setting> fields(std::size_t index) const = 0;
  /// The keys that the user set in a record.
  virtual std::vector<std::string>& given(std::size_t index) const = 0;
  /// `other` holds the same kind of record.
  virtual void copy_from(const RecordList& other) = 0;
};

/// The same settings, with keys that start with `prefix` and a dot.
std::vector<Setting> under(const std::string& prefix, std::vector<Setting> settings);

/// Both are the same declaration, bound to different fields.
void copy_value(const Setting& from, const Setting& to);

}  // namespace cardo
