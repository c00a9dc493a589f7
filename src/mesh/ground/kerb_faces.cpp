#include "mesh/ground/kerb_faces.hpp"

#include "base/lists.hpp"
#include "model/derived/ground.hpp"

namespace cardo {

void KerbFaces::add(const Top& from, const Top& to) {
  constexpr std::size_t kUsualPosts = 32;
  if (distance(from.at, to.at) <= 0.002) return;
  corners_.reserve(2 * kUsualPosts);
  indices_.reserve(6 * kUsualPosts);
  const Vec3 normal(-left_of(unit(Vec2(to.at - from.at))), 0);
  const int start = post_at(from, normal);
  const int end = post_at(to, normal);
  indices_.insert(indices_.end(), {start + 1, end + 1, end, start + 1, end, start});
}

int KerbFaces::post_at(const Top& top, Vec3 normal) {
  int& known = posts_[top.vertex];
  if (known < 0) {
    known = count_of(corners_);
  } else if (dot(corners_[known].normal, normal) > 0.9) {
    corners_[known].normal = corners_[known + 1].normal = normalize(corners_[known].normal + normal);
    return known;
  }
  for (const double drop : {top.drop, Ground::kKerb})
    corners_.push_back({top.at - Vec3(0, 0, drop), normal, {}, rgb(0x9d9b97)});
  return count_of(corners_) - 2;
}

}  // namespace cardo
