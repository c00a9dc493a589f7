#include "model/plan/library.hpp"

#include "base/error.hpp"
#include "base/lists.hpp"
#include "base/paths.hpp"
#include "style/built_in.hpp"
#include "style/parse_style.hpp"

namespace cardo {

int Library::find_style(const std::filesystem::path& path) const {
  for (int i = count_of(styles) - 1; i >= 0; --i) {
    if (path.has_extension() ? styles[i].file == path : styles[i].name == utf8_of(path)) return i;
  }
  throw InputError("the style " + utf8_of(path) + " was not given");
}

bool ModelMaterial::looks_like(const ModelMaterial& other) const {
  const auto is_same = [&](Image ModelMaterial::* map) {
    return (this->*map).columns() == (other.*map).columns() &&
           std::ranges::equal((this->*map).values(), (other.*map).values());
  };
  return roughness == other.roughness && cutout == other.cutout && is_same(&ModelMaterial::texture) &&
         is_same(&ModelMaterial::finish) && is_same(&ModelMaterial::normal) && is_same(&ModelMaterial::emissive);
}

const PropModel* Library::find_prop(const ModelChoice& choice) const {
  const auto found = std::ranges::find_if(props, [&](const PropModel& prop) {
    return prop.path == choice.model && prop.units == choice.units && prop.up == choice.up;
  });
  return found == props.end() ? nullptr : &*found;
}

int Library::find_kit(const std::filesystem::path& path) const {
  for (int i = 0; i < count_of(kits); ++i) {
    if (kits[i].path == path) return i;
  }
  throw InputError("the kit " + utf8_of(path) + " was not given");
}

std::shared_ptr<const Library> built_in_library() {
  static const std::shared_ptr<const Library> library = [] {
    auto made = std::make_shared<Library>();
    for (const std::string_view name : built_in_styles()) made->styles.push_back(parse_style(path_of(name)));
    return made;
  }();
  return library;
}

}  // namespace cardo
