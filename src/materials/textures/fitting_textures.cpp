#include "materials/textures/fitting_textures.hpp"

#include <string>
#include <string_view>

#include "materials/lettering/lettering.hpp"
#include "materials/maps.hpp"
#include "materials/textures/facade_parts.hpp"

namespace cardo::textures {
namespace {

constexpr glm::ivec2 kDecalCells{8, 4};
constexpr std::uint32_t kSignRed = 0xc4231e;
constexpr std::uint32_t kSignBlue = 0x1d4f9e;
constexpr std::uint32_t kSignWhite = 0xf0f0ec;
constexpr std::uint32_t kSignBlack = 0x161616;

/// Paints on a canvas that is one unit square.
class DecalPainter {
 public:
  explicit DecalPainter(Canvas& canvas) : canvas_(&canvas) {}

  void paint(Decal decal) {
    if (decal == Decal::Limits) {
      ground(enamel(kSignWhite));
      for (int tens = 2; tens <= 13; ++tens)
        text(std::to_string(10 * tens), limit_cell(tens).centre(), 0.19, enamel(kSignBlack), tens < 10 ? 0.26 : 0.29);
    } else if (decal == Decal::AmberLamp) {
      ground(glowing({rgb(0xffa814), 0.3F}, rgb(0xffa814)));
    } else if (decal >= Decal::Poster) {
      poster(static_cast<int>(decal) - static_cast<int>(Decal::Poster));
    } else if (decal <= Decal::Drain) {
      ironwork(decal);
    } else if (decal <= Decal::Timetable) {
      road_sign(decal);
    } else if (decal <= Decal::NumberPlate) {
      car_part(decal);
    } else {
      other(decal);
    }
  }

 private:
  static Ink enamel(std::uint32_t colour) { return {rgb(colour), 0.4F}; }
  void ground(const Ink& ink) { box(0, 0, 1, 1, ink); }
  void box(double left, double bottom, double right, double top, const Ink& ink) {
    canvas_->fill({{left, bottom}, {right, top}}, ink);
  }
  void disc(Vec2 at, double radius, const Ink& ink) { canvas_->ellipse(at, {1, 0}, Vec2(radius), ink); }
  /// As wide as `width` at most.
  void text(std::string_view words, Vec2 at, double height, const Ink& ink, double width = 0.88) {
    Lettering line = Fonts().shape(words);
    const double squeeze = std::min(1.0, width / (line.width * height));
    for (Polyline& ring : line.rings) {
      for (Vec2& point : ring) point.x *= squeeze;
    }
    line.width *= squeeze;
    write(*canvas_, line, at, height, ink);
  }
  /// Rows that stand for small print.
  void print(int rows, double top, const Ink& ink) {
    for (int i = 0; i < rows; ++i) {
      const double level = top * (1 - (i + 0.5) / (rows + 0.5));
      box(0.12, level, Random("print").range(i, 0.45, 0.7), level + 0.025, ink);
      box(0.76, level, 0.88, level + 0.025, ink);
    }
  }

  void ironwork(Decal decal) {
    const Ink iron{rgb(0x57524d), 0.55F, 0.4F, 1, 0.02F};
    const Ink dirt = matt(decal == Decal::Drain ? 0x0c0c0b : 0x34312d);
    ground(iron);
    if (decal == Decal::Drain) {
      for (int i = 0; i < 14; ++i) {
        const Vec2 low(0.1 + 0.12 * (i % 7), i < 7 ? 0.12 : 0.54);
        canvas_->fill({low, low + Vec2(0.07, 0.34)}, dirt);
      }
      return;
    }
    disc(Vec2(0.5), 0.43, dirt);
    for (int ring = 1; ring <= 4; ++ring) {
      for (int i = 0; i < 6 * ring; ++i) {
        const Vec2 out = direction_at(kPi * i / (3 * ring));
        canvas_->ellipse(0.5 + out * (0.092 * ring), left_of(out), {0.04, 0.03}, iron);
      }
    }
  }

  void road_sign(Decal decal) {
    const Ink white = enamel(kSignWhite);
    const Ink black = enamel(kSignBlack);
    ground(enamel(decal <= Decal::NoParking ? kSignRed : kSignBlue));
    switch (decal) {
      case Decal::GiveWay:
        canvas_->outline({{{0.5, 0.22}, {0.82, 0.89}, {0.18, 0.89}}}, white);
        return;
      case Decal::SpeedLimit:
        disc(Vec2(0.5), 0.38, white);
        return;
      case Decal::NoParking:
        disc(Vec2(0.5), 0.38, enamel(kSignBlue));
        canvas_->stroke({0.2, 0.8}, {0.8, 0.2}, 0.11, enamel(kSignRed));
        return;
      case Decal::Parking:
        text("P", Vec2(0.5), 0.62, white);
        return;
      case Decal::Crossing:
        canvas_->outline({{{0.1, 0.13}, {0.9, 0.13}, {0.5, 0.9}}}, white);
        disc({0.5, 0.62}, 0.045, black);
        canvas_->stroke({0.5, 0.53}, {0.49, 0.38}, 0.08, black);
        for (const double x : {0.39, 0.6}) canvas_->stroke({0.49, 0.38}, {x, 0.2}, 0.045, black);
        return;
      case Decal::DeadEnd:
        box(0.41, 0.12, 0.59, 0.66, white);
        box(0.24, 0.66, 0.76, 0.85, enamel(kSignRed));
        return;
      case Decal::BusStop:
        box(0, 0.42, 1, 1, enamel(0xe8c020));
        text("BUS", {0.5, 0.71}, 0.33, black);
        text("4  12  27", {0.5, 0.21}, 0.17, white);
        return;
      default:
        box(0.05, 0.04, 0.95, 0.84, glowing(white, Colour(0.3F)));
        print(11, 0.8, black);
    }
  }

  void car_part(Decal decal) {
    const Ink rubber = matt(0x141414);
    const Ink alloy{rgb(0xc4c6c8), 0.35F, 0.7F, 1, 0.04F};
    ground(rubber);
    if (decal == Decal::Hub) {
      disc(Vec2(0.5), 0.5, alloy);
      disc(Vec2(0.5), 0.43, rubber);
      for (int i = 0; i < 5; ++i) canvas_->stroke(Vec2(0.5), 0.5 + 0.42 * direction_at(0.4 * kPi * i), 0.15, alloy);
      disc(Vec2(0.5), 0.06, rubber);
    } else if (decal == Decal::Grille) {
      for (int i = 0; i < 4; ++i)
        box(0.03, 0.12 + 0.23 * i, 0.97, 0.18 + 0.23 * i, {rgb(0x74767a), 0.3F, 0.8F, 1, 0.02F});
      canvas_->ellipse(Vec2(0.5), {0, 1}, {0.26, 0.06}, alloy);
    } else if (decal == Decal::NumberPlate) {
      box(0.02, 0.08, 0.98, 0.92, enamel(kSignWhite));
      text("KD 4718", Vec2(0.5), 0.56, enamel(kSignBlack), 0.84);
    } else {
      const bool is_front = decal == Decal::Headlight;
      box(0.04, 0.08, 0.96, 0.92, glass(rgb(is_front ? 0xaab2b8 : 0x8c1410), is_front ? 0.7F : 0));
      for (const double x : {0.3, 0.7})
        canvas_->ellipse({x, 0.5}, {0, 1}, {0.32, 0.14}, glass(rgb(is_front ? 0xf0f4f8 : 0xc02418), 0.2F));
    }
  }

  void other(Decal decal) {
    if (decal == Decal::Menu) {
      ground(matt(0x25282a));
      text("Today", {0.5, 0.84}, 0.13, matt(0xe8e0b0));
      print(6, 0.7, matt(0xc8c8c4));
    } else if (decal == Decal::Magazines) {
      ground(glowing(matt(0x2a2622), Colour(0.2F, 0.16F, 0.1F)));
      for (int i = 0; i < 28; ++i) {
        const Vec2 low = Vec2(0.02) + Vec2(glm::ivec2(i % 7, i / 7)) * Vec2(0.14, 0.245);
        const Colour cover = 0.7F * rgb(Random("covers").bits32(i) | 0x404040U);
        canvas_->fill({low, low + Vec2(0.115, 0.2)}, glowing({cover, 0.4F}, cover));
        canvas_->fill({low + Vec2(0.01, 0.15), low + Vec2(0.1, 0.18)}, glowing(matt(kSignWhite), Colour(0.7F)));
      }
    } else if (decal <= Decal::GreenLamp) {
      constexpr std::array kLamps{0xfff4e0U, 0xffd596U, 0xff3020U, 0x2fe08aU};
      const Colour light = rgb(kLamps.at(static_cast<int>(decal) - static_cast<int>(Decal::WhiteLamp)));
      ground(glowing({decal < Decal::RedLamp ? 0.4F * light + 0.3F : light, 0.3F}, light));
    } else {
      const int count = decal == Decal::Planks ? 8 : 14;
      ground(matt(0x383430));
      for (int i = 0; i < count; ++i)
        box(0, (i + 0.06) / count, 1, (i + 0.94) / count,
            raised({Colour(static_cast<float>(Random("planks").range(i, 0.62, 0.85)))}, 0.02));
      if (decal == Decal::Planks) canvas_->mottle({0.4, 0.02}, 0.14, Random("grain"));
    }
  }

  void poster(int index) {
    struct Advert {
      std::string_view headline;
      std::string_view line;
      std::uint32_t ground, figure, ink;
    };
    constexpr std::array<Advert, kPosters> kAdverts{{
        {"FRESH JUICE", "squeezed today", 0xf2c531, 0xe8681c, 0x2c5424},
        {"BY THE SEA", "two hours by train", 0x5aaede, 0xf6e8a0, 0x14345c},
        {"JAZZ NIGHTS", "every Friday", 0x1e1c38, 0xd0486c, 0xf0e8d8},
        {"NEW HOMES", "move in this spring", 0xe8e6dc, 0x5c9464, 0x30383c},
        {"CITY MUSEUM", "open late", 0x9c2c28, 0xe0b860, 0xf8f0e0},
        {"RUN THE PARK", "Sunday at nine", 0x2c8c7c, 0xd8f0e0, 0xffffff},
    }};
    const Advert& advert = kAdverts.at(index);
    const auto lit = [](Colour colour) { return glowing({colour, 0.5F}, 0.75F * colour); };
    ground(lit(rgb(advert.ground)));
    disc({0.28 + 0.09 * index, 0.7}, 0.21, lit(rgb(advert.figure)));
    canvas_->outline({{{0, 0}, {1, 0}, {1, 0.5}, {0.7, 0.62 - 0.03 * index}, {0.35, 0.47}, {0, 0.58}}},
                     lit(0.7F * rgb(advert.ground)));
    text(advert.headline, {0.5, 0.3}, 0.15, lit(rgb(advert.ink)));
    text(advert.line, {0.5, 0.12}, 0.075, lit(rgb(advert.ink)));
  }

  Canvas* canvas_;
};

glm::ivec2 cell_for(int decal) { return {decal % kDecalCells.x, decal / kDecalCells.x}; }

}  // namespace

Material fittings(const Conditions& conditions) {
  const int side = conditions.sharpness > 1 ? 256 : 64;
  Material sheet{"fittings"};
  for (int decal = 1; decal <= static_cast<int>(Decal::Limits); ++decal) {
    Canvas canvas(Vec2(1), side, side, {});
    DecalPainter(canvas).paint(static_cast<Decal>(decal));
    paste_cell(sheet, material_of("", canvas, {2, 2, conditions.sharpness}), cell_for(decal), kDecalCells);
  }
  return sheet;
}

Box decal_uv(Decal decal) {
  const glm::ivec2 cell = cell_for(static_cast<int>(decal));
  const Vec2 low(cell.x, kDecalCells.y - 1 - cell.y);
  return {(low + 0.02) / Vec2(kDecalCells), (low + 0.98) / Vec2(kDecalCells)};
}

Box limit_cell(int tens) {
  const Vec2 size(1.0 / 3, 0.25);
  const Vec2 low = Vec2(glm::ivec2((tens - 2) % 3, (tens - 2) / 3)) * size;
  return {low, low + size};
}

}  // namespace cardo::textures
