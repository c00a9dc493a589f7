#pragma once

#include "base/setting.hpp"
#include "model/derived/roadbed.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// How a bridge crosses broad water.
struct BridgeForm {
  enum class Kind : std::uint8_t { Beam, Arch, Truss, CableStayed, Suspension };

  Kind kind = Kind::Beam;
  /// The stations of the two piers that carry the main span. It has none between them.
  Interval span;

  /// Whether an ordinary pier there would be under that span, or too near its own.
  bool has_span_over(double station) const {
    return kind != Kind::Beam && station > span.low - 8 && station < span.high + 8;
  }
};

constexpr std::string_view name_of(BridgeForm::Kind kind) {
  return std::array{"beam", "arch", "truss", "cable-stayed", "suspension"}[static_cast<int>(kind)];
}

/// By the width of the water. A real bridge is a beam, and so is that of an ordinary street unless the recipe asks.
BridgeForm bridge_form_of(const Roadbed& bed, const City& city);

}  // namespace cardo
