#include <cmath>
#include <stdexcept>

#include "formats/json_text.hpp"
#include "style/parse_style.hpp"
#include "style/scope.hpp"
#include "target.hpp"

/// Every attribute of a style that is accepted must have a finite value.
void cardo::fuzz(std::string_view bytes) {
  const Style style = parse_style("own.style", [&](const std::filesystem::path& /*any*/) { return to_utf8(bytes); });
  const Scope scope{&style, Random(1), Random(2)};
  for (const Definition& attribute : style.attributes) {
    if (!std::isfinite(scope.value(attribute.value, scope.building))) throw std::logic_error(attribute.name);
  }
}
