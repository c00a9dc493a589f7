#include "formats/json_text.hpp"

#include <fmt/format.h>
#include <utf8.h>

#include <algorithm>
#include <iterator>
#include <nlohmann/json.hpp>
#include <set>
#include <vector>

#include "base/error.hpp"

namespace cardo {
namespace {

constexpr bool kIgnoreComments = true;

/// Byte-order marks are dropped, and so is a last character that is cut short.
std::string from_utf16(std::string_view bytes, int high_byte) {
  std::u16string units;
  for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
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
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] != '\n') text[i] = '\n';
  }
}

/// The parser has no option for these before version 3.12, so its lexer finds them. They become spaces, which keeps
/// the positions in messages right.
void blank_trailing_commas(std::string& text) {
  using Lexer = nlohmann::detail::lexer<Json, nlohmann::detail::contiguous_bytes_input_adapter>;
  using Token = Lexer::token_type;
  Lexer lexer({text.data(), text.data() + text.size()}, kIgnoreComments);
  char* comma = nullptr;
  for (Token token = lexer.scan(); token != Token::end_of_input && token != Token::parse_error; token = lexer.scan()) {
    if (comma != nullptr && (token == Token::end_array || token == Token::end_object)) *comma = ' ';
    comma = token == Token::value_separator ? &text[lexer.get_position().chars_read_total - 1] : nullptr;
  }
}

/// Refuses deep nesting and repeated keys. The parser's own callback takes quadratic time over a long list.
class Watcher : public Json::json_sax_t {
 public:
  bool start_object(std::size_t /*size*/) override { return open(); }
  bool start_array(std::size_t /*size*/) override { return open(); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }
  bool key(std::string& name) override {
    if (!keys_.back().insert(name).second) throw InputError(fmt::format("the key {} is given twice", json_text(name)));
    return true;
  }

  bool null() override { return true; }
  bool boolean(bool /*value*/) override { return true; }
  bool number_integer(Json::number_integer_t /*value*/) override { return true; }
  bool number_unsigned(Json::number_unsigned_t /*value*/) override { return true; }
  bool number_float(double /*value*/, const std::string& /*text*/) override { return true; }
  bool string(std::string& /*value*/) override { return true; }
  bool binary(Json::binary_t& /*value*/) override { return true; }
  bool parse_error(std::size_t /*at*/, const std::string& /*token*/, const Json::exception& /*error*/) override {
    return false;
  }

 private:
  bool open() {
    constexpr std::size_t kDeepest = 64;
    if (keys_.size() == kDeepest) throw InputError("the JSON is nested too deeply: the limit is 64 levels");
    keys_.emplace_back();
    return true;
  }
  bool close() {
    keys_.pop_back();
    return true;
  }

  std::vector<std::set<std::string>> keys_;
};

/// The part of the parser's message that describes the fault.
std::string cause_of(const Json::exception& error) {
  std::string message = error.what();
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
  if (utf8::is_valid(bytes.begin(), bytes.end())) return std::string(bytes);
  std::string text;
  for (const char byte : bytes) utf8::append(static_cast<unsigned char>(byte), std::back_inserter(text));
  return text;
}

Json parse_json(std::string_view bytes) {
  std::string text = to_utf8(bytes);
  end_lines_with_feeds(text);
  blank_trailing_commas(text);
  try {
    Watcher watcher;
    Json::sax_parse(text, &watcher, Json::input_format_t::json, /*strict=*/true, kIgnoreComments);
    return Json::parse(text, nullptr, /*allow_exceptions=*/true, kIgnoreComments);
  } catch (const Json::parse_error& error) {
    const std::string_view before = std::string_view(text).substr(0, error.byte > 0 ? error.byte - 1 : 0);
    const std::size_t column = before.size() - (before.rfind('\n') + 1) + 1;
    throw InputError(fmt::format("broken JSON at line {}, column {}: {}", std::ranges::count(before, '\n') + 1, column,
                                 cause_of(error)));
  } catch (const Json::exception& error) {
    throw InputError("broken JSON: " + cause_of(error));
  }
}

Json json_or_text(const std::string& text) {
  Watcher watcher;
  return Json::sax_parse(text, &watcher) ? Json::parse(text) : Json(text);
}

std::string json_text(const Json& value, int indent) {
  return value.dump(indent, ' ', false, Json::error_handler_t::replace);
}

}  // namespace cardo
