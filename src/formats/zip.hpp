#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace cardo {

struct NamedBytes {
  std::string name;
  std::string bytes;
};

bool is_zip(std::string_view bytes);

/// The one file in an archive whose name has one of these lower-case endings. An earlier ending hides later ones.
/// Throws `InputError`.
NamedBytes unzip_one(std::string_view archive, const std::vector<std::string_view>& endings);

/// Every file by its name. Throws `InputError`.
std::map<std::string, std::string> unzip_all(std::string_view archive);
/// The same files always give the same bytes. Throws `OutputError`.
std::string zip_all(const std::map<std::string, std::string>& files);

}  // namespace cardo
