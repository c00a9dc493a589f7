#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <nlohmann/json.hpp>
#include <span>
#include <utility>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "base/lists.hpp"
#include "base/paths.hpp"
#include "base/shared.hpp"
#include "model/plan/city.hpp"
#include "model/records/hasher.hpp"
#include "model/records/records.hpp"

namespace cardo {

/// One line of JSON. Bytes that are not UTF-8 become replacement characters.
inline std::string line_of(const nlohmann::ordered_json& json) {
  return json.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
}

/// Moves plain data to or from JSON, or hashes it. A type takes part through `describe(Codec&, Type&)`, which names
/// each member once for all three. A member that is false or empty is neither written nor hashed, and one that a record
/// lacks keeps its default, so a later version can add members freely.
class Codec {
 public:
  using Json = nlohmann::ordered_json;

  /// Arrays of numbers go to or come from `files`, which may be null if there are none.
  static Codec writer(const City& city, Files* files) { return {city, files, nullptr, nullptr, false}; }
  static Codec reader(const City& city, const Files* files) { return {city, nullptr, files, nullptr, true}; }
  static Codec hashing_into(Hasher& hasher, const City& city) { return {city, nullptr, nullptr, &hasher, false}; }

  template <typename T>
  Json write(const T& value) {
    check_cancel();
    Json json;
    // Nothing is changed while writing.
    transfer(json, const_cast<T&>(value));
    return json;
  }

  template <typename T>
  void read(Json& json, T& value) {
    check_cancel();
    transfer(json, value);
  }

  /// Takes in what `write` would give, without the cost of making JSON.
  template <typename T>
  void hash(const T& value) {
    if constexpr (std::is_floating_point_v<T>) {
      // All that is not finite is saved as null, and adding zero takes the sign off a zero.
      hasher_->add(std::isfinite(value) ? value + 0.0 : kInfinity);
    } else if constexpr (std::is_integral_v<T>) {
      hasher_->add(static_cast<std::uint64_t>(value));
    } else if constexpr (std::is_same_v<T, std::string>) {
      hash_text(value);
    } else if constexpr (std::is_same_v<T, std::filesystem::path>) {
      hash_text(utf8_of(value));
    } else if constexpr (std::is_same_v<T, Vec2>) {
      hash(std::array{value.x, value.y});
    } else if constexpr (std::is_same_v<T, Interval>) {
      hash(std::array{value.low, value.high});
    } else if constexpr (std::is_same_v<T, std::vector<Point>>) {
      hash_bytes(std::span(value));
    } else if constexpr (std::ranges::range<T>) {
      hash(value.size());
      for (const auto& item : value) hash(item);
    } else if constexpr (requires { value.has_value(); }) {
      if (value) hash(*value);
    } else {
      describe(*this, const_cast<T&>(value));
      hash_key("");
    }
  }

  bool reading() const { return reading_; }
  bool hashing() const { return hasher_ != nullptr; }
  /// Its library and districts give the names that stand for indices.
  const City& city() const { return *city_; }

  static void require(bool holds, std::string_view what) {
    if (!holds) throw InputError(fmt::format("it has a bad {}", what));
  }

  /// What a record must hold to be written or read. Any record can be hashed.
  void check(bool holds, std::string_view what) const { require(holds || hashing(), what); }

  template <typename T>
  void operator()(const char* key, T& value) {
    if (reading_ ? !record_->contains(key) : is_blank(value)) return;
    if (hashing()) {
      hash_key(key);
      hash(value);
    } else {
      transfer((*record_)[key], value);
    }
  }

  template <typename T>
  void operator()(const char* key, Shared<T>& value) {
    // Only reading changes it.
    (*this)(key, reading_ ? value.edit() : const_cast<T&>(*value));
  }

  /// A member that is saved but not hashed: it tells how the plan was made, and may differ between equal plans.
  template <typename T>
  void note(const char* key, T& value) {
    if (!hashing()) (*this)(key, value);
  }

  /// An enumeration or an index, stored as the name that `name_at` gives it.
  template <typename T, typename NameAt>
  void named(const char* key, T& value, int count, NameAt name_at) {
    std::string name = reading_ || static_cast<int>(value) < 0 ? "" : std::string(name_at(static_cast<int>(value)));
    (*this)(key, name);
    if (!reading_ || !record_->contains(key)) return;
    int index = count - 1;
    while (index >= 0 && name_at(index) != name) --index;
    if (index < 0) throw InputError(fmt::format(R"(there is no {} "{}")", key, name));
    value = static_cast<T>(index);
  }

  template <typename T, typename Names>
  void named(const char* key, T& value, const Names& names) {
    named(key, value, count_of(names), [&](int i) { return names[i]; });
  }

  /// Stored as the name of a file that holds their bytes.
  template <typename T>
  void write_bytes(const char* key, std::span<const T> values) {
    static_assert(std::is_trivially_copyable_v<T>);
    if (values.empty()) return;
    if (hashing()) {
      hash_key(key);
      hash_bytes(values);
      return;
    }
    std::string name = fmt::format("data/{}.bin", written_->size());
    (*written_)[name].assign(reinterpret_cast<const char*>(values.data()), values.size_bytes());
    (*this)(key, name);
  }

  /// The same for both ways.
  template <typename T>
  void bytes(const char* key, std::vector<T>& values) {
    if (!reading_) {
      write_bytes<T>(key, values);
      return;
    }
    const std::string_view stored = stored_bytes(key, sizeof(T));
    if (stored.empty()) return;
    values.resize(stored.size() / sizeof(T));
    std::memcpy(static_cast<void*>(values.data()), stored.data(), stored.size());
  }

  /// What `write_bytes` stored, for values of that size; empty if it stored nothing.
  std::string_view stored_bytes(const char* key, std::size_t size) {
    std::string name;
    (*this)(key, name);
    if (name.empty()) return {};
    if (stored_ == nullptr) throw InputError("it has a bad " + name);
    require(stored_->contains(name) && stored_->at(name).size() % size == 0, name);
    return stored_->at(name);
  }

 private:
  Codec(const City& city, Files* written, const Files* stored, Hasher* hasher, bool reading)
      : city_(&city), written_(written), stored_(stored), hasher_(hasher), reading_(reading) {}

  void hash_key(const char* key) { hasher_->add_bytes(key, std::strlen(key) + 1); }

  template <typename T>
  void hash_bytes(std::span<const T> values) {
    hash(values.size());
    hasher_->add_bytes(values.data(), values.size_bytes());
  }

  /// Saving replaces bytes that are not UTF-8, so text that may have some is hashed as it is saved.
  void hash_text(const std::string& text) {
    const bool is_ascii = std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; });
    hash_bytes<char>(is_ascii ? text : line_of(text));
  }

  template <typename T>
  static bool is_blank(const T& value) {
    if constexpr (requires { value.empty(); }) {
      return value.empty();
    } else if constexpr (requires { value.has_value(); } || std::is_same_v<T, bool>) {
      return !value;
    } else {
      return false;
    }
  }

  /// The JSON library would convert any number to any other, whatever was lost.
  template <typename T>
  static bool fits(const Json& json) {
    if constexpr (std::is_integral_v<T> && !std::is_same_v<T, bool>) {
      if (json.is_number_unsigned()) return std::in_range<T>(json.get<std::uint64_t>());
      return json.is_number_integer() && std::in_range<T>(json.get<std::int64_t>());
    } else {
      return !json.is_number() || std::abs(json.get<double>()) < 1e9;
    }
  }

  template <typename T>
  void transfer(Json& json, T& value) {
    if constexpr (std::is_same_v<T, double>) {
      transfer_number(json, value);
    } else if constexpr (std::is_arithmetic_v<T> || std::is_same_v<T, std::string>) {
      if (reading_) {
        require(fits<T>(json), "number");
        json.get_to(value);
      } else {
        json = value;
      }
    } else {
      if (!reading_) json = Json::object();
      require(json.is_object(), "record");
      Json* outer = std::exchange(record_, &json);
      describe(*this, value);
      record_ = outer;
    }
  }

  /// Null is infinity.
  void transfer_number(Json& json, double& value) const {
    if (reading_) {
      value = json.is_null() ? kInfinity : json.get<double>();
      require(json.is_null() || std::abs(value) < 1e9, "number");
    } else if (value != kInfinity) {
      json = value;
    }
  }

  void transfer(Json& json, std::filesystem::path& path) {
    std::string text = utf8_of(path);
    transfer(json, text);
    if (reading_) path = path_of(text);
  }

  void transfer_pair(Json& json, double& first, double& second) {
    std::vector pair{first, second};
    transfer(json, pair);
    require(pair.size() == 2, "pair of numbers");
    if (reading_) std::tie(first, second) = std::pair(pair[0], pair[1]);
  }
  void transfer(Json& json, Vec2& at) { transfer_pair(json, at.x, at.y); }
  void transfer(Json& json, Interval& range) { transfer_pair(json, range.low, range.high); }

  /// Millimetres: x, y, x, y and so on.
  void transfer(Json& json, std::vector<Point>& points) {
    constexpr std::int64_t kFurthest = 100'000'000;
    std::vector<std::int64_t> numbers;
    for (const Point point : points) numbers.insert(numbers.end(), {point.x, point.y});
    transfer(json, numbers);
    if (!reading_) return;
    const auto is_near = [](std::int64_t number) { return number > -kFurthest && number < kFurthest; };
    require(numbers.size() % 2 == 0 && std::ranges::all_of(numbers, is_near), "list of points");
    points.clear();
    for (std::size_t i = 0; i < numbers.size(); i += 2)
      points.push_back({static_cast<std::int32_t>(numbers[i]), static_cast<std::int32_t>(numbers[i + 1])});
  }

  template <typename T>
  void transfer(Json& json, std::vector<T>& values) {
    if (!reading_) json = Json::array_t(values.size());
    require(json.is_array(), "list");
    if (reading_) values.clear();
    for (std::size_t i = 0; i < json.size(); ++i) {
      if (i % 256 == 255) check_cancel();
      // One at a time, so that a long list of bad records is refused before it takes any memory.
      if (reading_) values.emplace_back();
      transfer(json[i], values[i]);
    }
  }

  template <typename T>
  void transfer(Json& json, std::optional<T>& value) {
    if (reading_) value = T{};
    if (value) transfer(json, *value);
  }

  const City* city_;
  Files* written_;
  const Files* stored_;
  Hasher* hasher_;
  bool reading_;
  Json* record_ = nullptr;
};

template <typename T>
void describe(Codec& codec, Grid<T>& grid) {
  int columns = grid.columns();
  codec("columns", columns);
  if (!codec.reading()) {
    codec.write_bytes<T>("values", grid.values());
    return;
  }
  const std::string_view stored = codec.stored_bytes("values", sizeof(T));
  const auto count = static_cast<int>(stored.size() / sizeof(T));
  codec.check(columns > 0 && count > 0 && count % columns == 0, "grid");
  grid = Grid<T>(columns, count / columns);
  std::memcpy(static_cast<void*>(grid.values().data()), stored.data(), stored.size());
}

/// A style is stored as its file, or as its name if it is built in.
void describe_style(Codec& codec, int& style);
void describe_storey(Codec& codec, Storey& storey);

void describe(Codec& codec, TaggedPolygon& shape);
void describe(Codec& codec, Section& section);
void describe(Codec& codec, Street& street);
void describe(Codec& codec, Block& block);
void describe(Codec& codec, Lot& lot);
void describe(Codec& codec, Building& building);
void describe(Codec& codec, Terrain& terrain);
void describe(Codec& codec, Districts& districts);
void describe(Codec& codec, Transport& transport);
void describe(Codec& codec, Brush& brush);
void describe(Codec& codec, Placements& placements);
void describe(Codec& codec, EditLog& log);
/// All but the features and the log.
void describe(Codec& codec, City& city);

/// Calls `visit(file, list)` for each of a city's lists of features, with the file of a saved city that holds it.
template <typename AnyCity, typename Visit>
void for_each_feature_list(AnyCity& city, Visit visit) {
  visit("plan/streets.jsonl", city.network.streets);
  visit("plan/blocks.jsonl", city.blocks);
  visit("plan/lots.jsonl", city.lots);
  visit("plan/buildings.jsonl", city.buildings);
}

/// Runs `work`, and turns a complaint of the JSON library's into an `InputError` that names `source`.
template <typename Work>
void decoding(std::string_view source, Work work) {
  try {
    work();
  } catch (const Codec::Json::exception&) {
    throw InputError(fmt::format("{} has a record that cannot be read", source));
  }
}

/// Refuses deep nesting, which would overflow the stack.
inline Codec::Json parse_record(std::string_view text) {
  int depth = 0;
  bool quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    quoted = quoted != (text[i] == '"');
    if (text[i] == '\\') ++i;
    if (quoted || i == text.size()) continue;
    depth += static_cast<int>(text[i] == '[' || text[i] == '{') - static_cast<int>(text[i] == ']' || text[i] == '}');
    Codec::require(depth < 32, "record");
  }
  return Codec::Json::parse(text);
}

}  // namespace cardo
