#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "base/error.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "formats/json_text.hpp"
#include "formats/kits/model_file.hpp"
#include "formats/kits/model_limits.hpp"
#include "formats/kits/plain_model.hpp"

namespace cardo {
namespace {

/// Calls `take` with each statement's keyword, in lower case, and the rest of it. A backslash joins two lines.
template <typename Take>
void for_each_statement(std::string_view bytes, Take take) {
  std::string text = to_utf8(bytes);
  std::ranges::replace(text, '\t', ' ');
  std::string line;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find_first_of("\r\n", start), text.size());
    line += trimmed(text.substr(start, end - start));
    if (text.compare(end, 2, "\r\n") == 0) ++end;
    if (line.ends_with('\\') && !line.starts_with('#')) {
      line.back() = ' ';
      continue;
    }
    const std::size_t gap = std::min(line.find(' '), line.size());
    take(lower_case(line.substr(0, gap)), trimmed(line.substr(gap)));
    line.clear();
  }
}

/// Only for numbers: names such as "Material #25" are common.
std::string without_comment(const std::string& rest) { return trimmed(rest.substr(0, rest.find('#'))); }

std::string plain_materials(std::string_view bytes) {
  std::string text;
  for_each_statement(bytes, [&](const std::string& keyword, const std::string& rest) {
    if (keyword == "newmtl") text += "newmtl " + rest + '\n';
    if (text.empty() || rest.empty()) return;
    if (keyword == "kd") text += "Kd " + without_comment(rest) + '\n';
    if (keyword == "pr") text += "Pr " + without_comment(rest) + '\n';
    if (keyword == "pm") text += "Pm " + without_comment(rest) + '\n';
    if (keyword == "ke") text += "Ke " + without_comment(rest) + '\n';
    if (keyword == "map_kd") text += "map_Kd " + rest + '\n';
    if (keyword == "map_pr") text += "map_Pr " + rest + '\n';
    if (keyword == "map_pm") text += "map_Pm " + rest + '\n';
    if (keyword == "map_ke") text += "map_Ke " + rest + '\n';
    if (is_among(keyword, "norm map_kn bump map_bump")) text += "norm " + rest + '\n';
  });
  return text;
}

/// `names` is one file's, which may have spaces, or several. A library that was renamed with its model is found too.
std::string read_materials(const std::filesystem::path& model, const std::string& names, const FileSource& source) {
  const std::filesystem::path folder = model.parent_path();
  const auto is_there = [&](std::string_view name) {
    return source.has(find_companion(folder, std::string(name), source));
  };
  const std::string namesake = utf8_of(model.stem()) + ".mtl";
  std::vector<std::string_view> files = words_of(names, " ");
  std::erase(files, "");
  if (is_there(names) || !std::ranges::all_of(files, is_there))
    files = {is_there(names) || !is_there(namesake) ? names : namesake};
  std::string text;
  for (const std::string_view file : std::set(files.begin(), files.end()))
    text += plain_materials(read_companion(folder, std::string(file), "its materials", source));
  if (text.empty()) throw InputError(fmt::format("{} holds no materials", names));
  return text;
}

}  // namespace

PlainModel plain_obj(const std::filesystem::path& path, std::string_view bytes, const FileSource& source) {
  constexpr const char* kLibrary = "model.mtl";
  // Groups mean nothing to a kit, and Assimp takes quadratic time over them.
  PlainModel plain{"obj", fmt::format("mtllib {}\n", kLibrary)};
  std::vector<std::string> libraries;
  std::set<std::string> materials;
  std::string material;
  std::uint64_t parts = 0;
  std::uint64_t triangles = 0;
  std::uint64_t vertices = 0;
  for_each_statement(bytes, [&](const std::string& keyword, const std::string& rest) {
    if (keyword == "f" || keyword == "v" || keyword == "vt" || keyword == "vn") {
      const std::string numbers = without_comment(rest);
      plain.bytes += keyword + ' ' + numbers + '\n';
      if (keyword == "v") kModelVertices.check(++vertices);
      if (keyword != "f") return;
      std::vector<std::string_view> corners = words_of(numbers, " ");
      std::erase(corners, "");
      kModelTriangles.check(triangles += std::max<std::size_t>(corners.size(), 2) - 2);
    } else if (keyword == "usemtl") {
      plain.bytes += "usemtl " + rest + '\n';
      if (std::exchange(material, rest) != rest) kModelParts.check(++parts);
      materials.insert(rest);
      kModelMaterials.check(materials.size());
    } else if (keyword == "mtllib" && !rest.empty() && std::ranges::count(libraries, rest) == 0) {
      libraries.push_back(rest);
      kModelMaterials.check(libraries.size());
    }
  });
  if (triangles == 0) throw InputError("it has no triangles");
  std::string& library = plain.companions[kLibrary] = "# All that it names\n";
  for (const std::string& names : libraries) {
    try {
      library += read_materials(path, names, source);
    } catch (const InputError& error) {
      if (!materials.empty()) plain.warnings.push_back(fmt::format("is left plain: {}", error.what()));
    }
  }
  return plain;
}

}  // namespace cardo
