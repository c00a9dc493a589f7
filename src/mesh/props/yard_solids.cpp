#include "mesh/props/solids.hpp"

namespace cardo::solids {
namespace {

constexpr std::uint32_t kLimestone = kStony | 0xd8d0c0;
constexpr std::uint32_t kBronze = 0x4f7464;

// clang-format off: one solid to a line.
constexpr std::array kPlayground{
    box(kSandy | 0xd8c498, {-440, -540, -60}, {440, 540, 16}),
    // Swings.
    rod(0xc03428, {-300, 120, 0}, {-200, 120, 250}, {5, 5}),
    rod(0xc03428, {-100, 120, 0}, {-200, 120, 250}, {5, 5}),
    rod(0xc03428, {-300, 440, 0}, {-200, 440, 250}, {5, 5}),
    rod(0xc03428, {-100, 440, 0}, {-200, 440, 250}, {5, 5}),
    rod(kSteel, {-200, 112, 250}, {-200, 448, 250}, {5, 5}),
    rod(kSteel, {-200, 190, 62}, {-200, 190, 250}, {1, 1}, kClose),
    rod(kSteel, {-200, 235, 62}, {-200, 235, 250}, {1, 1}, kClose),
    rod(kSteel, {-200, 325, 62}, {-200, 325, 250}, {1, 1}, kClose),
    rod(kSteel, {-200, 370, 62}, {-200, 370, 250}, {1, 1}, kClose),
    box(kDark, {-210, 186, 59}, {-190, 239, 63}, kClose),
    box(kDark, {-210, 321, 59}, {-190, 374, 63}, kClose),
    // A tower with a slide.
    rod(kTimber, {-260, -360, 0}, {-260, -360, 300}, {6, 6}),
    rod(kTimber, {-260, -240, 0}, {-260, -240, 300}, {6, 6}),
    rod(kTimber, {-140, -360, 0}, {-140, -360, 300}, {6, 6}),
    rod(kTimber, {-140, -240, 0}, {-140, -240, 300}, {6, 6}),
    box(0x2c6cb0, {-262, -362, 140}, {-138, -238, 205}),
    rod(0xe0b020, {-200, -300, 296}, {-200, -300, 370}, {112, 0}, 0, 4),
    sheet(0xb8bcc0, {-10, -300, 82}, {1, 0, 2}, {28, 145}),
    sheet(0x8c9094, {-10, -300, 80}, {-1, 0, -2}, {28, 145}),
    rod(0xc03428, {-140, -330, 152}, {120, -330, 22}, {6, 6}, kClose),
    rod(0xc03428, {-140, -270, 152}, {120, -270, 22}, {6, 6}, kClose),
    rod(kSteel, {-260, -360, 55}, {-260, -240, 55}, {2, 2}, kClose),
    rod(kSteel, {-260, -360, 98}, {-260, -240, 98}, {2, 2}, kClose),
    // A seesaw.
    rod(0x3c9c4c, {230, 20, 32}, {230, 360, 92}, {7, 7}),
    box(kSteel, {214, 178, 0}, {246, 202, 58}, kClose)};

constexpr std::array kLetterBox{
    post(0x585048, -15, 122, {3, 13}, kDistant),
    post(kTimber, -15, 105, {4.5, 4.5}, kClose),
    rod(0x44484c, {-22, 0, 113}, {22, 0, 113}, {11, 11}, kClose),
    box(0xc02820, {4, 11, 113}, {10, 12, 134}, kClose)};

constexpr std::array kSkip{
    box(kOwnPaint, {-52, -86, 14}, {52, 86, 112}),
    box(kDark, {-55, -90, 112}, {55, -1, 120}, kClose | kSides),
    rod(kDark, {40, 64, 7}, {40, 72, 7}, {8, 8}, kClose | kSides | kEnds)};

constexpr std::array kPallets{
    box(0xb09468, {-60, -105, -10}, {60, 105, 75}, kDistant),
    box(kBoarded | 0xc0a070, {-60, -105, -10}, {60, -5, 75}, kClose),
    box(kBoarded | 0xc0a070, {-60, 5, -10}, {60, 105, 15}, kClose),
    box(0xb08c5c, {-55, 10, 15}, {55, 100, 68}, kClose),
    box(0xa48254, {-48, 14, 68}, {12, 80, 110}, kClose)};

constexpr std::array kBarrels{
    rod(0x2c5490, {31, 31, -10}, {31, 31, 88}, {29, 29}, kSides),
    rod(0x9c4028, {-31, 12, -10}, {-31, 12, 88}, {29, 29}),
    rod(0x244474, {31, 31, 56}, {31, 31, 59}, {30.5, 30.5}, kClose | kSides),
    rod(0x244474, {31, 31, 28}, {31, 31, 31}, {30.5, 30.5}, kClose | kSides)};

constexpr std::array kKiosk{
    box(0x2c4c3c, {-100, -130, -20}, {100, 130, 250}),
    box(0x243c30, {-125, -155, 250}, {165, 155, 262}),
    post(0x5c7c6c, 262, 320, {160, 0}, 0, 4),
    picture(Decal::Magazines, {101, 0, 160}, kAhead, {115, 62}),
    picture(Decal::Poster, {0, 131, 140}, {0, 1, 0}, {55, 80}, kSides),
    box(kTimber, {100, -120, 88}, {125, 120, 93}, kClose)};

constexpr std::array kStatue{
    box(kLimestone, {-110, -110, -30}, {110, 110, 25}),
    box(kLimestone, {-62, -62, 25}, {62, 62, 225}),
    box(kLimestone, {-74, -74, 225}, {74, 74, 245}, kClose),
    sheet(0x6c5c34, {63, 0, 140}, kAhead, {36, 24}, kClose),
    post(kBronze, 225, 500, {40, 14}, kDistant),
    rod(kBronze, {10, 15, 245}, {2, 12, 350}, {10, 15}, kClose | kSides),
    post(kBronze, 310, 400, {37, 26}, kClose),
    ball(kBronze, {0, 0, 425}, {24, 38, 50}, kClose),
    ball(kBronze, {3, 0, 490}, {16, 14, 19}, kClose),
    rod(kBronze, {0, 34, 448}, {6, 44, 355}, {11, 7}, kClose),
    rod(kBronze, {0, -34, 448}, {80, -50, 485}, {11, 6}, kClose)};

constexpr std::array kShed{
    box(kBoarded | 0x94704c, {-120, -95, -25}, {120, 95, 205}),
    box(0x44423e, {-135, -108, 205}, {135, 108, 214}, kClose),
    picture(Decal::Planks, {121, 25, 92}, kAhead, {40, 90}, kClose, 4, 0x5c7c6c),
    box(kGlossy | 0x283034, {-50, -96, 110}, {30, 96, 165}, kClose)};

constexpr std::array kPicnicTable{
    box(kTimber, {-38, -90, 68}, {38, 90, 74}),
    box(kTimber, {54, -90, 40}, {80, 90, 45}, kEnds),
    rod(kTimber, {62, 62, -14}, {20, 62, 68}, {5, 5}, kSides | kEnds),
    box(kTimber, {-78, 66, 32}, {78, 70, 40}, kClose | kSides)};

constexpr std::array kFountainHeart{
    post(kLimestone, 40, 170, {85, 45}, 0, 8),
    post(kLimestone, 170, 205, {45, 165}),
    post(kGlossy | 0x47706e, 204, 207, {150, 150}, kClose),
    post(kLimestone, 205, 330, {32, 18}, 0, 8),
    post(kLimestone, 330, 352, {18, 80}),
    ball(kBronze, {0, 0, 385}, {24, 24, 40})};
// clang-format on

}  // namespace

std::span<const Solid> of_yard_prop(const Prop& prop) {
  switch (prop.kind) {
    case PropKind::Playground:
      return kPlayground;
    case PropKind::LetterBox:
      return kLetterBox;
    case PropKind::Skip:
      return kSkip;
    case PropKind::Pallets:
      return kPallets;
    case PropKind::Barrels:
      return kBarrels;
    case PropKind::Kiosk:
      return kKiosk;
    case PropKind::Statue:
      return kStatue;
    case PropKind::Shed:
      return kShed;
    case PropKind::PicnicTable:
      return kPicnicTable;
    case PropKind::Fountain:
      return kFountainHeart;
    default:
      return {};
  }
}

}  // namespace cardo::solids
