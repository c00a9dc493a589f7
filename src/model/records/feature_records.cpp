#include "model/records/codec.hpp"

#include "base/paths.hpp"

namespace cardo {
namespace {

template <typename Enum>
void describe_word(Codec& codec, const char* key, Enum& value, Enum last) {
  codec.named(key, value, static_cast<int>(last) + 1, [](int i) { return name_of(static_cast<Enum>(i)); });
}

void describe_district(Codec& codec, int& district) {
  const std::vector<District>& list = codec.city().districts->list;
  codec.named("district", district, count_of(list), [&](int i) { return list[i].name; });
}

void describe_sidewalk(Codec& codec, const char* key, Sidewalk& side) {
  if (codec.reading() || side != Sidewalk::Usual)
    codec.named(key, side, std::array{"usual", "pavement", "roadside", "elsewhere", "barred"});
}

bool is_polygon(const Polygon& polygon) {
  return !polygon.empty() && std::ranges::all_of(polygon, [](const Ring& ring) { return ring.size() >= 3; });
}

bool is_within(double value, double low, double high) { return value >= low && value <= high; }

}  // namespace

void describe_storey(Codec& codec, Storey& storey) {
  if (codec.reading() || storey != Storey::Ground)
    codec.named("storey", storey, std::array{"ground", "raised", "tunnel"});
}

void describe_style(Codec& codec, int& style) {
  const std::vector<Style>& styles = codec.city().library->styles;
  // A file's folder is left out where it can be, so that a lock still finds its style after the recipe has moved.
  // The hash never has it.
  codec.named("style", style, count_of(styles), [&](int i) {
    const std::filesystem::path& file = styles[i].file;
    if (file.empty()) return styles[i].name;
    const auto is_namesake = [&](const Style& other) { return other.file.filename() == file.filename(); };
    const bool needs_folder = !codec.hashing() && std::ranges::count_if(styles, is_namesake) > 1;
    return utf8_of(needs_folder ? file : file.filename());
  });
}

void describe(Codec& codec, TaggedPolygon& shape) {
  codec("rings", shape.rings);
  codec("tags", shape.tags);
  codec.check(is_well_formed(shape), "outline");
}

void describe(Codec& codec, Section& section) {
  codec("width", section.width);
  codec("carriageway", section.carriageway);
  codec("median", section.median);
  codec("parking", section.parking);
  codec("trees", section.trees);
  codec("lanes", section.lanes);
  if (codec.reading() || section.lanes_forward > 0) {
    codec("lanes_forward", section.lanes_forward);
    codec("lanes_backward", section.lanes_backward);
  }
  if (codec.reading() || section.skew != 0) codec("skew", section.skew);
  describe_sidewalk(codec, "left", section.left);
  describe_sidewalk(codec, "right", section.right);
  codec("tramway", section.tramway);
  codec.check(is_within(section.width, 1, 200) && is_within(section.carriageway, 1, section.width) &&
                  is_within(section.lanes, 1, 40) && is_within(section.median, 0, 200) &&
                  is_within(section.parking, 0, 200) && is_within(section.lanes_forward, 0, section.lanes) &&
                  is_within(section.lanes_backward, 0, section.lanes - section.lanes_forward) &&
                  std::abs(section.skew) <= section.pavement(),
              "street");
}

void describe(Codec& codec, TrafficTag& tag) {
  codec.named("kind", tag.kind, std::array{"signal", "give_way", "crossing", "arrows", "no_turn", "only_turn"});
  codec("points", tag.points);
  codec("arrows", tag.arrows);
  const auto is_arrow = [](int turns) { return turns >= 1 && turns <= 7; };
  const bool is_turn = tag.kind >= TrafficTag::Kind::NoTurn;
  codec.check(tag.points.size() == (is_turn ? 3U : 1U) && (!is_turn || tag.points[1] != tag.points[2]) &&
                  tag.arrows.empty() != (tag.kind == TrafficTag::Kind::Arrows) && tag.arrows.size() <= 40 &&
                  std::ranges::all_of(tag.arrows, is_arrow),
              "traffic tag");
}

void describe(Codec& codec, Street& street) {
  codec("id", street.id);
  describe_word(codec, "class", street.kind, StreetClass::Path);
  describe(codec, street.section);
  codec("bridge", street.bridge);
  codec("roundabout", street.roundabout);
  codec("given", street.given);
  codec("locked", street.locked);
  codec("imported", street.imported);
  codec("one_way", street.one_way);
  codec("ramp", street.ramp);
  describe_storey(codec, street.storey);
  codec("name", street.name);
  codec("points", street.points);
  codec("heights", street.heights);
  codec("walls", street.walls);
  if (codec.reading() || street.speed_limit != 0) codec.note("speed_limit", street.speed_limit);
  codec.note("traffic_tags", street.traffic_tags);
  codec.check(street.speed_limit == 0 || is_within(street.speed_limit, 0.5, 60), "speed limit");
  const std::size_t size = street.points.size();
  codec.check(size >= 2 && std::ranges::adjacent_find(street.points) == street.points.end() &&
                  street.heights.size() == size && std::ranges::count(street.heights, kInfinity) == 0 &&
                  (street.walls.empty() || street.walls.size() == size - 1),
              "street");
}

void describe(Codec& codec, Block& block) {
  codec("id", block.id);
  describe_district(codec, block.district);
  describe_word(codec, "use", block.use, Use::Station);
  codec("locked", block.locked);
  codec("imported", block.imported);
  codec("lot_size", block.choices.lot_size);
  codec("lot_method", block.choices.lot_method);
  codec("min_height", block.choices.min_height);
  codec("max_height", block.choices.max_height);
  describe_style(codec, block.choices.style);
  describe(codec, block.shape);
}

void describe(Codec& codec, Lot& lot) {
  codec("id", lot.id);
  codec("block", lot.block);
  describe_word(codec, "use", lot.use, Use::Station);
  codec.named("siting", lot.siting, std::array{"by-style", "street-wall", "detached", "filling"});
  codec("vacant", lot.vacant);
  codec("imported", lot.imported);
  if (codec.reading() || lot.facing != Vec2(0)) codec("facing", lot.facing);
  describe(codec, lot.shape);
}

void describe(Codec& codec, Mass& mass) {
  describe(codec, mass.outline);
  codec("first_floor", mass.first_floor);
  codec("floors", mass.floors);
  codec.named("roof", mass.roof, kRoofNames);
  codec.named("part", mass.part, kPartNames);
  codec("rise", mass.rise);
  if (codec.reading() || mass.downhill != Vec2(0)) codec("downhill", mass.downhill);
  codec.check(is_within(mass.first_floor, 0, 500) && is_within(mass.floors, 1, 500) && is_within(mass.rise, 0, 1000) &&
                  (mass.downhill == Vec2(0) || is_within(length(mass.downhill), 0.99, 1.01)),
              "mass");
}

void describe(Codec& codec, Passage& passage) {
  codec("outline", passage.outline);
  codec("headroom", passage.headroom);
  codec("ceiling", passage.ceiling);
  codec.check(
      is_polygon(passage.outline) && is_within(passage.headroom, 1, 100) && is_within(passage.ceiling, -2e4, 2e4),
      "passage");
}

void describe(Codec& codec, KitSection& section) {
  const std::vector<Model>& models = codec.city().library->models;
  // Two models may have one name, so the index decides wherever it agrees with the name.
  int index = section.model;
  codec.note("index", index);
  codec.named("model", section.model, count_of(models), [&](int i) { return models[i].name; });
  codec.check(!models.empty(), "model");
  if (index != section.model && is_within(index, 0, count_of(models) - 1) &&
      models[index].name == models[section.model].name)
    section.model = index;
  codec("bottom", section.bottom);
  codec("top", section.top);
}

void describe(Codec& codec, Building& building) {
  codec("id", building.id);
  codec("lot", building.lot);
  describe_district(codec, building.district);
  describe_style(codec, building.style);
  describe_word(codec, "use", building.use, Use::Station);
  codec("tag", building.tag);
  codec("locked", building.locked);
  codec("placed", building.placed);
  codec("imported", building.imported);
  codec("raised", building.raised);
  codec("wall_colour", building.wall_colour);
  codec("roof_colour", building.roof_colour);
  codec("main_street", building.main_street);
  codec("footprint", building.footprint);
  codec("masses", building.masses);
  codec("sections", building.sections);
  codec("passages", building.passages);
  codec("base", building.base);
  codec("foot", building.foot);
  codec.named("high_end", building.high_end, std::array{"start", "end"});
  codec("ground_floor_height", building.ground_floor_height);
  codec("floor_height", building.floor_height);
  codec("bay_width", building.bay_width);
  codec("centrality", building.centrality);
  codec("seed", building.seed);
  codec("block_seed", building.block_seed);
  codec.check(is_polygon(building.footprint) && !building.masses.empty() &&
                  is_within(building.floor_height, 0.5, 1000) && is_within(building.ground_floor_height, 0.5, 1000) &&
                  is_within(building.bay_width, 1, 100) && is_within(building.base, -2e4, 2e4) &&
                  is_within(building.foot, -2e4, 2e4),
              "building");
}

}  // namespace cardo
