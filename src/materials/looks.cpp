#include "materials/looks.hpp"

#include <fmt/format.h>
#include <utf8.h>

#include <set>

#include "base/paths.hpp"
#include "model/derived/daylight.hpp"

namespace cardo {
namespace {

Fonts fonts_of(const Recipe& recipe, const Inputs& inputs) {
  std::vector<std::shared_ptr<const std::string>> files;
  for (const std::filesystem::path& path : recipe.scene.fonts) {
    if (!inputs.fonts.contains(path)) throw InputError("the font " + utf8_of(path) + " was not given");
    files.push_back(inputs.fonts.at(path));
  }
  return Fonts(std::move(files));
}

void add_sign_texts(const Steps& steps, std::set<std::string>& texts) {
  std::vector<const Steps*> open{&steps};
  while (!open.empty()) {
    const Steps* next = open.back();
    open.pop_back();
    for (const Step& step : *next) {
      if (step.action == Action::Sign) texts.insert(step.text);
      for (const Slice& slice : step.slices) open.push_back(&slice.steps);
    }
  }
}

}  // namespace

Looks looks_of(const Recipe& recipe, const Inputs& inputs) {
  const SceneSettings& scene = recipe.scene;
  Looks looks{{scene.season, scene.wear, scene.time.value_or(12), lamplight(recipe), recipe.exports.lod == 0 ? 2 : 1},
              own_textures_of(recipe.exports, inputs),
              fonts_of(recipe, inputs),
              inputs.library};
  for (const ModelChoice& choice : recipe.props.models) {
    if (!choice.is_complete())
      throw InputError(R"(each of props.models needs a type and a model, such as ["bench", "bench.glb"])");
    const PropModel* model = inputs.library->find_prop(choice);
    if (model == nullptr && utf8_of(choice.model) != kNoModel)
      throw InputError("the model " + utf8_of(choice.model) + " was not given");
    looks.models[choice.type] = model == nullptr ? Looks::kNoModel : model->model;
  }
  return looks;
}

std::string missing_letters(const City& city, const Inputs& inputs) {
  constexpr std::size_t kMostShown = 20;
  std::set<std::string> texts;
  for (const Street& street : city.network.streets) {
    if (std::ranges::any_of(street.name, [](unsigned char byte) { return byte >= 0x7f; })) texts.insert(street.name);
  }
  for (const Style& style : city.library->styles) {
    for (const StyleRule& rule : style.rules) {
      for (const Case& item : rule.cases) add_sign_texts(item.steps, texts);
    }
  }
  const Fonts fonts = fonts_of(city.recipe, inputs);
  std::set<char32_t> letters;
  std::string example;
  for (const std::string& text : texts) {
    const std::u32string missing = fonts.shape(text).missing;
    letters.insert(missing.begin(), missing.end());
    if (example.empty() && !missing.empty()) example = text;
  }
  if (letters.empty()) return {};
  std::string shown;
  utf8::utf32to8(letters.begin(), std::next(letters.begin(), static_cast<int>(std::min(kMostShown, letters.size()))),
                 std::back_inserter(shown));
  return fmt::format(
      R"(no font has the letters {}{}, as in "{}", so signs show boxes; name one that does in scene.fonts)", shown,
      letters.size() > kMostShown ? fmt::format(" and {} more", letters.size() - kMostShown) : "", example);
}

}  // namespace cardo
