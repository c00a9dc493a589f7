#include <algorithm>
#include <array>
#include <charconv>
#include <numeric>
#include <utility>

#include "base/error.hpp"
#include "formats/json_text.hpp"
#include "formats/kits/model_bytes.hpp"
#include "formats/kits/model_limits.hpp"
#include "formats/kits/plain_model.hpp"

namespace cardo {
namespace {

/// An FBX file is a tree of these. Only the first few values matter here.
struct FbxRecord {
  struct Value {
    std::string_view text;
    std::uint64_t number = 0;
  };

  std::string_view name;
  std::size_t depth = 0;
  std::array<Value, 4> values{};
  std::size_t value_count = 0;
  std::uint64_t array_length = 0;
  std::uint64_t array_bytes = 0;

  void add(Value value) {
    if (value_count < values.size()) values.at(value_count++) = value;
  }
};

/// Holds a file's records to the limits, as they come.
class FbxMeter {
 public:
  void add(const FbxRecord& record) {
    kModelRecords.check(++records_);
    kModelNesting.check(record.depth + 1);
    kModelMegabytes.check((array_bytes_ += record.array_bytes) / 1'000'000);
    if (record.name == "PolygonVertexIndex") kModelVertices.check(corners_ += record.array_length);
    if (record.depth > 1) ++sizes_[current_];
    if (record.depth != 1) return;
    const auto& [first, child, parent, property] = record.values;
    if (record.name == "Material") kModelMaterials.check(++materials_);
    current_ = record.name == "Model" ? nodes_.emplace(first.number, nodes_.size()).first->second : 0;
    sizes_.resize(nodes_.size());
    if (record.name == "C" && first.text != "PP" && (first.text != "OP" || property.text.empty()))
      links_.emplace_back(child.number, parent.number);
  }

  /// Assimp goes through a node's records and links each time that it is placed.
  void check_nodes() {
    std::vector<NodeIndices> children(nodes_.size());
    for (const auto& [child, parent] : links_) {
      if (!nodes_.contains(parent)) continue;
      ++sizes_[nodes_[parent]];
      if (nodes_.contains(child)) children[nodes_[parent]].push_back(nodes_[child]);
    }
    const std::vector<std::uint64_t> placings = count_placings(children, children[0]);
    kModelRecords.check(std::inner_product(placings.begin(), placings.end(), sizes_.begin(), std::uint64_t{0}));
  }

 private:
  std::map<std::uint64_t, std::size_t> nodes_{{0, 0}};  ///< Their indices by id. The root's is 0.
  std::vector<std::uint64_t> sizes_ = {0};              ///< The records of each node.
  std::size_t current_ = 0;                             ///< The node whose records are coming, or else 0.
  std::vector<std::pair<std::uint64_t, std::uint64_t>> links_;
  std::uint64_t records_ = 0;
  std::uint64_t array_bytes_ = 0;
  std::uint64_t corners_ = 0;
  std::uint64_t materials_ = 0;
};

void read_fbx_value(ModelBytes& bytes, FbxRecord& record) {
  const char type = bytes.take(1)[0];
  const auto is_any = [&](std::string_view types) { return types.find(type) != std::string_view::npos; };
  std::size_t size = type == 'Y' ? 2 : 1;
  if (is_any("IFif")) size = 4;
  if (is_any("LDld")) size = 8;
  if (is_any("SR")) {
    record.add({bytes.take(bytes.number(4))});
  } else if (is_any("CYIFLD")) {
    record.add({{}, bytes.number(size)});
  } else if (is_any("bcifld")) {
    const std::uint64_t length = bytes.number(4);
    record.array_length += length;
    record.array_bytes += length * size;
    bytes.take(4);
    bytes.take(bytes.number(4));
  } else {
    throw InputError("it is damaged");
  }
}

/// Ends each list of records with an empty one. Some writers leave that out, and Assimp needs it.
class BinaryFbxCopier {
 public:
  BinaryFbxCopier(std::string_view bytes, FbxMeter& meter) : bytes_(bytes), meter_(&meter) {}

  std::string copy() {
    constexpr std::size_t kBeforeVersion = 23;
    constexpr std::uint64_t kFirstWideVersion = 7500;
    copy_ = bytes_.take(kBeforeVersion);
    const std::uint64_t version = bytes_.number(4);
    copy_ += little_endian_bytes(version, 4);
    word_ = version >= kFirstWideVersion ? 8 : 4;
    copy_list(bytes_.position() + bytes_.left(), 0);
    return std::move(copy_);
  }

 private:
  void copy_list(std::uint64_t end, std::size_t depth) {
    while (bytes_.position() < end) {
      const std::uint64_t record_end = bytes_.number(word_);
      if (record_end == 0) break;
      if (record_end > end) throw InputError("it is cut short or damaged");
      copy_record(record_end, depth);
    }
    // A position past the end wraps round, and is refused.
    bytes_.take(end - bytes_.position());
    copy_.append(3 * word_ + 1, '\0');
  }

  void copy_record(std::uint64_t end, std::size_t depth) {
    const std::uint64_t count = bytes_.number(word_);
    const std::uint64_t size = bytes_.number(word_);
    FbxRecord record{bytes_.take(bytes_.number(1)), depth};
    const std::string_view values = bytes_.take(size);
    for (ModelBytes rest(values); rest.left() > 0;) read_fbx_value(rest, record);
    meter_->add(record);

    const std::size_t start = copy_.size();
    for (const std::uint64_t field : {end, count, size}) copy_ += little_endian_bytes(field, word_);
    copy_.append(little_endian_bytes(record.name.size(), 1)).append(record.name).append(values);
    if (bytes_.position() != end || count == 0 || depth == 1) copy_list(end, depth + 1);
    copy_.replace(start, word_, little_endian_bytes(copy_.size(), word_));
  }

  ModelBytes bytes_;
  FbxMeter* meter_;
  std::size_t word_ = 4;  ///< The size of an offset.
  std::string copy_;
};

void add_fbx_word(std::string_view word, FbxRecord& record) {
  const bool is_length = word.starts_with('*');
  std::uint64_t number = 0;
  std::from_chars(word.data() + (is_length ? 1 : 0), word.data() + word.size(), number);
  if (!is_length) {
    record.add({word, number});
    return;
  }
  record.array_length = std::min<std::uint64_t>(number, UINT32_MAX);
  record.array_bytes = sizeof(float) * record.array_length;
}

/// A record is `Name: value, value`, and may be followed by others in braces. A semicolon starts a comment.
void measure_text_fbx(std::string_view text, FbxMeter& meter) {
  FbxRecord record;
  std::size_t depth = 0;
  std::string_view word;
  const auto find = [&](std::string_view signs, std::size_t from) {
    return std::min(text.find_first_of(signs, from), text.size());
  };
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char sign = text[at];
    if (sign == ':') {
      meter.add(std::exchange(record, {word, depth}));
    } else if (sign == '{') {
      kModelNesting.check(++depth);
    } else if (sign == '}') {
      depth -= depth > 0 ? 1 : 0;
    } else if (sign == ';') {
      at = find("\n", at);
    } else if (sign == '"') {
      const std::size_t start = at + 1;
      at = find("\"", start);
      record.add({text.substr(start, at - start)});
    } else if (sign != ',' && static_cast<unsigned char>(sign) > ' ') {
      word = text.substr(at, find(" \t\r\n,:;{}\"", at) - at);
      at += word.size() - 1;
      if (!text.substr(at + 1).starts_with(':')) add_fbx_word(word, record);
    }
  }
  meter.add(record);
}

}  // namespace

PlainModel plain_fbx(std::string_view bytes) {
  PlainModel plain{"fbx"};
  FbxMeter meter;
  if (bytes.starts_with(kBinaryFbxMagic)) {
    plain.bytes = BinaryFbxCopier(bytes, meter).copy();
  } else {
    plain.bytes = to_utf8(bytes) + '\n';
    if (plain.bytes.find("FBXHeaderExtension") == std::string::npos) throw InputError("it is not an FBX file");
    for (std::size_t i = 0; i + 1 < plain.bytes.size(); ++i) {
      if (plain.bytes[i] == '\r') plain.bytes[i] = plain.bytes[i + 1] == '\n' ? ' ' : '\n';
    }
    measure_text_fbx(plain.bytes, meter);
  }
  meter.check_nodes();
  return plain;
}

}  // namespace cardo
