#pragma once

#include <fmt/format.h>

#include <cstring>
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/lists.hpp"
#include "model/plan/city.hpp"
#include "model/records/records.hpp"

namespace cardo {

/// Moves plain data to or from JSON. A type takes part through `describe(Codec&, Type&)`, which names each member once
/// for both ways. A member that a record lacks keeps its default, so a later version can add members freely.
class Codec {
 public:
  using Json = nlohmann::ordered_json;

  /// Arrays of numbers go to or come from `files`, which may be null if there are none.
  static Codec writer(const City& city, Files* files) { return {city, files, nullptr, false}; }
  static Codec reader(const City& city, const Files* files) { return {city, nullptr, files, true}; }

  template <typename T>
  Json write(const T& value) {
    Json json;
    // Nothing is changed while writing.
    transfer(json, const_cast<T&>(value));
    return json;
  }

  template <typename T>
  void read(Json& json, T& value) {
    transfer(json, value);
  }

  bool reading() const { return reading_; }
  /// Its library and districts give the names that stand for indices.
  const City& city() const { return *city_; }

  static void require(bool holds, std::string_view what) {
    if (!holds) throw InputError(fmt::format("it has a bad {}", what));
  }

  template <typename T>
  void operator()(const char* key, T& value) {
    Json& record = *record_;
    if (reading_ ? record.contains(key) : !is_blank(value)) transfer(record[key], value);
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
  void bytes(const char* key, std::vector<T>& values) {
    static_assert(std::is_trivially_copyable_v<T>);
    std::string name;
    if (!reading_ && !values.empty()) {
      name = fmt::format("data/{}.bin", written_->size());
      (*written_)[name].assign(reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T));
    }
    (*this)(key, name);
    if (!reading_ || name.empty()) return;
    if (stored_ == nullptr) throw InputError("it has a bad " + name);
    require(stored_->contains(name) && stored_->at(name).size() % sizeof(T) == 0, name);
    values.resize(stored_->at(name).size() / sizeof(T));
    std::memcpy(static_cast<void*>(values.data()), stored_->at(name).data(), values.size() * sizeof(T));
  }

 private:
  Codec(const City& city, Files* written, const Files* stored, bool reading)
      : city_(&city), written_(written), stored_(stored), reading_(reading) {}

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
    std::string text = path.generic_string();
    transfer(json, text);
    if (reading_) path = text;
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
    if (reading_) values.assign(json.size(), T{});
    for (std::size_t i = 0; i < values.size(); ++i) transfer(json[i], values[i]);
  }

  template <typename T>
  void transfer(Json& json, std::optional<T>& value) {
    if (reading_) value = T{};
    if (value) transfer(json, *value);
  }

  const City* city_;
  Files* written_;
  const Files* stored_;
  bool reading_;
  Json* record_ = nullptr;
};

template <typename T>
void describe(Codec& codec, Grid<T>& grid) {
  int columns = grid.columns();
  std::vector<T> values(grid.values().begin(), grid.values().end());
  codec("columns", columns);
  codec.bytes("values", values);
  if (!codec.reading()) return;
  Codec::require(columns > 0 && !values.empty() && values.size() % columns == 0, "grid");
  grid = Grid<T>(columns, count_of(values) / columns);
  std::ranges::copy(values, grid.values().begin());
}

/// A style is stored as its file, or as its name if it is built in.
void describe_style(Codec& codec, int& style);

void describe(Codec& codec, Street& street);
void describe(Codec& codec, Block& block);
void describe(Codec& codec, Lot& lot);
void describe(Codec& codec, Building& building);
void describe(Codec& codec, Terrain& terrain);
void describe(Codec& codec, Districts& districts);

/// Runs `work`, and turns a complaint of the JSON library's into an `InputError` that names `source`.
template <typename Work>
void decoding(std::string_view source, Work work) {
  try {
    work();
  } catch (const Codec::Json::exception&) {
    throw InputError(fmt::format("{} has a record that cannot be read", source));
  }
}

/// One line of JSON. Bytes that are not UTF-8 become replacement characters.
inline std::string line_of(const Codec::Json& json) {
  return json.dump(-1, ' ', false, Codec::Json::error_handler_t::replace);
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
