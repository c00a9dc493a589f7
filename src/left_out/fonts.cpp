#include "materials/lettering/fonts.hpp"
#include "base/error.hpp"

namespace cardo {

void check_font(std::string_view /*bytes*/) { throw MissingModule("a font of your own", "fonts"); }

Lettering shape_with(const std::vector<std::string_view>& /*fonts*/, const std::u32string& /*letters*/) {
  throw MissingModule("scene.fonts", "fonts");
}

}  // namespace cardo
