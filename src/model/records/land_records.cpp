#include "model/records/codec.hpp"

#include "base/paths.hpp"

namespace cardo {

void describe(Codec& codec, Field& field) {
  Box bounds = field.bounds();
  codec("low", bounds.low);
  codec("high", bounds.high);
  codec("samples", field.samples());
  if (!codec.reading()) return;
  const auto is_number = [](float value) { return std::isfinite(value); };
  codec.check(std::min(field.columns(), field.rows()) >= 2 && std::min(bounds.size().x, bounds.size().y) >= 1 &&
                  length(bounds.size()) < 1e5 && std::ranges::all_of(field.samples().values(), is_number),
              "field");
  field = Field(bounds, std::move(field.samples()));
}

void describe(Codec& codec, Stream& stream) {
  codec("line", stream.line);
  codec("levels", stream.levels);
  codec("widths", stream.widths);
  codec.check(stream.levels.size() == stream.line.size() && stream.widths.size() == stream.line.size(), "stream");
}

void describe(Codec& codec, RealPlace& place) {
  codec("origin", place.origin);
  codec("credit", place.credit);
  codec.note("keeps_left", place.keeps_left);
  codec.note("has_signals", place.has_signals);
  codec.note("has_crossings", place.has_crossings);
}

void describe(Codec& codec, Terrain& terrain) {
  codec("real_place", terrain.real);
  codec("height", terrain.height);
  codec("shore", terrain.shore);
  codec("waterfront", terrain.waterfront);
  codec("water_level", terrain.water_level);
  codec("water", terrain.water);
  codec("streams", terrain.streams);
  codec("first_shore", terrain.first_shore);
  codec.check(!terrain.first_shore || terrain.first_shore->columns() > 0, "terrain");
  std::optional<Vec2> samples = terrain.file_samples;
  codec.note("file_samples", samples);
  codec.check(!samples || (std::min(samples->x, samples->y) >= 1 && length(*samples) < 1e9), "count of samples");
  if (codec.reading()) terrain.file_samples = samples;
  codec.note("file_range", terrain.file_range);
  for (const Field* field : {&terrain.height, &terrain.shore, &terrain.waterfront, &terrain.water_level})
    codec.check(field->columns() > 0, "terrain");
  for (const Polygon& water : terrain.water) codec.check(!water.empty() && water[0].size() >= 3, "shore");
}

void describe(Codec& codec, Rule& rule) {
  codec("from", rule.from);
  codec("to", rule.to);
  codec("weight", rule.weight);
}

void describe(Codec& codec, LotRules& rules) {
  codec("method", rules.method);
  codec("frontage", rules.frontage);
  codec("depth", rules.depth);
  codec("irregularity", rules.irregularity);
  codec("area", rules.area);
  codec("frontages", rules.frontages);
  codec("split_ratio", rules.split_ratio);
  codec("max_splits", rules.max_splits);
  codec("rules", rules.rules);
  codec.check(rules.frontage >= 1 && rules.depth >= 1, "size of lot");
}

void describe(Codec& codec, WeightedStyle& choice) {
  describe_style(codec, choice.style);
  codec("weight", choice.weight);
}

template <typename Word, typename Names>
void describe_optional(Codec& codec, const char* key, std::optional<Word>& word, const Names& names) {
  int index = word ? static_cast<int>(*word) : -1;
  codec.named(key, index, names);
  if (codec.reading() && index >= 0) word = static_cast<Word>(index);
}

void describe(Codec& codec, BuildingRules& rules) {
  codec("density", rules.density);
  codec("heights", rules.heights);
  codec("limits", rules.limits);
  codec("floors", rules.floors);
  codec("floor_height", rules.floor_height);
  codec("window_spacing", rules.window_spacing);
  codec("min_width", rules.min_width);
  codec("max_width", rules.max_width);
  describe_optional(codec, "mass", rules.mass, kMassNames);
  describe_optional(codec, "roof", rules.roof, kRoofNames);
  codec("styles", rules.styles);
  codec("chosen_styles", rules.chosen_styles);
  codec("palette", rules.palette);
  codec("roof_palette", rules.roof_palette);
  const std::vector<Kit>& kits = codec.city().library->kits;
  // The hash must not depend on the folder that the recipe is in.
  codec.named("kit", rules.kit, count_of(kits),
              [&](int i) { return utf8_of(codec.hashing() ? kits[i].path.filename() : kits[i].path); });
}

void describe(Codec& codec, District& district) {
  codec("name", district.name);
  codec.named("use", district.zone, kZoneNames);
  codec("share", district.share);
  codec("ranks", district.ranks);
  codec("core", district.core);
  codec("colour", district.colour);
  codec("polygon", district.polygon);
  codec("block", district.block);
  codec("street_method", district.street_method);
  codec("lots", district.lots);
  codec("buildings", district.buildings);
}

void describe(Codec& codec, Pose& pose) {
  codec("at", pose.at);
  codec("heading", pose.heading);
}

void describe(Codec& codec, Airfield& field) {
  describe(codec, field.middle);
  codec("height", field.height);
  codec("grade", field.grade);
}

void describe(Codec& codec, Park& park) {
  codec("centre", park.centre);
  codec("radius", park.radius);
}

void describe(Codec& codec, Brush& brush) {
  Polyline line = brush.line.points();
  codec("line", line);
  codec("radius", brush.radius);
  codec.check(line.size() >= 2, "brush");
  if (codec.reading()) brush.line = LongLine(std::move(line));
}

void describe(Codec& codec, BrushStroke& stroke) {
  describe(codec, stroke.brush);
  codec("value", stroke.value);
}

void describe(Codec& codec, Districts& districts) {
  codec("list", districts.list);
  codec("centre", districts.sites.centre);
  codec("harbour", districts.sites.harbour);
  codec("industry", districts.sites.industry);
  codec("airfield", districts.sites.airfield);
  codec("rank", districts.rank);
  codec("labels", districts.labels);
  codec("centre_rank", districts.centre_rank);
  codec("ring_rank", districts.ring_rank);
  codec("parks", districts.parks);
  codec("subcentres", districts.subcentres);
  codec("outposts", districts.outposts);
  codec("permitted", districts.permitted);
  codec("painted_heights", districts.painted_heights);
  codec("no_build", districts.no_build);
  codec("trees", districts.trees);
  const auto is_label = [&](std::uint8_t label) {
    return label == Districts::kByRank || label < districts.list.size();
  };
  codec.check(!districts.list.empty() && districts.rank.columns() > 0 &&
                  std::ranges::all_of(districts.labels.values(), is_label),
              "list of districts");
}

}  // namespace cardo
