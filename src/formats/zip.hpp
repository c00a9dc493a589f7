#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace cardo {

bool is_zip(std::string_view bytes);

/// The files whose names are wanted. Throws `InputError`.
std::map<std::string, std::string> unzip_wanted(std::string_view archive,
                                                const std::function<bool(const std::string&)>& is_wanted);

/// Every file by its name. Throws `InputError`.
std::map<std::string, std::string> unzip_all(std::string_view archive);
/// The same files always give the same bytes. Throws `OutputError`.
std::string zip_all(const std::map<std::string, std::string>& files);

}  // namespace cardo
