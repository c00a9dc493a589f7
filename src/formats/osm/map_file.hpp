#pragma once

#include <string>

#include "base/setting.hpp"
#include "formats/file_source.hpp"
#include "model/plan/real_map.hpp"

namespace cardo {

/// OpenStreetMap's XML or PBF, or GeoJSON; plain, or packed with gzip, bzip2 or zip. Throws `InputError`.
RealMap decode_map(std::string bytes);

/// `osm.file`. Throws `InputError`.
RealMap read_map(const Paths& paths, const FileSource& source = {});

}  // namespace cardo
