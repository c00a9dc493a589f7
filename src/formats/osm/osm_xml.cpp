// libosmium's own reader stops at the first bad object, and keeps those that JOSM has marked as deleted.
#include <expat.h>
#include <fmt/format.h>

#include <charconv>
#include <memory>

#include "base/error.hpp"
#include "formats/osm/osm_objects.hpp"

namespace cardo {
namespace {

class Attributes {
 public:
  explicit Attributes(const char** pairs) : pairs_(pairs) {}

  std::string_view text(std::string_view name) const {
    for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
      if (name == pair[0]) return pair[1];
    }
    return {};
  }

  template <typename Number>
  std::optional<Number> number(std::string_view name) const {
    const std::string_view word = text(name);
    Number value = 0;
    const auto [end, error] = std::from_chars(std::to_address(word.begin()), std::to_address(word.end()), value);
    return error == std::errc() && end == std::to_address(word.end()) ? std::optional(value) : std::nullopt;
  }

  std::optional<Vec2> place(std::string_view longitude, std::string_view latitude) const {
    const Vec2 at(number<double>(longitude).value_or(kInfinity), number<double>(latitude).value_or(kInfinity));
    return std::abs(at.x) <= 180 && std::abs(at.y) <= 90 ? std::optional(at) : std::nullopt;
  }

 private:
  const char** pairs_;
};

class XmlCollector {
 public:
  void start(std::string_view element, const Attributes& attributes) {
    if (root_.empty()) root_ = element;
    if (element == "node" || element == "way" || element == "relation") {
      start_object(element, attributes);
    } else if (element == "bounds" && !is_in_object_) {
      add_bounds(attributes);
    } else if (element == "tag") {
      if (is_node_ && attributes.text("k") == "natural" && attributes.text("v") == "tree")
        objects_.trees.push_back(objects_.nodes.back());
      if (object_ != nullptr && is_useful_tag(attributes.text("k")))
        object_->tags[std::string(attributes.text("k"))] = attributes.text("v");
    } else if (object_ != nullptr && (element == "nd" || (element == "member" && attributes.text("type") == "way"))) {
      add_member(attributes);
    }
  }

  OsmObjects objects() && {
    if (root_ != "osm") throw InputError(fmt::format("it is XML, but starts with <{}> and not <osm>", root_));
    return std::move(objects_);
  }

 private:
  void start_object(std::string_view kind, const Attributes& attributes) {
    is_in_object_ = true;
    is_node_ = false;
    object_ = nullptr;
    const auto leave_out = [&](const char* why) {
      objects_.mishaps[why].push_back(fmt::format("{} {}", kind, attributes.text("id")));
    };
    const std::optional<std::int64_t> id = attributes.number<std::int64_t>("id");
    if (attributes.text("action") == "delete" || attributes.text("visible") == "false") {
      leave_out("deleted object left out");
    } else if (!id) {
      leave_out("object with no id left out");
    } else if (kind != "node") {
      object_ = &(kind == "way" ? objects_.ways : objects_.relations).emplace_back(OsmObjects::Object{*id});
    } else if (const std::optional<Vec2> at = attributes.place("lon", "lat")) {
      objects_.nodes.push_back({*id, *at});
      is_node_ = true;
    } else {
      leave_out("node with no place left out");
    }
  }

  void add_member(const Attributes& attributes) {
    if (const std::optional<std::int64_t> id = attributes.number<std::int64_t>("ref")) object_->members.push_back(*id);
  }

  void add_bounds(const Attributes& attributes) {
    const std::optional<Vec2> low = attributes.place("minlon", "minlat");
    const std::optional<Vec2> high = attributes.place("maxlon", "maxlat");
    if (!low || !high) return;
    Box all = objects_.bounds.value_or(Box());
    all.include(Box::between(*low, *high));
    objects_.bounds = all;
  }

  OsmObjects objects_;
  std::string root_;
  OsmObjects::Object* object_ = nullptr;  ///< The way or relation that is being read.
  bool is_node_ = false;
  bool is_in_object_ = false;
};

}  // namespace

OsmObjects read_osm_xml(std::string_view text) {
  XmlCollector collector;
  const std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser(XML_ParserCreate("UTF-8"), XML_ParserFree);
  XML_SetUserData(parser.get(), &collector);
  XML_SetStartElementHandler(parser.get(), [](void* own, const char* element, const char** pairs) {
    static_cast<XmlCollector*>(own)->start(element, Attributes(pairs));
  });
  if (XML_Parse(parser.get(), text.data(), static_cast<int>(text.size()), XML_TRUE) != XML_STATUS_OK) {
    throw InputError(fmt::format("its XML is damaged at line {}: {}", XML_GetCurrentLineNumber(parser.get()),
                                 XML_ErrorString(XML_GetErrorCode(parser.get()))));
  }
  return std::move(collector).objects();
}

}  // namespace cardo
