#include "mesh/props/prop_mesh.hpp"

#include "base/lists.hpp"

namespace cardo {
namespace {

using Corner = MeshBuilder::Corner;

/// A four-sided bar through the points, which lie in the upright plane across `heading`.
void add_bar(MeshBuilder& mesh, Colour tint, Vec2 heading, std::initializer_list<std::pair<Vec3, Vec2>> stops) {
  const std::span points(stops);
  const Vec3 ahead(heading, 0);
  std::vector<Corner> corners;
  std::vector<int> indices;
  for (int i = 0; i < count_of(points); ++i) {
    const auto& [at, radii] = points[i];
    const Vec3 side =
        normalize(cross(points[std::min(i + 1, count_of(points) - 1)].first - points[std::max(i - 1, 0)].first, ahead));
    for (const Vec2 way : {Vec2(1, 0), Vec2(0, 1), Vec2(-1, 0), Vec2(0, -1)}) {
      corners.push_back(
          {at + ahead * (way.x * radii.x) + side * (way.y * radii.y), ahead * way.x + side * way.y, {}, tint});
    }
    for (int k = 0; i > 0 && k < 4; ++k) {
      const int low = 4 * (i - 1);
      indices.insert(indices.end(),
                     {low + k, low + (k + 1) % 4, low + 4 + k, low + (k + 1) % 4, low + 4 + (k + 1) % 4, low + 4 + k});
    }
  }
  mesh.smooth(Surface::Matt, corners, indices);
}

/// A car's own axes: x ahead, y left, z up from the road.
struct CarFrame {
  Pose pose;
  double ground;
  double grade;

  Vec3 place(double ahead, double left, double up) const {
    return {pose.offset(ahead, left), ground + grade * ahead + up};
  }
  Vec3 direction(double ahead, double left, double up) const {
    return normalize(Vec3(pose.heading * ahead + left_of(pose.heading) * left, up));
  }
};

/// A side view, from the back over the top to the front, pulled across the car. Each point is x, z and half width.
void add_shell(MeshBuilder& mesh, const CarFrame& frame, Colour tint, std::initializer_list<Vec3> outline) {
  const std::span profile(outline);
  const int count = count_of(profile);
  std::vector<Corner> corners;
  std::vector<int> indices;
  for (int i = 0; i < count; ++i) {
    const Vec2 out = left_of(unit(Vec2(profile[std::min(i + 1, count - 1)] - profile[std::max(i - 1, 0)])));
    for (const double side : {-1.0, 1.0}) {
      corners.push_back({frame.place(profile[i].x, side * profile[i].z, profile[i].y),
                         frame.direction(out.x, side * 0.55, out.y),
                         {},
                         tint});
    }
    if (i > 0) indices.insert(indices.end(), {2 * i - 2, 2 * i, 2 * i + 1, 2 * i - 2, 2 * i + 1, 2 * i - 1});
    if (i > 1) indices.insert(indices.end(), {0, 2 * i, 2 * i - 2, 1, 2 * i - 1, 2 * i + 1});
  }
  mesh.smooth(Surface::Gloss, corners, indices);
}

void add_wheel(MeshBuilder& mesh, const CarFrame& frame, double ahead, double side) {
  constexpr int kSides = 8;
  constexpr double kRadius = 0.33;
  const Vec3 normal = frame.direction(0, side, 0);
  std::vector<Corner> corners{{frame.place(ahead, side * 0.91, kRadius - 0.02), normal, {}, Colour(0.12F)}};
  std::vector<int> indices;
  for (int i = 0; i < kSides; ++i) {
    const Vec2 rim = direction_at(-side * 2 * kPi * i / kSides) * kRadius;
    corners.push_back({frame.place(ahead + rim.x, side * 0.89, kRadius - 0.02 + rim.y), normal, {}, Colour(0.004F)});
    indices.insert(indices.end(), {0, 1 + i, 1 + (i + 1) % kSides});
  }
  mesh.smooth(Surface::Matt, corners, indices);
}

void mesh_lamp(const Pose& at, double ground, double height, MeshBuilder& mesh) {
  const double arm = 0.2 * height;
  const double top = ground + height;
  add_bar(mesh, rgb(0x4a4f52), at.heading,
          {{{at.at, ground - 0.3}, {0.11, 0.11}},
           {{at.at, top - 0.3}, {0.055, 0.055}},
           {{at.offset(0, arm - 0.6), top}, {0.04, 0.04}},
           {{at.offset(0, arm - 0.35), top}, {0.22, 0.11}},
           {{at.offset(0, arm + 0.3), top}, {0.06, 0.02}}});
}

void mesh_lantern(const Pose& at, double ground, MeshBuilder& mesh) {
  const Colour iron = rgb(0x2b302e);
  const auto stop = [&](double height, double radius) { return std::pair(Vec3(at.at, ground + height), Vec2(radius)); };
  add_bar(mesh, iron, at.heading, {stop(-0.3, 0.13), stop(1, 0.055), stop(3.4, 0.04), stop(3.55, 0.13)});
  add_bar(mesh, rgb(0xf3ecd2), at.heading, {stop(3.55, 0.13), stop(4, 0.25)});
  add_bar(mesh, iron, at.heading, {stop(4, 0.25), stop(4.04, 0.31), stop(4.3, 0.01)});
}

/// With an `arm`, a second head hangs that far to the left.
void mesh_signal(const Pose& at, double ground, double arm, bool green, MeshBuilder& mesh) {
  const Colour iron = rgb(0x33383a);
  const auto head = [&](double left, double bottom) {
    mesh.prism({Surface::Matt, iron}, rectangle(at, -0.32, -0.06, left - 0.19, left + 0.19), bottom, bottom + 1.05);
    const std::array lamps{rgb(green ? 0x2fe08a : 0x143524), rgb(0x4a3a12), rgb(green ? 0x40150f : 0xff3020)};
    for (int i = 0; i < 3; ++i) {
      mesh.wall({Surface::Matt, lamps.at(i)}, at.offset(-0.33, left + 0.11), at.offset(-0.33, left - 0.11),
                bottom + 0.1 + 0.32 * i, bottom + 0.32 * (i + 1));
    }
  };
  head(0, ground + 2.3);
  if (arm == 0) {
    add_bar(mesh, iron, at.heading, {{{at.at, ground - 0.3}, {0.07, 0.07}}, {{at.at, ground + 3.3}, {0.07, 0.07}}});
    return;
  }
  add_bar(mesh, iron, at.heading,
          {{{at.at, ground - 0.3}, {0.11, 0.11}},
           {{at.at, ground + 5.7}, {0.09, 0.09}},
           {{at.offset(0, arm + 0.2), ground + 5.9}, {0.06, 0.06}}});
  head(arm, ground + 5.2);
}

void mesh_fountain(Vec2 at, double ground, MeshBuilder& mesh) {
  const Paint stone{Surface::Stone, rgb(0xd8d0c0)};
  const auto octagon = [&](double radius) {
    Convex outline;
    for (int i = 0; i < 8; ++i) outline.push_back(at + direction_at(i * kPi / 4) * radius);
    return outline;
  };
  const Convex outer = octagon(kFountainRadius);
  const Convex inner = octagon(3.55);
  const double rim = ground + 0.7;
  for (int i = 0; i < 8; ++i) {
    mesh.wall(stone, outer[i], cyclic(outer, i + 1), ground - 1, rim);
    mesh.wall(stone, cyclic(inner, i + 1), inner[i], rim - 0.2, rim);
    mesh.face(stone, {{outer[i], rim}, {cyclic(outer, i + 1), rim}, {cyclic(inner, i + 1), rim}, {inner[i], rim}});
  }
  mesh.level_face({Surface::Gloss, rgb(0x47706e)}, inner, rim - 0.2);
  mesh.prism(stone, octagon(0.9), rim - 0.2, rim + 1.1);
  mesh.prism(stone, octagon(0.36), rim + 1.1, rim + 5.5);
  mesh.prism({Surface::Matt, rgb(0x5f8574)}, octagon(0.24), rim + 5.5, rim + 7);
}

Colour car_paint(int variant) {
  constexpr std::array kPaints{0xe4e4e2U, 0xaeb2b6U, 0x2a2c30U, 0x62666bU, 0x8f2622U, 0x294468U, 0xe4e4e2U, 0x46594cU};
  return rgb(kPaints.at(variant / 2));
}

void mesh_car(const Pose& at, double ground, double grade, int variant, MeshBuilder& mesh) {
  const Colour paint = car_paint(variant);
  const CarFrame frame{at, ground, grade};
  const double tail = variant % 2 == 0 ? -2 : -1.55;
  add_shell(mesh, frame, paint,
            {{-2.05, 0.22, 0.84},
             {-2.15, 0.6, 0.86},
             {-2.05, 0.95, 0.83},
             {1, 0.92, 0.86},
             {2.03, 0.74, 0.8},
             {2.15, 0.48, 0.82},
             {2.05, 0.22, 0.82}});
  add_shell(mesh, frame, rgb(0x1d2429),
            {{tail, 0.9, 0.8}, {tail + 0.5, 1.41, 0.64}, {0.3, 1.41, 0.64}, {1.05, 0.9, 0.81}});
  add_shell(mesh, frame, paint,
            {{tail + 0.44, 1.38, 0.67}, {tail + 0.7, 1.46, 0.6}, {0.1, 1.46, 0.6}, {0.37, 1.38, 0.67}});
  for (const double side : {-0.56, 0.56}) {
    mesh.face({Surface::Gloss, rgb(0x8a1512)},
              {frame.place(-2.14, side + 0.22, 0.7), frame.place(-2.14, side - 0.22, 0.7),
               frame.place(-2.09, side - 0.22, 0.85), frame.place(-2.09, side + 0.22, 0.85)});
    mesh.face({Surface::Gloss, rgb(0xdfe3e6)},
              {frame.place(2.12, side - 0.2, 0.58), frame.place(2.12, side + 0.2, 0.58),
               frame.place(2.06, side + 0.2, 0.71), frame.place(2.06, side - 0.2, 0.71)});
  }
  for (const double ahead : {-1.3, 1.32}) {
    for (const double side : {-1.0, 1.0}) add_wheel(mesh, frame, ahead, side);
  }
}

void mesh_containers(const Prop& stack, MeshBuilder& mesh) {
  constexpr std::array kPaints{0x9a4a38U, 0x3e6284U, 0x9a9c9aU, 0x4f7260U, 0xb98a48U};
  for (int level = 0; level < stack.size; ++level) {
    mesh.prism({Surface::Cladding, rgb(kPaints.at((stack.variant + 2 * level) % kPaints.size()))},
               rectangle(stack.at, -3.05, 3.05, -1.22, 1.22),
               stack.ground + (level == 0 ? -0.6 : kContainerHeight * level),
               stack.ground + kContainerHeight * (level + 1));
  }
}

}  // namespace

void mesh_prop(const Prop& prop, MeshBuilder& mesh) {
  switch (prop.kind) {
    case PropKind::Lamp:
      mesh_lamp(prop.at, prop.ground, prop.size, mesh);
      break;
    case PropKind::Lantern:
      mesh_lantern(prop.at, prop.ground, mesh);
      break;
    case PropKind::Signal:
      mesh_signal(prop.at, prop.ground, prop.size, prop.variant == 1, mesh);
      break;
    case PropKind::Car:
      mesh_car(prop.at, prop.ground, prop.grade, prop.variant, mesh);
      break;
    case PropKind::Container:
      mesh_containers(prop, mesh);
      break;
    case PropKind::Fountain:
      mesh_fountain(prop.at.at, prop.ground, mesh);
      break;
  }
}

void mesh_far_prop(const Prop& prop, MeshBuilder& mesh) {
  if (prop.kind != PropKind::Car) {
    mesh_prop(prop, mesh);
    return;
  }
  // Its windows and wheels darken it.
  add_shell(mesh, {prop.at, prop.ground, prop.grade}, 0.7F * car_paint(prop.variant),
            {{-2.2, 0.1, 0.88}, {-0.7, 1.6, 0.8}, {2.2, 0.3, 0.88}});
}

}  // namespace cardo
