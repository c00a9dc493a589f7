#include "io/json_text.hpp"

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
  return Json(bytes).dump(-1, ' ', false, Json::error_handler_t::ignore) == json_text(bytes);
}

/// Replaces comments and trailing commas with spaces, and lone carriage returns with line feeds, so that positions
/// in messages stay right.
std::string strict_json(std::string text) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] != '\n') text[i] = '\n';
  }
  std::size_t last = std::string::npos;  // The last character that is not space.
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool line_comment = text.compare(i, 2, "//") == 0;
    if (line_comment || text.compare(i, 2, "/*") == 0) {
      const std::size_t close = text.find(line_comment ? "\n" : "*/", i + 2);
      if (close == std::string::npos && !line_comment) break;
      const std::size_t end = line_comment ? std::min(close, text.size()) : close + 2;
      for (std::size_t k = i; k < end; ++k) text[k] = text[k] == '\n' ? '\n' : ' ';
      continue;
    }
    if (text[i] == '"') {
      for (++i; i < text.size() && text[i] != '"'; ++i) i += text[i] == '\\' ? 1 : 0;
    } else if ((text[i] == '}' || text[i] == ']') && last != std::string::npos && text[last] == ',') {
      text[last] = ' ';
    }
    if (i < text.size() && std::string_view(" \t\r\n").find(text[i]) == std::string_view::npos) last = i;
  }
  return text;
}

/// The part of the parser's message that describes the fault.
std::string cause_of(const Json::exception& error) {
  const std::string message = error.what();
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
  constexpr int kDeepest = 64;
  const std::string text = strict_json(to_utf8(bytes));
  std::vector<std::set<std::string>> keys;
  const auto watch = [&](int depth, Json::parse_event_t event, Json& value) {
    if (depth > kDeepest) throw InputError("the JSON is nested too deeply");
    if (event == Json::parse_event_t::object_start) keys.emplace_back();
    if (event == Json::parse_event_t::object_end) keys.pop_back();
    if (event == Json::parse_event_t::key && !keys.back().insert(value.get<std::string>()).second) {
      throw InputError(fmt::format("the key {} is given twice", json_text(value)));
    }
    return true;
  };
  try {
    return Json::parse(text, watch);
  } catch (const Json::parse_error& error) {
    const std::string_view before = std::string_view(text).substr(0, error.byte > 0 ? error.byte - 1 : 0);
    const std::size_t column = before.size() - (before.rfind('\n') + 1) + 1;
    throw InputError(fmt::format("broken JSON at line {}, column {}: {}", std::ranges::count(before, '\n') + 1, column,
                                 cause_of(error)));
  } catch (const Json::exception& error) {
    throw InputError("broken JSON: " + cause_of(error));
  }
}

std::string json_text(const Json& value, int indent) {
  return value.dump(indent, ' ', false, Json::error_handler_t::replace);
}

}  // namespace cardo
