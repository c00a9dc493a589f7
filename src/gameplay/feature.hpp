#pragma once

#include <cstdint>
#include <functional>
#include <glm/vec3.hpp>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include <memory>
#include "model/plan/id.hpp"

namespace cardo {

/// Points in the plan's axes.
using Track = std::vector<glm::dvec3>;

struct Property {
  using Value = std::variant<std::monostate, bool, Id, double, std::string>;

  explicit Property(const char* own) : name(own) {}

  const char* name;
  Value value;
};

/// One thing on the map, as layouts, GeoJSON and the C API give it. Its layer is a literal.
struct Feature {
  enum class Form : std::uint8_t { None, Point, Line, Area };

  const char* layer = "";
  Id id = 0;
  Form form = Form::None;
  std::vector<Track> parts;  ///< One, or a polygon's rings, which are not closed and have no heights.
  std::vector<Property> properties;
  std::shared_ptr<const void> own_names;  ///< Holds the names of the designer's own properties. Others are literals.

  void set(const char* name, std::string_view text) { add(name).emplace<std::string>(text); }
  void set(const char* name, double number) { add(name) = round_to_mm(number); }
  void set_id(const char* name, Id other) { add(name) = other; }
  void set_null(const char* name) { add(name); }
  /// A flag that is false is left out.
  void flag(const char* name, bool holds) {
    if (holds) add(name) = true;
  }

 private:
  Property::Value& add(const char* name) { return properties.emplace_back(name).value; }
};

using FeatureSink = std::function<void(Feature)>;

inline constexpr Box kEverywhere{{-kInfinity, -kInfinity}, {kInfinity, kInfinity}};

/// A name for something that belongs to another, such as a street's lane.
inline Id id_within(Id owner, Key first, Key second) { return id_from(Random(owner).with(first), second); }

}  // namespace cardo
