#include "scene/kerb_faces.hpp"

#include "base/lists.hpp"
#include "city/ground.hpp"

namespace cardo {

void KerbFaces::add(Vec3 from, Vec3 to) {
  if (distance(from, to) <= 0.002) return;
  const Vec3 normal(-left_of(unit(Vec2(to - from))), 0);
  const int start = post_at(from, normal);
  const int end = post_at(to, normal);
  indices_.insert(indices_.end(), {start + 1, end + 1, end, start + 1, end, start});
}

int KerbFaces::post_at(Vec3 top, Vec3 normal) {
  const auto [known, is_new] = posts_.try_emplace(snap(Vec2(top)), count_of(corners_));
  if (!is_new && dot(corners_[known->second].normal, normal) > 0.9) {
    const int index = known->second;
    corners_[index].normal = corners_[index + 1].normal = normalize(corners_[index].normal + normal);
    return index;
  }
  for (const double drop : {0.0, Ground::kKerb})
    corners_.push_back({top - Vec3(0, 0, drop), normal, {}, rgb(0x9d9b97)});
  return count_of(corners_) - 2;
}

}  // namespace cardo
