#include "style/tokens.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "base/text.hpp"

namespace cardo {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }

std::size_t word_length(std::string_view text) {
  std::size_t size = 1;
  while (size < text.size() && (is_letter(text[size]) || is_digit(text[size]))) ++size;
  return size;
}

}  // namespace

Tokens::Tokens(std::string_view text, std::string file) : file_(std::move(file)) {
  int line = 1;
  int depth = 0;
  const auto end_statement = [&] {
    if (!tokens_.empty() && tokens_.back().kind != Token::Kind::End) tokens_.push_back({.line = tokens_.back().line});
  };
  while (!text.empty()) {
    std::size_t size = 1;
    if (text.starts_with("//")) {
      size = std::min(text.find_first_of("\r\n"), text.size());
    } else if (text.starts_with("/*") && text.find("*/", 2) != std::string_view::npos) {
      size = text.find("*/", 2) + 2;
      line += static_cast<int>(std::ranges::count(text.substr(0, size), '\n'));
    } else if (text[0] == '\n' || (text[0] == '\r' && !text.starts_with("\r\n"))) {
      ++line;
      if (depth <= 0) end_statement();
    } else if (std::string_view(" \t\r\x1a").find(text[0]) == std::string_view::npos) {
      depth += static_cast<int>(text[0] == '(') - static_cast<int>(text[0] == ')');
      size = read_token(text, line);
    }
    text.remove_prefix(size);
  }
  end_statement();
}

std::size_t Tokens::read_token(std::string_view rest, int line) {
  const auto refuse_here = [&](std::string_view reason) {
    throw InputError(fmt::format("{}, line {}: {}", file_, line, reason));
  };
  Token token{.kind = Token::Kind::Symbol, .line = line};
  std::size_t size = 1;
  if (is_letter(rest[0])) {
    token.kind = Token::Kind::Word;
    size = word_length(rest);
  } else if (rest[0] == '#') {
    size = word_length(rest);
    const std::optional<std::uint32_t> colour = parse_colour(rest.substr(0, size));
    if (!colour) refuse_here("a colour is written as #rrggbb, and a comment starts with //");
    token.kind = Token::Kind::Colour;
    token.number = colour.value_or(0);
  } else if (is_digit(rest[0]) || rest[0] == '.') {
    const auto [end, error] = read_number(rest, token.number);
    if (error != std::errc()) refuse_here("this is not a usable number");
    token.kind = Token::Kind::Number;
    size = end - rest.data();
  } else if (rest[0] == '"') {
    size = rest.find_first_of("\"\r\n", 1);
    if (size == std::string_view::npos || rest[size] != '"') refuse_here("a closing \" is missing");
    tokens_.push_back({Token::Kind::Text, std::string(rest.substr(1, size - 1)), 0, line});
    return size + 1;
  } else if (std::ranges::any_of(std::array{"->", "<=", ">=", "==", "!="},
                                 [&](auto pair) { return rest.starts_with(pair); })) {
    size = 2;
  } else if (std::string_view("()=,:~+-*/%<>").find(rest[0]) == std::string_view::npos) {
    refuse_here(rest[0] > ' ' && rest[0] <= '~' ? fmt::format("{} has no meaning in a style", rest[0])
                                                : "there is a character that is not plain text");
  }
  token.text = rest.substr(0, size);
  // A comma may trail a list.
  if (token.text == ")" && !tokens_.empty() && tokens_.back().kind == Token::Kind::Symbol && tokens_.back().text == ",")
    tokens_.pop_back();
  tokens_.push_back(std::move(token));
  return size;
}

bool Tokens::accept(std::string_view text) {
  if (!sees(text)) return false;
  ++next_;
  return true;
}

void Tokens::expect(std::string_view text) {
  if (!accept(text)) refuse_next(fmt::format("\"{}\"", text));
}

std::string Tokens::source() const {
  return fmt::format("{}, line {}{}{}", file_, peek().line, subject_.empty() ? "" : ", ", subject_);
}

void Tokens::refuse(std::string_view reason) const { throw InputError(fmt::format("{}: {}", source(), reason)); }

void Tokens::refuse_next(std::string_view wanted) const {
  refuse(peek().kind == Token::Kind::End ? fmt::format("expected {} before the line ends", wanted)
                                         : fmt::format("expected {}, not \"{}\"", wanted, peek().text));
}

std::optional<std::uint32_t> parse_colour(std::string_view text) {
  if (text.starts_with('#')) text.remove_prefix(1);
  std::uint32_t value = 0;
  const auto [end, error] = read_number(text, value, 16);
  if (error != std::errc() || end != text.data() + text.size() || (text.size() != 3 && text.size() != 6))
    return std::nullopt;
  return text.size() == 6 ? value : 17 * (((value & 0xf00U) << 8U) | ((value & 0xf0U) << 4U) | (value & 0xfU));
}

}  // namespace cardo
