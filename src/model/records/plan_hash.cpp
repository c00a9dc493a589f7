#include "model/records/plan_hash.hpp"

#include <fmt/format.h>

#include "base/cancel.hpp"
#include "model/records/codec.hpp"
#include "model/records/hasher.hpp"

namespace cardo {

std::string plan_hash(const City& city) {
  Hasher hasher;
  Codec codec = Codec::hashing_into(hasher, city);
  codec.hash(city);
  for_each_feature_list(city, [&](const char* /*file*/, const auto& features) {
    check_cancel();
    codec.hash(features);
  });
  return fmt::format("{:016x}", hasher.digest());
}

}  // namespace cardo
