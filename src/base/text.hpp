#pragma once

#include <charconv>
#include <concepts>
#include <string>
#include <string_view>
#include <vector>

namespace cardo {

/// Lowers ASCII letters only, whatever the locale.
std::string lower_case(std::string_view text);

/// Without spaces and tabs at its ends.
std::string trimmed(const std::string& text);

/// The parts between any of the separators, without the spaces round each. None for empty text.
std::vector<std::string_view> words_of(std::string_view text, std::string_view separators);
/// Whether it is one of these words, which have spaces between them.
bool is_among(std::string_view word, std::string_view words);

/// Reads the number that the text starts with, as `std::from_chars` does where the standard library has it for doubles.
std::from_chars_result read_number(std::string_view text, double& value);
template <std::integral Whole>
std::from_chars_result read_number(std::string_view text, Whole& value, int base = 10) {
  return std::from_chars(text.data(), text.data() + text.size(), value, base);
}

std::string join(const std::vector<std::string_view>& words, std::string_view separator = ", ");

/// The candidate that `word` most likely stands for. Part of a dotted name matches the whole.
std::string_view nearest_word(std::string_view word, const std::vector<std::string_view>& candidates);

}  // namespace cardo
