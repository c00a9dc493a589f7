#pragma once

#include "base/setting.hpp"
#include "formats/file_source.hpp"
#include "model/plan/real_map.hpp"

namespace cardo {

/// `osm.file`, in any of its formats. Several files or layers are joined. Throws `InputError`.
RealMap read_map(const Paths& paths, const FileSource& source = {});

}  // namespace cardo
