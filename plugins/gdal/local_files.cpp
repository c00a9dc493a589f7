#include "local_files.hpp"

#include <cpl_conv.h>
#include <cpl_vsi.h>
#include <gdal.h>

#include <atomic>
#include <memory>
#include <stdexcept>

namespace cardo {
namespace {

namespace fs = std::filesystem;

/// Formats that hold their own samples, and VRT.
constexpr std::array<const char*, 13> kSourceDrivers{"VRT",  "GTiff",   "AAIGrid", "SRTMHGT", "PNG",  "XYZ",  "HFA",
                                                     "EHdr", "USGSDEM", "DTED",    "GPKG",    "ENVI", nullptr};

/// Without this, land that none of a mosaic's tiles covers is at 0 m.
void mark_gaps_as_voids(CPLXMLNode* band) {
  if (band == nullptr || CPLGetXMLNode(band, "subClass") != nullptr || CPLGetXMLNode(band, "NoDataValue") != nullptr)
    return;
  CPLSetXMLValue(band, "#dataType", "Float32");
  CPLSetXMLValue(band, "NoDataValue", "nan");
}

}  // namespace

LocalFiles::LocalFiles(const GisRequest& request) : request_(&request) {
  static std::atomic<int> requests = 0;
  root_ = "/vsimem/cardo-" + std::to_string(requests++);
  for (const auto& [path, bytes] : request.in_memory) mount(name_in_memory(path), bytes);
}

LocalFiles::~LocalFiles() {
  for (const std::string& name : mounted_) VSIUnlink(name.c_str());
}

std::string LocalFiles::name_in_memory(const fs::path& path) const {
  return root_ + fs::absolute(path).lexically_normal().string();
}

void LocalFiles::mount(const std::string& name, std::string_view bytes) {
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): it is opened only to be read.
  auto* data = reinterpret_cast<GByte*>(const_cast<char*>(bytes.data()));
  VSIFCloseL(VSIFileFromMemBuffer(mounted_.emplace_back(name).c_str(), data, bytes.size(), FALSE));
}

std::string LocalFiles::name_of(const fs::path& path, bool is_vrt, int depth) {
  std::error_code ignored;
  const bool is_in_memory = request_->in_memory.contains(path.lexically_normal());
  std::string name = is_in_memory ? name_in_memory(path) : fs::canonical(path, ignored).string();
  if (!is_in_memory && (!fs::is_regular_file(name, ignored) || name.starts_with("/vsi")))
    throw std::invalid_argument(path.string() + " is not a local file, and Cardo reads no others");
  if (depth > 0) {
    GDALDriverH driver = GDALIdentifyDriverEx(name.c_str(), GDAL_OF_RASTER, kSourceDrivers.data(), nullptr);
    if (driver == nullptr) throw std::invalid_argument(path.string() + " is not a kind of grid that Cardo reads");
    is_vrt = std::string_view(GDALGetDriverShortName(driver)) == "VRT";
  }
  if (!is_vrt) return name;

  if (depth >= 8) throw std::invalid_argument("its VRT files are nested too deeply: the limit is 8 levels");
  const CPLXMLTreeCloser document(CPLParseXMLFile(name.c_str()));
  CPLXMLNode* dataset = CPLGetXMLNode(document.get(), "=VRTDataset");
  if (dataset == nullptr)
    throw std::invalid_argument(path.string() + " is damaged, or is no VRT of a grid. " + CPLGetLastErrorMsg());
  find_sources(dataset->psChild, path.parent_path(), depth + 1);
  mark_gaps_as_voids(CPLGetXMLNode(dataset, "VRTRasterBand"));
  const std::unique_ptr<char, decltype(&VSIFree)> text(CPLSerializeXMLTree(dataset), VSIFree);
  std::string copy = root_ + "/" + std::to_string(copies_.size()) + ".vrt";
  mount(copy, copies_.emplace_back(text.get()));
  return copy;
}

void LocalFiles::find_sources(CPLXMLNode* first, const fs::path& folder, int depth) {
  std::vector<CPLXMLNode*> open{first};
  while (!open.empty()) {
    CPLXMLNode* node = open.back();
    open.pop_back();
    if (node == nullptr) continue;
    open.insert(open.end(), {node->psNext, node->psChild});
    if (node->eType != CXT_Element ||
        (!EQUAL(node->pszValue, "SourceFilename") && !EQUAL(node->pszValue, "SourceDataset")))
      continue;
    if (++sources_ > 10'000) throw std::invalid_argument("it has too many sources: the limit is 10,000");
    const fs::path written = CPLGetXMLValue(node, "", "");
    const bool is_relative = std::string_view(CPLGetXMLValue(node, "relativeToVRT", "0")) != "0";
    const std::string name = name_of(is_relative ? folder / written : written, false, depth);
    open.pop_back();
    CPLDestroyXMLNode(node->psChild);
    node->psChild = nullptr;
    CPLCreateXMLNode(node, CXT_Text, name.c_str());
  }
}

std::string LocalFiles::in_own_names(std::string message) const {
  for (std::size_t at = message.find(root_); at != std::string::npos; at = message.find(root_))
    message.erase(at, root_.size());
  return message;
}

}  // namespace cardo
