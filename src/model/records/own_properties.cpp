#include "model/records/own_properties.hpp"

#include "base/text.hpp"
#include "model/records/codec.hpp"

namespace cardo {

std::string checked_properties(const std::string& json, std::string_view label) {
  constexpr std::size_t kLongest = 20'000;
  const auto refuse = [&](const std::string& reason) { throw InputError(fmt::format("{}: {}", label, reason)); };
  if (json.size() > kLongest) refuse("the properties may have 20,000 bytes at most");
  Codec::Json object = Codec::Json::object();
  if (!json.empty()) decoding(label, [&] { object = parse_record(json); });
  if (!object.is_object()) refuse(R"(properties is an object, such as {"team": "red", "health": 50})");
  for (auto item = object.begin(); item != object.end(); ++item) {
    const std::string& name = item.key();
    if (name.empty() || is_among(name, "layer id name type heading points") || name.find('\0') != std::string::npos)
      refuse(fmt::format(R"(a property cannot be called "{}")", name));
    if (item->is_structured() || item->is_null() ||
        (item->is_number_integer() && std::abs(item->get<double>()) >= 0x1p53))
      refuse(fmt::format(R"(the property "{}" must be text, a number of up to 15 digits, true or false)", name));
  }
  return object.empty() ? "" : line_of(object);
}

std::vector<OwnProperty> own_properties_in(const std::string& json) {
  std::vector<OwnProperty> properties;
  const Codec::Json object = parse_record(json.empty() ? "{}" : json);
  for (auto item = object.begin(); item != object.end(); ++item) {
    OwnProperty& property = properties.emplace_back(OwnProperty{item.key()});
    if (item->is_boolean()) property.value = item->get<bool>();
    if (item->is_number()) property.value = item->get<double>();
    if (item->is_string()) property.value = item->get<std::string>();
  }
  return properties;
}

}  // namespace cardo
