#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cardo {

struct Token {
  enum class Kind : std::uint8_t { Word, Number, Colour, Text, Symbol, End };

  Kind kind = Kind::End;
  std::string text;
  double number = 0;
  int line = 1;
};

/// A style file being read word by word. An `End` follows each statement.
class Tokens {
 public:
  /// `text` is UTF-8. Throws `InputError`.
  Tokens(std::string_view text, std::string file);

  bool done() const { return next_ == tokens_.size(); }
  const Token& peek() const { return tokens_[std::min(next_, tokens_.size() - 1)]; }
  const Token& peek_after() const { return tokens_[std::min(next_ + 1, tokens_.size() - 1)]; }
  const Token& take() { return tokens_[std::min(next_++, tokens_.size() - 1)]; }
  bool sees(std::string_view text) const { return peek().kind != Token::Kind::Text && peek().text == text; }
  /// Takes the next token if it is this word or symbol.
  bool accept(std::string_view text);
  void expect(std::string_view text);

  /// Says what the statement defines, such as "rule Face", for `source` and `refuse`.
  void set_subject(std::string subject) { subject_ = std::move(subject); }
  /// The file, line and subject.
  std::string source() const;
  [[noreturn]] void refuse(std::string_view reason) const;
  [[noreturn]] void refuse_next(std::string_view wanted) const;

 private:
  std::size_t read_token(std::string_view rest, int line);

  std::string file_;
  std::string subject_;
  std::vector<Token> tokens_;
  std::size_t next_ = 0;
};

/// From "#rrggbb" or "#rgb"; the "#" may be left out.
std::optional<std::uint32_t> parse_colour(std::string_view text);

}  // namespace cardo
