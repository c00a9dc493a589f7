#include "model/records/codec.hpp"

namespace cardo {
namespace {

constexpr const char* kLandFile = "plan/land.json";

const std::string& text_of(const Files& files, const std::string& name) {
  if (!files.contains(name)) throw InputError(name + " is missing from it");
  return files.at(name);
}

template <typename T>
std::string lines_of(const std::vector<T>& features, Codec& codec) {
  std::string text;
  for (const T& feature : features) text += line_of(codec.write(feature)) + '\n';
  return text;
}

template <typename T>
std::vector<T> read_lines(const Files& files, const std::string& name, Codec& codec) {
  std::vector<T> features;
  decoding(name, [&] {
    for (std::string_view text = text_of(files, name); !text.empty();) {
      const std::size_t size = std::min(text.find('\n'), text.size() - 1) + 1;
      Codec::Json json = parse_record(text.substr(0, size));
      codec.read(json, features.emplace_back());
      text.remove_prefix(size);
    }
  });
  return features;
}

void check_parents(int blocks, const std::vector<Lot>& lots, const std::vector<Building>& buildings) {
  for (const Lot& lot : lots) Codec::require(lot.block >= 0 && lot.block < blocks, "lot");
  for (const Building& building : buildings)
    Codec::require(building.lot >= -1 && building.lot < count_of(lots), "building");
}

}  // namespace

void describe(Codec& codec, SkippedEdit& skipped) {
  codec("index", skipped.index);
  codec("reason", skipped.reason);
}

void describe(Codec& codec, NetworkScore& score) {
  codec("connectivity", score.connectivity);
  codec("directness", score.directness);
  codec("grade", score.grade);
  codec("block_shape", score.block_shape);
  codec("reach", score.reach);
  codec("attempts", score.attempts);
}

void describe(Codec& codec, City& city) {
  codec("terrain", city.terrain);
  codec("districts", city.districts);
  codec("transport", city.transport);
  codec("placements", city.placements);
  codec("sharpest_corner", city.network.sharpest_corner);
  codec.note("street_score", city.network.score);
  codec.note("empty_cells", city.empty_cells);
  codec.note("skipped_edits", city.skipped);
  codec.check(city.terrain->height.columns() > 0 && city.districts->rank.columns() > 0 &&
                  city.empty_cells.size() == city.districts->list.size(),
              kLandFile);
}

void describe(Codec& codec, Features& features) {
  codec("streets", features.streets);
  codec("blocks", features.blocks);
  codec("lots", features.lots);
  codec("buildings", features.buildings);
  check_parents(count_of(features.blocks), features.lots, features.buildings);
}

void write_plan(const City& city, Files& files) {
  Codec codec = Codec::writer(city, &files);
  const std::string land = line_of(codec.write(city));
  files[kLandFile] = land + '\n';
  for_each_feature_list(city, [&](const char* file, const auto& features) { files[file] = lines_of(features, codec); });
  if (!city.recipe.edits.empty()) files[kEditLogFile] = line_of(codec.write(city.log)) + '\n';
}

void read_plan(const Files& files, const Inputs& inputs, City& city) {
  Codec codec = Codec::reader(city, &files);
  decoding(kLandFile, [&] {
    Codec::Json land = parse_record(text_of(files, kLandFile));
    codec.read(land, city);
  });
  for_each_feature_list(city, [&]<typename T>(const char* file, std::vector<T>& features) {
    features = read_lines<T>(files, file, codec);
  });
  decoding(kEditLogFile, [&] {
    if (!files.contains(kEditLogFile)) return;
    Codec::Json log = parse_record(files.at(kEditLogFile));
    codec.read(log, city.log);
  });
  Network network = join_up(std::move(city.network.streets), city.bounds());
  city.network.nodes = std::move(network.nodes);
  city.network.streets = std::move(network.streets);
  check_parents(count_of(city.blocks), city.lots, city.buildings);
  if (const std::filesystem::path& map = city.recipe.skyline.height_map; !map.empty())
    city.districts.edit().height_map = HeightMap(inputs.picture(map), city.bounds());
}

std::string features_text(const Features& features, const City& city) {
  return line_of(Codec::writer(city, nullptr).write(features));
}

Features read_features(const std::string& text, const City& city) {
  Features features;
  decoding("what it keeps", [&] {
    Codec::Json json = parse_record(text);
    Codec::reader(city, nullptr).read(json, features);
  });
  return features;
}

}  // namespace cardo
