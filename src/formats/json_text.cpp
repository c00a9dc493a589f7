#include "formats/json_text.hpp"

#include <fmt/format.h>
#include <utf8.h>

#include <algorithm>
#include <iterator>
#include <nlohmann/json.hpp>
#include <set>
#include <vector>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "formats/limits.hpp"

namespace cardo {
namespace {

constexpr bool kIgnoreComments = true;
constexpr std::size_t kTextBlock = 1U << 20U;  ///< Bytes between looks for a cancel.

bool is_utf8(std::string_view bytes) {
  while (!bytes.empty()) {
    check_cancel();
    const std::string_view block = bytes.substr(0, kTextBlock);
    // A character that the block's end cuts begins the next block.
    const auto valid = static_cast<std::size_t>(utf8::find_invalid(block.begin(), block.end()) - block.begin());
    if (valid == 0) return false;
    bytes.remove_prefix(valid);
  }
  return true;
}

/// Byte-order marks are dropped, and so is a last character that is cut short.
std::string from_utf16(std::string_view bytes, int high_byte) {
  std::u16string units;
  for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
    if (i % kTextBlock == 0) check_cancel();
    units += static_cast<char16_t>(256 * static_cast<unsigned char>(bytes[i + high_byte]) +
                                   static_cast<unsigned char>(bytes[i + 1 - high_byte]));
  }
  std::erase(units, u'\ufeff');
  while (!units.empty() && units.back() >= 0xd800 && units.back() < 0xdc00) units.pop_back();
  // The checked form would refuse a file for half a surrogate pair in a comment.
  std::string text;
  utf8::unchecked::utf16to8(units.begin(), units.end(), std::back_inserter(text));
  return text;
}

/// Messages count lines by their line feeds, and old Mac files have only carriage returns.
void end_lines_with_feeds(std::string& text) {
  for (std::size_t i = text.find('\r'); i != std::string::npos; i = text.find('\r', i + 1)) {
    if (text[i + 1] != '\n') text[i] = '\n';
  }
}

/// The parser has no option for trailing commas before version 3.12, nor any for NaN, so its lexer finds them. They
/// become spaces and empty text, which keeps the positions in messages right.
void blank_extensions(std::string& text, NotANumber nan) {
  using Lexer = nlohmann::detail::lexer<Json, nlohmann::detail::contiguous_bytes_input_adapter>;
  using Token = Lexer::token_type;
  Lexer lexer({text.data(), text.data() + text.size()}, kIgnoreComments);
  char* comma = nullptr;
  std::size_t count = 0;
  for (Token token = lexer.scan(); token != Token::end_of_input; token = lexer.scan()) {
    if (token == Token::parse_error) {
      const std::size_t at = lexer.get_position().chars_read_total - 1;
      if (nan == NotANumber::IsRefused || text.compare(at, 3, "NaN") != 0) return;
      // The lexer stumbles over each of the letters.
      for (int letter = 1; letter < 3; ++letter) lexer.scan();
      text.replace(at, 3, "\"\" ");
    }
    if (++count % 1024 == 0) check_cancel();
    if (comma != nullptr && (token == Token::end_array || token == Token::end_object)) *comma = ' ';
    comma = token == Token::value_separator ? &text[lexer.get_position().chars_read_total - 1] : nullptr;
  }
}

/// Builds a document, and refuses deep nesting and repeated keys. The parser's own way takes quadratic time over an
/// object's keys, and copies all of its values whenever it grows.
class Builder : public Json::json_sax_t {
 public:
  Builder() = default;
  Builder(const Builder&) = delete;
  Builder& operator=(const Builder&) = delete;
  ~Builder() override {
    for (Json& value : values_) dismantle(value);
  }

  bool start_object(std::size_t /*size*/) override { return open(); }
  bool start_array(std::size_t /*size*/) override { return open(); }

  bool key(std::string& name) override {
    const auto [known, is_new] = open_.back().names.insert(name);
    if (!is_new) throw InputError(fmt::format("the key {} is given twice", json_text(name)));
    keys_.push_back(&*known);
    return true;
  }

  bool end_object() override {
    const std::size_t count = values_.size() - open_.back().first;
    Json object = Json::object();
    Json::object_t::Container& members = object.get_ref<Json::object_t&>();
    members.reserve(count);
    for (std::size_t left = count; left > 0; --left)
      members.emplace_back(*keys_[keys_.size() - left], std::move(values_[values_.size() - left]));
    keys_.resize(keys_.size() - count);
    return close(std::move(object));
  }

  bool end_array() override {
    const auto first = values_.begin() + static_cast<std::ptrdiff_t>(open_.back().first);
    Json list = Json::array();
    list.get_ref<Json::array_t&>().assign(std::move_iterator(first), std::move_iterator(values_.end()));
    return close(std::move(list));
  }

  bool null() override { return add(nullptr); }
  bool boolean(bool value) override { return add(value); }
  bool number_integer(Json::number_integer_t value) override { return add(value); }
  bool number_unsigned(Json::number_unsigned_t value) override { return add(value); }
  bool number_float(double value, const std::string& /*text*/) override { return add(value); }
  bool string(std::string& value) override { return add(value); }
  bool binary(Json::binary_t& /*value*/) override { return false; }

  bool parse_error(std::size_t at, const std::string& /*token*/, const Json::exception& error) override {
    fault = error.what();
    bytes_read = at;
    return false;
  }

  Json take() { return std::move(values_[0]); }

  std::string fault;
  std::size_t bytes_read = 0;  ///< Up to the fault.

 private:
  struct Open {
    std::size_t first;  ///< Where its values begin.
    std::set<std::string> names;
  };

  bool add(Json value) {
    if (++count_ % 1024 == 0) check_cancel();
    values_.push_back(std::move(value));
    return true;
  }

  bool open() {
    constexpr std::size_t kDeepest = 64;
    if (open_.size() == kDeepest) throw InputError("the JSON is nested too deeply: the limit is 64 levels");
    open_.push_back({values_.size()});
    return true;
  }

  bool close(Json whole) {
    values_.resize(open_.back().first);
    open_.pop_back();
    return add(std::move(whole));
  }

  std::vector<Open> open_;
  std::vector<Json> values_;  ///< Those of each open list or object, the outermost first.
  std::vector<const std::string*> keys_;
  std::size_t count_ = 0;
};

/// The part of the parser's message that describes the fault.
std::string cause_of(std::string message) {
  message.resize(std::min(message.size(), message.find("; last read")));
  const std::size_t dash = message.find(" - ");
  return message.substr(dash != std::string::npos ? dash + 3 : message.find("] ") + 2);
}

}  // namespace

std::string to_utf8(std::string_view bytes) {
  if (bytes.size() >= 2) {
    if (bytes.starts_with("\xff\xfe") || (bytes[0] != 0 && bytes[1] == 0)) return from_utf16(bytes, 1);
    if (bytes.starts_with("\xfe\xff") || (bytes[0] == 0 && bytes[1] != 0)) return from_utf16(bytes, 0);
  }
  if (bytes.starts_with("\xef\xbb\xbf")) bytes.remove_prefix(3);
  if (is_utf8(bytes)) return std::string(bytes);
  std::string text;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    if (i % kTextBlock == 0) check_cancel();
    utf8::append(static_cast<unsigned char>(bytes[i]), std::back_inserter(text));
  }
  return text;
}

Json parse_json(std::string_view bytes, NotANumber nan) {
  check_json_density(bytes);
  std::string text = to_utf8(bytes);
  end_lines_with_feeds(text);
  blank_extensions(text, nan);
  Builder builder;
  if (Json::sax_parse(text, &builder, Json::input_format_t::json, /*strict=*/true, kIgnoreComments))
    return builder.take();
  const std::string_view before = std::string_view(text).substr(0, std::max<std::size_t>(builder.bytes_read, 1) - 1);
  const std::size_t column = before.size() - (before.rfind('\n') + 1) + 1;
  throw InputError(fmt::format("broken JSON at line {}, column {}: {}", std::ranges::count(before, '\n') + 1, column,
                               cause_of(builder.fault)));
}

Json json_or_text(const std::string& text) {
  check_json_density(text);
  Builder builder;
  return Json::sax_parse(text, &builder) ? builder.take() : Json(text);
}

void dismantle(Json& value) noexcept {
  if (auto* list = value.get_ptr<Json::array_t*>()) {
    for (; !list->empty(); list->pop_back()) dismantle(list->back());
  } else if (auto* members = value.get_ptr<Json::object_t*>()) {
    for (; !members->empty(); members->pop_back()) dismantle(members->back().second);
  }
}

std::string json_text(const Json& value, int indent) {
  return value.dump(indent, ' ', false, Json::error_handler_t::replace);
}

}  // namespace cardo
