#include "formats/gltf/atlases/bands.hpp"

#include <array>
#include <bit>
#include <span>

#include "base/lists.hpp"
#include "materials/maps.hpp"

namespace cardo {
namespace {

using VertexBits = std::array<std::uint32_t, sizeof(Vertex) / 4>;

/// Writes convex faces, which share a vertex with an earlier one where it remembers that.
class FaceWriter {
 public:
  explicit FaceWriter(const Primitive& like) : blank_{like.layer, like.surface, {}, {}, like.part} {
    made_.push_back(blank_);
    made_[0].vertices.reserve(like.vertices.size());
    made_[0].indices.reserve(like.indices.size());
  }

  void add(std::span<const Vertex> corners, float repeats) {
    if (made_.back().vertices.size() + corners.size() > kMostVertices) made_.push_back(blank_);
    std::uint16_t first = 0;
    std::uint16_t last = 0;
    for (int i = 0; i < count_of(corners); ++i) {
      Vertex vertex = corners[i];
      vertex.uv.y -= repeats;
      vertex.normal += 0.0F;  // This makes all zeros positive.
      const std::uint16_t index = index_of(vertex);
      if (i == 0) first = index;
      if (i > 1) {
        for (const std::uint16_t corner : {first, last, index}) made_.back().indices.push_back(corner);
      }
      last = index;
    }
  }

  std::vector<Primitive> primitives() && { return std::move(made_); }

 private:
  std::uint16_t index_of(const Vertex& vertex) {
    std::vector<Vertex>& vertices = made_.back().vertices;
    const auto bits = std::bit_cast<VertexBits>(vertex);
    std::uint32_t hash = 0;
    for (const std::uint32_t word : std::span(bits).first(6)) hash = (std::rotl(hash, 7) ^ word) * 0x9e3779b1U;
    std::uint16_t& known = recent_[hash >> 20U];
    if (known >= vertices.size() || std::bit_cast<VertexBits>(vertices[known]) != bits) {
      known = vertices.size();
      vertices.push_back(vertex);
    }
    return known;
  }

  Primitive blank_;
  std::vector<Primitive> made_;
  std::array<std::uint16_t, 4096> recent_{};  ///< By the hash of a position and normal.
};

/// Moves the part of a face that is before a texture coordinate into `piece`.
void cut_off(std::vector<Vertex>& face, float limit, std::vector<Vertex>& piece) {
  std::vector<Vertex> rest;
  piece.clear();
  for (int i = 0; i < count_of(face); ++i) {
    const Vertex& from = face[i];
    const Vertex& to = cyclic(face, i + 1);
    if (from.uv.y <= limit) piece.push_back(from);
    if (from.uv.y >= limit) rest.push_back(from);
    if ((from.uv.y - limit) * (to.uv.y - limit) >= 0) continue;
    const float share = (limit - from.uv.y) / (to.uv.y - from.uv.y);
    Vertex between = from;
    between.position += (to.position - from.position) * share;
    between.uv = {from.uv.x + (to.uv.x - from.uv.x) * share, limit};
    piece.push_back(between);
    rest.push_back(between);
  }
  face = std::move(rest);
}

}  // namespace

std::vector<Primitive> cut_to_band(const Primitive& primitive, Interval room, double step) {
  // In repeats. A face may overrun by this much, which the band's gutter covers, and so leaves no sliver.
  constexpr float kOverrun = 1.0F / 128;
  const std::vector<std::uint16_t>& indices = primitive.indices;
  const auto height = [](const Vertex& vertex) { return vertex.uv.y; };
  FaceWriter writer(primitive);
  std::vector<Vertex> face;
  std::vector<Vertex> piece;
  for (std::size_t i = 0; i < indices.size();) {
    // A face is a fan of triangles.
    face.assign({primitive.vertices[indices[i]], primitive.vertices[indices[i + 1]]});
    do {
      face.push_back(primitive.vertices[indices[i + 2]]);
      i += 3;
    } while (i < indices.size() && indices[i] == indices[i - 3] && indices[i + 1] == indices[i - 1]);
    // The texture of a face that is not upright starts at the chunk's origin, which must not decide the cuts.
    if (const float start = height(std::ranges::min(face, {}, height)); std::abs(face[0].normal.y) > 1e-6F) {
      for (Vertex& vertex : face) vertex.uv.y += static_cast<float>(room.low) - start;
    }
    while (true) {
      const auto [first, last] = std::ranges::minmax(face, {}, height);
      const double spare = first.uv.y - room.low + kOverrun;
      const bool fits = last.uv.y - std::floor(spare) <= room.high;
      const auto repeats = static_cast<float>(fits ? std::floor(spare) : std::floor(spare / step) * step);
      const float limit = repeats + static_cast<float>(room.high);
      if (last.uv.y <= limit + kOverrun) {
        writer.add(face, repeats);
        break;
      }
      cut_off(face, limit, piece);
      writer.add(piece, repeats);
    }
  }
  return std::move(writer).primitives();
}

std::vector<Primitive> welded(const Primitive& primitive) {
  FaceWriter writer(primitive);
  for (std::size_t i = 0; i < primitive.indices.size(); i += 3) {
    const auto corner = [&](std::size_t k) { return primitive.vertices[primitive.indices[i + k]]; };
    writer.add(std::array{corner(0), corner(1), corner(2)}, 0);
  }
  return std::move(writer).primitives();
}

void paint_bands(Material& atlas, int top, int rows, const Material& own, int first) {
  for (const auto map : {&Material::colour, &Material::finish, &Material::normal, &Material::emissive}) {
    Image& image = atlas.*map;
    if (image.empty() || (own.*map).empty()) continue;
    const int scale = atlas.colour.columns() / image.columns();
    const Image fitted = resampled(own.*map, image.columns(), own.colour.rows() / scale);
    for (int row = 0; row < rows / scale; ++row)
      std::ranges::copy(fitted.row((first / scale + row + fitted.rows()) % fitted.rows()),
                        &image(0, top / scale + row));
  }
}

}  // namespace cardo
