#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

namespace cardo {

using Json = nlohmann::ordered_json;

/// Converts text to UTF-8 from UTF-8, UTF-16 or Windows' Latin encoding, with or without a byte-order mark.
std::string to_utf8(std::string_view bytes);

/// Python and GDAL write a missing number as NaN, which is not JSON.
enum class NotANumber : bool { IsRefused, IsEmpty };

/// Parses JSON as people save it: in any of those encodings, with comments and trailing commas.
/// Throws `InputError` with the line and column, with a key that is given twice, or with a limit.
Json parse_json(std::string_view bytes, NotANumber nan = NotANumber::IsRefused);

/// Strict JSON, or else the text as a string. Throws `InputError` for deep nesting or a repeated key.
Json json_or_text(const std::string& text);

/// Empties a parsed document. Its own destructor needs memory for that, and ends the program if there is none.
void dismantle(Json& value) noexcept;

/// Bytes that are not UTF-8 become replacement characters. An `indent` below 0 gives one line.
std::string json_text(const Json& value, int indent = -1);

}  // namespace cardo
