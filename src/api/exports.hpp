#pragma once

#include "api/call.hpp"
#include "api/live_city.hpp"
#include "formats/files.hpp"

namespace cardo {

/// Adds the file `output` and its companions to `files`.
void export_city(const LiveCity& city, const std::filesystem::path& output, const CallOptions& call,
                 OutputFiles& files);

/// Takes over files that were written to memory.
class OwnedFiles : public cardo_files {
 public:
  explicit OwnedFiles(OutputFiles& written);
  OwnedFiles(const OwnedFiles&) = delete;
  OwnedFiles& operator=(const OwnedFiles&) = delete;
  ~OwnedFiles() = default;

 private:
  std::vector<std::pair<std::u8string, std::string>> contents_;
  std::vector<cardo_file> files_;
};

}  // namespace cardo
