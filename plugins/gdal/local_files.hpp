#pragma once

#include <cpl_minixml.h>

#include <deque>

#include "formats/gis/gis_plugin.hpp"

namespace cardo {

/// Shows GDAL the files of a request. It takes many names for addresses, so it is given only those of real files.
/// Throws `std::invalid_argument`.
class LocalFiles {
 public:
  explicit LocalFiles(const GisRequest& request);
  LocalFiles(const LocalFiles&) = delete;
  LocalFiles& operator=(const LocalFiles&) = delete;
  ~LocalFiles();

  /// GDAL's name for a file. A VRT's is that of a copy, whose sources have all been found in the same way.
  std::string name_of(const std::filesystem::path& path, bool is_vrt, int depth = 0);

  /// One of GDAL's messages, with the files in it named as the user knows them.
  std::string in_own_names(std::string message) const;

 private:
  std::string name_in_memory(const std::filesystem::path& path) const;
  void mount(const std::string& name, std::string_view bytes);
  void find_sources(CPLXMLNode* first, const std::filesystem::path& folder, int depth);

  const GisRequest* request_;
  std::string root_;
  std::vector<std::string> mounted_;
  std::deque<std::string> copies_;
  int sources_ = 0;
};

}  // namespace cardo
