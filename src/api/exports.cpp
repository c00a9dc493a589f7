#include "api/exports.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/export/exporter.hpp"
#include "formats/input_files.hpp"
#include "formats/saved/city_source.hpp"

namespace cardo {

void export_city(const LiveCity& city, const std::filesystem::path& output, const CallOptions& call,
                 OutputFiles& files) {
  format_of(output);
  for (const std::string& setting : call.settings) {
    if (trimmed(setting.substr(0, setting.find('='))) == "streets.drive_on") continue;
    if (!setting.starts_with("export.") && !setting.starts_with("scene.") && !setting.starts_with("props."))
      throw InputError(setting +
                       R"( is not a setting that starts with "export.", "scene." or "props.", or streets.drive_on)");
  }
  Context context = call.context();
  const Context::Scope scope(context, "read");
  const SharedSnapshot whole = city.snapshot(&context);
  City copy = whole->city();
  assign_settings(copy.recipe, call.settings, call.folder);
  if (!files.is_in_memory()) refuse_to_replace_inputs(copy.recipe, output);
  Recipe assigned;
  assign_settings(assigned, call.settings, call.folder);
  Inputs inputs = whole->inputs();
  read_looks_again(assigned, inputs, call.files);
  inputs = read_inputs(copy.recipe, std::move(inputs), call.files);
  Exporter(copy, inputs, context).write(output, files.open(output), files);
}

OwnedFiles::OwnedFiles(OutputFiles& written) : cardo_files{} {
  for (auto& [path, bytes] : written.take()) contents_.emplace_back(path.generic_u8string(), std::move(bytes));
  for (const auto& [name, bytes] : contents_)
    files_.push_back({reinterpret_cast<const char*>(name.c_str()), bytes.c_str(), bytes.size()});
  items = files_.data();
  count = files_.size();
}

}  // namespace cardo
