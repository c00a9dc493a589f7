#include "mesh/buildings/grammar.hpp"

#include <array>
#include <span>
#include <utility>

#include "base/error.hpp"
#include "base/lists.hpp"

namespace cardo {
namespace {

/// What is moved shrinks by this share of the move on each side, so that no two sides ever lie in one plane.
constexpr double kTaper = 0.06;
constexpr double kLeastFarRelief = 0.3;
constexpr double kLowestRow = 1.8;
constexpr int kDeepestCall = 64;
constexpr double kStepsPerSquareMetre = 25;

bool is_void(const Box& box) { return box.size().x < 0.003 || box.size().y < 0.003; }

Shape part_of(Shape shape, int axis, double from, double to) {
  shape.box.low[axis] = from;
  shape.box.high[axis] = to;
  return shape;
}

class Deriver {
 public:
  Deriver(const FacadeBrief& brief, const Shape& whole)
      : brief_(&brief),
        building_(brief.building),
        wall_(brief.wall),
        scope_(brief.scope),
        budget_(2000 + kStepsPerSquareMetre * whole.box.size().x * whole.box.size().y) {}

  void call(int rule, const Shape& shape) {
    const Case* chosen = choose(scope_.style->rules[rule], shape);
    if (chosen == nullptr) {
      add_panel(shape);
      return;
    }
    if (depth_ == kDeepestCall) refuse_depth(*chosen);
    calls_[++depth_] = {chosen};
    run(chosen->steps, shape);
    --depth_;
  }

  void use_up(const Step& step, const Shape& shape) {
    switch (step.action) {
      case Action::Call:
        call(step.index, shape);
        return;
      case Action::SplitX:
      case Action::SplitY:
        split(step, shape, step.action == Action::SplitX ? 0 : 1);
        return;
      case Action::RepeatX:
      case Action::RepeatY:
        repeat(step.slices[0], shape, step.action == Action::RepeatX ? 0 : 1);
        return;
      case Action::Floors:
        split_floors(step, shape);
        return;
      case Action::Window:
      case Action::Door:
        add_opening(step, shape);
        return;
      default:
        fill_bays(step, shape);
        return;
    }
  }

  Facade facade() && {
    merge_panels(made_.panels);
    return std::move(made_);
  }

 private:
  /// A case that is running.
  struct Call {
    const Case* running = nullptr;
    double parts = 1;  ///< How many times over its repeats are running what is inside them.
  };

  std::span<const Call> calls() const { return std::span(calls_).subspan(1, depth_); }

  [[noreturn]] void refuse_depth(const Case& next) const {
    const bool is_loop = std::ranges::count(calls(), &next, &Call::running) > 0;
    throw InputError(next.source + (is_loop ? ": it calls itself without end, or past the limit of 64 calls deep"
                                            : ": rules call one another too deeply: the limit is 64 calls"));
  }

  /// Blames the case whose repeats make the most parts, and the user's own before any that is built in.
  [[noreturn]] void refuse_steps() const {
    const Call* blamed = nullptr;
    const auto guilt = [](const Call& call) { return std::pair(!call.running->is_built_in, call.parts); };
    for (const Call& call : calls()) {
      if (blamed == nullptr || guilt(call) >= guilt(*blamed)) blamed = &call;
    }
    const Case& item = blamed != nullptr ? *blamed->running : scope_.style->rules[Style::kFaceRule].cases[0];
    const bool is_loop = std::ranges::count(calls(), &item, &Call::running) > 1;
    throw InputError(item.source + ": it splits a wall " + (is_loop ? "without end, or " : "") +
                     "into far too many shapes: the limit is 2000 steps, and 25 more for each square metre");
  }

  int first_floor(const Shape& shape) const { return building_->floor_at(shape.box.low.y + 0.01); }
  int end_floor(const Shape& shape) const {
    return std::max(first_floor(shape), building_->floor_at(shape.box.high.y - 0.01)) + 1;
  }
  int bay_count(const Shape& shape) const { return round_to_int(wall_->bays * shape.box.size().x / wall_->size); }
  Random random_at(const Shape& shape) const {
    return brief_->random.with(key_of(snap(shape.box.low)), key_of(snap(shape.box.high)));
  }

  double value(const Expression& expression, const Shape& shape) {
    if (expression.op == Operator::Constant) return scope_.value(expression, brief_->random);
    scope_[Variable::Width] = shape.box.size().x;
    scope_[Variable::Height] = shape.box.size().y;
    scope_[Variable::Floor] = first_floor(shape);
    scope_[Variable::Floors] = end_floor(shape) - first_floor(shape);
    scope_[Variable::Top] = end_floor(shape) >= wall_->top ? 1 : 0;
    scope_[Variable::Bay] = shape.bay;
    scope_[Variable::BayCount] = bay_count(shape);
    return scope_.value(expression, random_at(shape));
  }

  /// The first case that holds; if that has a weight, one of the weighted cases that hold.
  const Case* choose(const StyleRule& rule, const Shape& shape) {
    const Case* chosen = nullptr;
    double total = 0;
    for (const Case& item : rule.cases) {
      if ((chosen != nullptr && item.weight.empty()) || value(item.condition, shape) == 0) continue;
      if (item.weight.empty()) return &item;
      const double weight = std::max(0.0, value(item.weight[0], shape));
      total += weight;
      if (total * random_at(shape).unit(item.weight[0].key) < weight) chosen = &item;
    }
    return chosen;
  }

  void run(const Steps& steps, Shape shape) {
    for (const Step& step : steps) {
      if (is_void(shape.box)) return;
      if (--budget_ < 0) refuse_steps();
      if (step.action >= Action::Call) {
        use_up(step, shape);
        return;
      }
      change(step, shape);
    }
    add_panel(shape);
  }

  void add_panel(const Shape& shape) {
    if (!is_void(shape.box)) made_.panels.push_back(shape);
  }

  void change(const Step& step, Shape& shape) {
    const double first = step.values.empty() ? 0 : value(step.values[0], shape);
    const double width = shape.box.size().x;
    switch (step.action) {
      case Action::Paint:
        shape.finish = Finish::of(first);
        return;
      case Action::Extrude:
        extrude(shape, std::clamp(first, -3.0, 6.0));
        return;
      case Action::Inset:
        inset(shape, {first, step.values.size() > 1 ? value(step.values[1], shape) : first});
        return;
      case Action::Narrow:
        inset(shape, {std::max(0.12, (width - first) / 2), 0});
        return;
      default:
        fit(step, shape, first);
        return;
    }
  }

  void inset(Shape& shape, Vec2 margin) {
    for (const int axis : {1, 0}) {
      const Box box = shape.box;
      const double border = std::clamp(margin[axis], 0.0, box.size()[axis] / 2);
      add_panel(part_of(shape, axis, box.low[axis], box.low[axis] + border));
      add_panel(part_of(shape, axis, box.high[axis] - border, box.high[axis]));
      shape = part_of(shape, axis, box.low[axis] + border, box.high[axis] - border);
    }
  }

  /// The stretch that something at a depth may take without meeting what stands on the next wall.
  Interval room_at(double depth) const {
    const double gap = kTaper * std::abs(depth);
    return {gap - depth * wall_->mitres[0], wall_->size + depth * wall_->mitres[1] - gap};
  }

  void extrude(Shape& shape, double distance) {
    if (std::abs(distance) < (brief_->shallow ? kLeastFarRelief : 0.005)) return;
    Shape moved = shape;
    moved.depth += distance;
    const Vec2 taper = min(Vec2(kTaper * std::abs(distance)), 0.2 * shape.box.size());
    const Interval room = room_at(moved.depth);
    // A band that runs into a corner follows it round.
    const bool band = distance > 0 && shape.box.size().x > 2 * distance;
    const bool at_start = band && shape.box.low.x < room_at(shape.depth).low + 0.001;
    const bool at_end = band && shape.box.high.x > room_at(shape.depth).high - 0.001;
    moved.box = {shape.box.low + taper, shape.box.high - taper};
    moved.box.low.x = at_start ? room.low : std::max(moved.box.low.x, room.low);
    moved.box.high.x = at_end ? room.high : std::min(moved.box.high.x, room.high);
    if (is_void(moved.box)) return;
    made_.reliefs.push_back({shape, moved});
    shape = moved;
  }

  void fit(const Step& step, Shape shape, double setting) {
    if (step.action == Action::Balcony) setting = std::clamp(setting, 0.1, 3.0);
    if (step.action == Action::Awning) shape = awning_room(shape);
    const Interval room = room_at(shape.depth + (step.action == Action::Balcony ? setting : 1));
    if (step.action == Action::Balcony || step.action == Action::Awning)
      shape = part_of(shape, 0, std::max(shape.box.low.x, room.low), std::min(shape.box.high.x, room.high));
    if (shape.box.size().x > 0.3) made_.fittings.push_back({&step, shape, setting});
  }

  /// Up to two bays beside the door.
  Shape awning_room(const Shape& shape) const {
    const int bays = std::max(1, bay_count(shape));
    const double bay = shape.box.size().x / bays;
    const int door = has_door(shape) ? floor_to_int((brief_->door.value_or(0) - shape.box.low.x) / bay) : -1;
    const int from = door < bays / 2 ? door + 1 : 0;
    const int to = std::min(from + 2, door < bays / 2 ? bays : door);
    const auto bays_at = [&](int first, int end) {
      return part_of(shape, 0, shape.box.low.x + bay * first, shape.box.low.x + bay * end);
    };
    // On a slope it steps down with its shop, and covers only what is at one level.
    const double fall = fall_under(bays_at(from, from + 1));
    Shape room = bays_at(from, to > from + 1 && fall != fall_under(bays_at(from + 1, to)) ? from + 1 : to);
    room.box = {room.box.low + Vec2(0.2, -fall), room.box.high - Vec2(0.2, fall)};
    return room;
  }

  /// Fixed sizes come first, and shrink together if there is no room for them.
  std::vector<double> sizes_of(const Step& step, const Shape& shape, double room) {
    std::vector<double> sizes;
    double fixed = 0;
    double flexible = 0;
    for (const Slice& slice : step.slices) {
      sizes.push_back(std::max(0.0, value(slice.size, shape)));
      (slice.flexible ? flexible : fixed) += sizes.back();
    }
    for (int i = 0; i < count_of(sizes); ++i) {
      if (sizes[i] > 0)
        sizes[i] *= step.slices[i].flexible ? std::max(0.0, room - fixed) / flexible : std::min(1.0, room / fixed);
    }
    return sizes;
  }

  void split(const Step& step, const Shape& shape, int axis) {
    const std::vector<double> sizes = sizes_of(step, shape, shape.box.size()[axis]);
    double from = shape.box.low[axis];
    for (int i = 0; i < count_of(sizes); ++i) {
      run(step.slices[i].steps, part_of(shape, axis, from, from + sizes[i]));
      from += sizes[i];
    }
    add_panel(part_of(shape, axis, from, shape.box.high[axis]));
  }

  double level_in(const Shape& shape, int floor) const {
    if (floor <= first_floor(shape)) return shape.box.low.y;
    return floor >= end_floor(shape) ? shape.box.high.y : building_->level_of(floor);
  }

  void split_floors(const Step& step, const Shape& shape) {
    const std::vector<double> sizes = sizes_of(step, shape, end_floor(shape) - first_floor(shape));
    double floor = first_floor(shape);
    for (int i = 0; i < count_of(sizes); ++i) {
      run(step.slices[i].steps,
          part_of(shape, 1, level_in(shape, round_to_int(floor)), level_in(shape, round_to_int(floor + sizes[i]))));
      floor += sizes[i];
    }
    add_panel(part_of(shape, 1, level_in(shape, round_to_int(floor)), shape.box.high.y));
  }

  static Shape share_of(const Shape& shape, int axis, int index, int count) {
    const auto at = [&](int i) { return mix(shape.box.low[axis], shape.box.high[axis], 1.0 * i / count); };
    return part_of(shape, axis, at(index), at(index + 1));
  }

  void repeat(const Slice& slice, const Shape& shape, int axis) {
    const int count = std::max(1, round_to_int(shape.box.size()[axis] / std::max(0.02, value(slice.size, shape))));
    const double parts = calls_[depth_].parts;
    calls_[depth_].parts *= count;
    for (int i = 0; i < count; ++i) {
      Shape part = share_of(shape, axis, i, count);
      if (axis == 0) part.bay = i;
      run(slice.steps, part);
    }
    calls_[depth_].parts = parts;
  }

  void add_opening(const Step& step, const Shape& shape) {
    const int word = static_cast<int>(value(step.values[0], shape));
    made_.openings.push_back({shape.box, shape.depth,
                              step.action == Action::Door ? opening_kind(static_cast<DoorKind>(word))
                                                          : opening_kind(static_cast<Pane>(word)),
                              random_at(shape).integer("curtains", 0, kOpeningVariants - 1),
                              step.values.size() > 1 ? Finish::of(value(step.values[1], shape)).colour : 0xffffff});
  }

  void fill_bays(const Step& step, const Shape& shape) {
    const int bays = bay_count(shape);
    for (int floor = first_floor(shape); floor < end_floor(shape); ++floor) {
      Shape row = part_of(shape, 1, level_in(shape, floor), level_in(shape, floor + 1));
      row.bay = 0;
      if (bays == 0 || row.box.size().y < kLowestRow) {
        add_panel(row);
      } else if (floor > 0 && is_tiled(step) && (floor > 2 || !is_buried(row, 0.6))) {
        add_tiling({&step, row, bays, floor});
      } else {
        for (int bay = 0; bay < bays; ++bay) {
          Shape cell = share_of(row, 0, bay, bays);
          cell.bay = bay;
          fill_bay(step, cell, floor);
        }
      }
    }
  }

  bool is_tiled(const Step& step) const { return brief_->tiled || step.action == Action::Shopfront; }

  void fill_bay(const Step& step, const Shape& cell, int floor) {
    if (has_door(cell)) {
      made_.doorway = cell.box;
      made_.doorway.low.y =
          std::min(ground_at(cell.box.centre().x) + 0.02 + brief_->doorstep, cell.box.high.y - kLowestRow);
      add_panel(part_of(cell, 1, cell.box.low.y, made_.doorway.low.y));
      call(Style::kEntranceRule, {made_.doorway, 0, cell.finish, cell.bay});
    } else if (is_buried(cell, step.action == Action::Shopfront ? 0.3 : 0.6)) {
      add_panel(cell);
    } else if (const double fall = step.action == Action::Shopfront ? fall_under(cell) : 0; fall > 0) {
      const Shape shop = part_of(cell, 1, cell.box.low.y - fall, cell.box.high.y - fall);
      made_.lowered.push_back(shop.box);
      add_tiling({&step, shop, 1, floor});
      add_panel(part_of(cell, 1, std::max(shop.box.high.y, cell.box.low.y), cell.box.high.y));
      add_panel(part_of(cell, 1, shop.box.high.y, cell.box.low.y));
    } else if (is_tiled(step)) {
      add_tiling({&step, cell, 1, floor});
    } else {
      run(step.slices[0].steps, cell);
    }
  }

  bool has_door(const Shape& shape) const {
    return brief_->door && is_void(made_.doorway) && shape.depth == 0 && shape.box.low.y < building_->base + 0.01 &&
           *brief_->door >= shape.box.low.x && *brief_->door < shape.box.high.x;
  }

  double ground_at(double station) const { return brief_->ground->height_at(wall_->start.offset(station, 0)); }

  bool is_buried(const Shape& cell, double sill) const {
    const auto ground = [&](double share) { return ground_at(mix(cell.box.low.x, cell.box.high.x, share)); };
    return brief_->ground != nullptr && std::max(ground(0.2), ground(0.8)) > cell.box.low.y + sill;
  }

  /// How far a shop's bay on the ground floor steps down to its pavement.
  double fall_under(const Shape& cell) const {
    constexpr double kStep = 0.2;
    if (brief_->ground == nullptr || cell.depth != 0 || std::abs(cell.box.low.y - building_->base) > 0.01) return 0;
    const double highest = std::max(ground_at(cell.box.low.x), ground_at(cell.box.high.x));
    return kStep * std::floor(std::max(0.0, cell.box.low.y - highest + 0.05) / kStep);
  }

  /// Lengthens the last tiling, if this one continues it.
  void add_tiling(const Tiling& next) {
    const auto same = [](double a, double b) { return std::abs(a - b) < 1e-6; };
    if (!made_.tilings.empty() && made_.tilings.back().step == next.step) {
      Tiling& last = made_.tilings.back();
      Box& box = last.shape.box;
      const Box& more = next.shape.box;
      const bool alike =
          last.shape.depth == next.shape.depth && last.shape.finish.value() == next.shape.finish.value() &&
          same(box.size().x / last.bays, more.size().x / next.bays) && same(box.size().y / last.floors, more.size().y);
      const bool beside = last.floors == 1 && same(box.low.y, more.low.y) && same(box.high.x, more.low.x);
      const bool above = last.floor > 0 && last.bays == next.bays && same(box.low.x, more.low.x) &&
                         same(box.high.y, more.low.y) && next.step->action == Action::Bays;
      if (alike && (beside || above)) {
        box.high = more.high;
        (beside ? last.bays : last.floors) += beside ? next.bays : 1;
        return;
      }
    }
    made_.tilings.push_back(next);
  }

  const FacadeBrief* brief_;
  const Building* building_;
  const Wall* wall_;
  Scope scope_;
  double budget_;
  std::array<Call, kDeepestCall + 1> calls_;  ///< The first stands for no rule.
  int depth_ = 0;
  Facade made_;
};

}  // namespace

Scope scope_on(const Wall& wall, const Building& building, Scope scope, int lod) {
  const Mass& mass = building.masses[wall.mass];
  scope[Variable::Street] = wall.outlook == Outlook::Street || wall.outlook == Outlook::Front ? 1 : 0;
  scope[Variable::Front] = wall.outlook == Outlook::Front ? 1 : 0;
  scope[Variable::Blind] = wall.outlook == Outlook::Party || wall.bays == 0 || mass.part == Part::Crown ? 1 : 0;
  scope[Variable::Part] = static_cast<int>(mass.part);
  scope[Variable::Pitched] = mass.roof == Roof::Flat ? 0 : 1;
  scope[Variable::Detail] = lod;
  return scope;
}

Facade derive_face(const FacadeBrief& brief, const Shape& face) {
  Deriver deriver(brief, face);
  deriver.call(Style::kFaceRule, face);
  return std::move(deriver).facade();
}

Facade derive_step(const FacadeBrief& brief, const Step& step, const Shape& shape) {
  Deriver deriver(brief, shape);
  deriver.use_up(step, shape);
  return std::move(deriver).facade();
}

}  // namespace cardo
