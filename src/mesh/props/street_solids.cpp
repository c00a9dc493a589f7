#include "mesh/props/solids.hpp"

namespace cardo::solids {
namespace {

// clang-format off: one solid to a line.
constexpr std::array kLantern{
    post(kIron, -30, 355, {10, 4}, kDistant),
    post(kIron, -30, 25, {13, 13}, kClose, 8),
    post(kIron, 25, 95, {9, 7}, kClose, 8),
    post(kIron, 95, 104, {9, 6}, kClose, 8),
    post(kIron, 104, 345, {5, 3.5}, kClose),
    post(kIron, 335, 356, {3.5, 15}, kClose, 4),
    picture(Decal::WarmLamp, {10, 0, 378}, kAhead, {10, 23}, kEnds),
    picture(Decal::WarmLamp, {0, 10, 378}, {0, 1, 0}, {10, 23}, kSides),
    rod(kIron, {11, 11, 355}, {17, 17, 401}, {1.4, 1.4}, kClose | kEnds | kSides),
    post(kIron, 400, 422, {29, 0}, 0, 4),
    ball(kIron, {0, 0, 426}, {4, 4, 7}, kClose)};

constexpr std::array kBench{
    box(kTimber, {-22, -90, -10}, {24, 90, 45}, kDistant),
    sheet(kTimber, {-23, 0, 62}, kAhead, {90, 22}, kDistant),
    sheet(kTimber, {-23, 0, 62}, {-1, 0, 0}, {90, 22}, kDistant),
    box(kTimber, {14, -90, 42}, {26, 90, 46}, kClose),
    box(kTimber - 0x080604, {0, -90, 42}, {12, 90, 46}, kClose),
    box(kTimber, {-14, -90, 42}, {-2, 90, 46}, kClose),
    box(kTimber, {-22, -90, 54}, {-18, 90, 66}, kClose),
    box(kTimber - 0x080604, {-25, -90, 70}, {-21, 90, 84}, kClose),
    rod(kIron, {22, 74, -12}, {22, 74, 64}, {2.4, 2.4}, kClose | kSides),
    rod(kIron, {-18, 74, -12}, {-27, 74, 84}, {2.4, 2.4}, kClose | kSides),
    rod(kIron, {-22, 74, 40}, {22, 74, 40}, {2.4, 2.4}, kClose | kSides),
    rod(kIron, {-24, 74, 64}, {26, 74, 64}, {2.4, 2.4}, kClose | kSides)};

constexpr std::array kLitterBinSolids{
    post(0x2f4a3c, -10, 80, {20, 22}),
    post(0xb09a58, 66, 70, {22.5, 22.5}, kClose),
    post(kDark, 80, 90, {17, 17}, kClose),
    post(0x2f4a3c, 90, 98, {22, 14}, kClose)};

constexpr std::array kWheelieBins{
    box(0x3a4a40, {-32, -60, -5}, {32, 60, 104}, kDistant),
    box(0x3c4044, {-28, -58, 4}, {30, -6, 98}, kClose),
    box(0x34603c, {-28, 6, 4}, {30, 58, 98}, kClose),
    box(0x2c2f32, {-35, 3, 98}, {34, 61, 104}, kClose | kSides),
    rod(kDark, {-26, -61, 9}, {-26, 61, 9}, {10, 10}, kClose)};

constexpr std::array kFlagStopSolids{
    post(kSteel, -20, 290, {4, 4}),
    picture(Decal::BusStop, {5, 0, 260}, kAhead, {21, 25}, kEnds),
    box(kSteel, {-4, -17, 130}, {5, 17, 185}, kClose),
    picture(Decal::Timetable, {6, 0, 157}, kAhead, {15, 25}, kClose)};

constexpr std::array kShelterSolids{
    box(0x3c4246, {-52, -190, 240}, {70, 190, 250}),
    rod(0x3c4246, {-46, 180, -20}, {-46, 180, 240}, {4, 4}, kSides),
    rod(0x3c4246, {-46, 60, -20}, {-46, 60, 240}, {3, 3}, kSides | kClose),
    rod(0x3c4246, {46, -180, -20}, {46, -180, 240}, {4, 4}),
    rod(0x3c4246, {-46, -180, 105}, {-46, 180, 105}, {2, 2}, kClose),
    box(kGlossy | 0x5c6c70, {-47, -178, 18}, {-45, 178, 100}, kClose),
    box(0x3c4246, {-50, 174, -10}, {50, 186, 240}, kClose),
    picture(Decal::Poster, {0, 187, 130}, {0, 1, 0}, {44, 85}),
    picture(Decal::Poster, {0, 173, 130}, {0, -1, 0}, {44, 85}),
    box(kTimber, {-40, -130, 44}, {-8, 60, 49}, kClose),
    box(0x3c4246, {-49, -170, 120}, {-44, -110, 200}, kClose),
    picture(Decal::Timetable, {-43, -140, 160}, kAhead, {27, 37}, kClose),
    picture(Decal::WhiteLamp, {10, 0, 239}, {0, 0, -1}, {120, 5}, kClose),
    picture(Decal::BusStop, {40, -180, 276}, {0, 1, 0}, {22, 26}),
    picture(Decal::BusStop, {40, -181, 276}, {0, -1, 0}, {22, 26})};

constexpr std::array kDrain{
    picture(Decal::Drain, {0, 0, 2}, kUp, {18, 25}),
    box(0x3c3935, {-26, -19, -8}, {26, 19, 1}, kClose)};

constexpr std::array kManhole{
    picture(Decal::Manhole, {0, 0, 2}, kUp, {35, 35}, kClose, 14),
    picture(Decal::Manhole, {0, 0, 2}, kUp, {31, 31}, kDistant),
    post(0x3c3935, -8, 1, {44, 37}, kClose)};

constexpr std::array kHydrant{
    post(0xb02820, -10, 80, {14, 7}, kDistant),
    post(0xb02820, -10, 6, {14, 14}, kClose),
    post(0xb02820, 6, 62, {10, 10}, kClose),
    post(0xb02820, 60, 64, {13, 13}, kClose),
    ball(0xd8d4c8, {0, 0, 64}, {10, 10, 12}, kClose),
    post(kIron, 74, 80, {2.6, 2.6}, kClose),
    rod(0xd8d4c8, {0, -17, 46}, {0, 17, 46}, {4.5, 4.5}, kClose),
    rod(0xd8d4c8, {0, 0, 40}, {15, 0, 40}, {6, 6}, kClose)};

constexpr std::array kBollard{
    post(kIron, -15, 88, {7, 5.5}),
    post(0xc8c4b8, 70, 76, {6.3, 6.3}, kClose),
    ball(kIron, {0, 0, 91}, {7, 7, 7}, kClose)};

constexpr std::array kPostBox{
    post(0xb8241c, -10, 132, {22, 22}),
    post(kDark, -10, 22, {24, 24}, kClose),
    post(0xb8241c, 128, 136, {25, 25}, kClose),
    ball(0xb8241c, {0, 0, 136}, {23, 23, 10}, kClose),
    box(kDark, {18, -11, 112}, {23, 11, 117}, kClose),
    picture(Decal::Timetable, {23, 0, 88}, kAhead, {7, 11}, kClose)};

constexpr std::array kCafeTable{
    post(0xe4e0d8, -5, 74, {4, 34}, kDistant, 4),
    post(0xe4e0d8, 71, 74, {33, 33}, kClose),
    post(kIron, -5, 71, {2.4, 2.4}, kClose),
    post(kIron, -8, 3, {22, 16}, kClose),
    post(0xffffff, 74, 82, {3, 4}, kClose),
    box(kOwnPaint, {-19, 44, 43}, {19, 82, 46}, kClose | kSides),
    box(kOwnPaint, {-19, 82, 62}, {19, 85, 86}, kClose | kSides),
    rod(kIron, {18, 45, -10}, {17, 47, 43}, {1.2, 1.2}, kClose | kSides | kEnds),
    rod(kIron, {18, 82, -10}, {18, 86, 85}, {1.2, 1.2}, kClose | kSides | kEnds)};

constexpr std::array kPlanter{
    box(0x58703c, {-30, -60, -15}, {30, 60, 75}, kDistant),
    box(kStony | 0xc4beb2, {-30, -60, -15}, {30, 60, 48}, kClose),
    sheet(0x382c22, {0, 0, 49}, kUp, {54, 24}, kClose),
    ball(kLeafy | 0x64863c, {0, 29, 62}, {25, 30, 27}, kClose | kSides),
    ball(kLeafy | 0x78964a, {2, 0, 70}, {21, 22, 33}, kClose)};

constexpr std::array kCycleRack{
    rod(kSteel, {0, 135, -15}, {0, 135, 75}, {2.5, 2.5}, kSides),
    rod(kSteel, {0, -137, 75}, {0, 137, 75}, {2.5, 2.5}),
    rod(kSteel, {0, 0, -15}, {0, 0, 75}, {2.5, 2.5}, kClose),
    // A bicycle leans on it; its wheels are made apart.
    rod(kOwnPaint, {12, -82, 33}, {10, -50, 80}, {1.4, 1.4}, kClose),
    rod(kOwnPaint, {12, -82, 33}, {12, -38, 29}, {1.4, 1.4}, kClose),
    rod(kOwnPaint, {12, -38, 29}, {10, -53, 92}, {1.8, 1.8}, kClose),
    rod(kOwnPaint, {12, -38, 29}, {10, 8, 78}, {2, 2}, kClose),
    rod(kOwnPaint, {10, -50, 80}, {10, 6, 84}, {1.8, 1.8}, kClose),
    rod(kOwnPaint, {12, 24, 33}, {10, 2, 100}, {1.6, 1.6}, kClose),
    rod(kSteel, {-14, 2, 100}, {30, 2, 100}, {1.3, 1.3}, kClose),
    ball(kDark, {10, -54, 95}, {7, 13, 3}, kClose)};

constexpr std::array kPole{
    post(0x5c4c3c, -50, 850, {13, 9}),
    rod(0x5c4c3c, {11, -65, 790}, {11, 65, 790}, {5, 5}),
    rod(0xc8c8c0, {11, 55, 795}, {11, 55, 810}, {4, 2.6}, kClose | kSides),
    rod(kSteel, {11, 45, 788}, {11, 0, 735}, {1.3, 1.3}, kClose | kSides)};

constexpr std::array kPosterStandSolids{
    box(kIron, {-7, -64, -15}, {7, 64, 220}),
    picture(Decal::Poster, {8, 0, 128}, kAhead, {57, 84}, kEnds)};

constexpr std::array kHoardingSolids{
    rod(0x54585c, {-8, 140, -40}, {-8, 140, 560}, {9, 9}, kSides),
    box(0x54585c, {0, -210, 290}, {10, 210, 600}),
    picture(Decal::Poster, {12, 0, 445}, kAhead, {200, 145})};

constexpr std::array kMeter{
    box(0x3c4c64, {-14, -17, -10}, {14, 17, 150}),
    box(kGlossy | 0x141c30, {-16, -19, 150}, {16, 19, 154}, kClose),
    picture(Decal::Parking, {15, 0, 135}, kAhead, {10, 10}, kClose | kEnds),
    picture(Decal::Timetable, {15, 0, 103}, kAhead, {12, 16}, kClose)};

constexpr std::array kCabinet{
    box(0x8a9088, {-17, -53, -15}, {17, 53, 120}),
    box(0x7c827a, {-19, -55, 120}, {19, 55, 125}, kClose),
    picture(Decal::Vents, {18, 26, 98}, kAhead, {19, 11}, kClose | kSides | kEnds, 4, 0x9aa098),
    box(0x4c504a, {-18, -1, 10}, {18, 1, 116}, kClose)};

constexpr std::array kShopBoard{
    picture(Decal::Menu, {13, 0, 47}, {25, 0, 7}, {26, 45}, kEnds),
    rod(kTimber, {28, 28, -6}, {1, 28, 93}, {2.2, 2.2}, kClose | kEnds | kSides),
    rod(kTimber, {0, -29, 92}, {0, 29, 92}, {2.6, 2.6}, kClose)};

constexpr std::array kLifebuoy{
    post(kSteel, -10, 120, {3.5, 3.5}),
    rod(0xe05a1c, {2, 0, 135}, {10, 0, 135}, {33, 31}),
    rod(0xe8e4dc, {8, 0, 135}, {11, 0, 135}, {19, 19}, kClose)};

constexpr std::array kMooringPost{
    post(kIron, -10, 38, {17, 13}),
    ball(kIron, {0, 0, 41}, {20, 20, 9}, kClose)};
// clang-format on

}  // namespace

std::span<const Solid> of_street_prop(const Prop& prop) {
  using Table = std::span<const Solid>;
  switch (prop.kind) {
    case PropKind::Lantern:
      return kLantern;
    case PropKind::Bench:
      return kBench;
    case PropKind::Bin:
      return prop.variant == kLitterBin ? Table(kLitterBinSolids) : kWheelieBins;
    case PropKind::BusStop:
      return prop.variant == kFlagStop ? Table(kFlagStopSolids) : kShelterSolids;
    case PropKind::Drain:
      return kDrain;
    case PropKind::Manhole:
      return kManhole;
    case PropKind::Hydrant:
      return kHydrant;
    case PropKind::Bollard:
      return kBollard;
    case PropKind::PostBox:
      return kPostBox;
    case PropKind::CafeTable:
      return kCafeTable;
    case PropKind::Planter:
      return kPlanter;
    case PropKind::CycleRack:
      return kCycleRack;
    case PropKind::Pole:
      return kPole;
    case PropKind::Billboard:
      return prop.variant < kHoarding ? Table(kPosterStandSolids) : kHoardingSolids;
    case PropKind::Meter:
      return kMeter;
    case PropKind::Cabinet:
      return kCabinet;
    case PropKind::ShopBoard:
      return kShopBoard;
    case PropKind::Lifebuoy:
      return kLifebuoy;
    case PropKind::MooringPost:
      return kMooringPost;
    default:
      return {};
  }
}

}  // namespace cardo::solids
