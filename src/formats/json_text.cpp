#include "formats/json_text.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <set>

#include "base/error.hpp"

namespace cardo {
namespace {

void append_utf8(std::string& text, std::uint32_t code) {
  const std::uint32_t trailing = (code >= 0x80 ? 1 : 0) + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
  constexpr std::array<std::uint32_t, 4> kLeads{0, 0xc0, 0xe0, 0xf0};
  text += static_cast<char>(kLeads[trailing] | (code >> (6 * trailing)));
  for (std::uint32_t i = trailing; i > 0; --i) text += static_cast<char>(0x80U | ((code >> (6 * (i - 1))) & 0x3fU));
}

std::string from_utf16(std::string_view bytes, int high_byte) {
  const auto unit = [&](std::size_t i) {
    return 256U * static_cast<unsigned char>(bytes[i + high_byte]) +
           static_cast<unsigned char>(bytes[i + 1 - high_byte]);
  };
  std::string text;
  for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
    std::uint32_t code = unit(i);
    if (code >= 0xd800 && code < 0xdc00 && i + 3 < bytes.size()) {
      i += 2;
      code = 0x10000 + ((code & 0x3ffU) << 10U) + (unit(i) & 0x3ffU);
    }
    if (code != 0xfeff) append_utf8(text, code);
  }
  return text;
}

bool is_utf8(std::string_view bytes) {
  if (std::ranges::all_of(bytes, [](unsigned char byte) { return byte < 0x80; })) return true;

  return Json(bytes).dump(-1, ' ', false, Json::error_handler_t::ignore) == json_text(bytes);
}

/// The end of the comment or string that starts at `at`, or else the next position.
std::size_t end_of_token(const std::string& text, std::size_t at) {
  if (text.compare(at, 2, "//") == 0) return std::min(text.find('\n', at), text.size());
  if (text.compare(at, 2, "/*") == 0 && text.find("*/", at + 2) != std::string::npos)
    return text.find("*/", at + 2) + 2;
  if (text[at] == '"') {
    for (++at; at < text.size() && text[at] != '"'; ++at) at += text[at] == '\\' ? 1 : 0;
  }
  return std::min(at + 1, text.size());
}

/// Replaces comments and trailing commas with spaces, and lone carriage returns with line feeds, so that positions
/// in messages stay right.
std::string strict_json(std::string text) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] != '\n') text[i] = '\n';
  }
  std::size_t last = 0;  // The start of the last token that is not space.
  for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
    end = end_of_token(text, at);
    if (text[at] == '/' && end > at + 1) {
      for (std::size_t i = at; i < end; ++i) text[i] = text[i] == '\n' ? '\n' : ' ';
    }
    if ((text[at] == '}' || text[at] == ']') && text[last] == ',') text[last] = ' ';
    if (std::string_view(" \t\r\n").find(text[at]) == std::string_view::npos) last = at;
  }
  return text;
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
  if (is_utf8(bytes)) return std::string(bytes);
  std::string text;
  for (const char byte : bytes) append_utf8(text, static_cast<unsigned char>(byte));
  return text;
}

Json parse_json(std::string_view bytes) {
  const std::string text = strict_json(to_utf8(bytes));
  try {
    Watcher watcher;
    Json::sax_parse(text, &watcher);
    return Json::parse(text);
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
