#include <stdexcept>

#include "formats/recipe/recipe_file.hpp"
#include "target.hpp"

/// A recipe that is accepted must also survive being written and read again.
void cardo::fuzz(std::string_view bytes) {
  const std::string written = whole_recipe_text(load_recipe({.text = std::string(bytes)}).recipe);
  try {
    load_recipe({.text = written, .whole = true});
  } catch (const InputError& error) {
    throw std::logic_error(error.what());
  }
}
