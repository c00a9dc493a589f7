#pragma once

#include <optional>

#include "base/random.hpp"
#include "style/style.hpp"

namespace cardo {

/// What a style's expressions see: one building, and in a rule, one shape of it.
struct Scope {
  const Style* style;
  Random building;
  Random block;                ///< Behind `shared`.
  std::optional<Finish> wall;  ///< In place of the style's own.
  std::array<double, kVariableNames.size()> variables{};

  double& operator[](Variable variable) { return variables[static_cast<int>(variable)]; }
  double operator[](Variable variable) const { return variables[static_cast<int>(variable)]; }

  /// Always finite. Its own draws come from `random`, and those of the attributes that it names from the building.
  double value(const Expression& expression, Random random) const;

  double number(Attribute attribute) const;
  double number(Attribute attribute, double least, double most) const;
  bool holds(Attribute attribute) const { return number(attribute) != 0; }
  Finish finish(Attribute attribute) const { return Finish::of(number(attribute)); }
  template <typename Word>
  Word word(Attribute attribute) const {
    return static_cast<Word>(static_cast<int>(number(attribute)));
  }
};

}  // namespace cardo
