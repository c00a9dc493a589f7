#pragma once

#include <gmock/gmock.h>

#include <cardo/cardo.hpp>
#include <map>
#include <string>
#include <vector>

namespace cardo {

template <typename Work>
std::string failure_of(cardo_status status, Work work) {
  try {
    work();
  } catch (const Error& error) {
    EXPECT_EQ(error.status(), status) << error.what();
    return error.what();
  }
  return "no failure";
}

/// It refers to the names and bytes.
inline std::vector<cardo_file> in_memory(const std::map<std::string, std::string>& files) {
  std::vector<cardo_file> list;
  list.reserve(files.size());
  for (const auto& [name, bytes] : files) list.push_back({name.c_str(), bytes.data(), bytes.size()});
  return list;
}

inline std::string exported(const City& city, const std::string& name, const Options& options = {}) {
  const Files files = city.export_to_memory(name, options);
  return {static_cast<const char*>(files->items[0].bytes), files->items[0].size};
}

}  // namespace cardo
