// libosmium's own reader stops at the first bad object, and keeps those that JOSM has marked as deleted.
#include <expat.h>
#include <fmt/format.h>

#include <memory>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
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
    const auto [end, error] = read_number(word, value);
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
    is_in_remark_ = element == "remark";
    if (element == "node" || element == "way" || element == "relation") {
      start_object(element, attributes);
    } else if (element == "bounds" && !is_in_object_) {
      add_bounds(attributes);
    } else if (element == "tag") {
      if (is_node_) objects_.add_node_tag(attributes.text("k"), attributes.text("v"));
      if (object_ != nullptr && is_useful_tag(attributes.text("k")))
        object_->tags[std::string(attributes.text("k"))] = attributes.text("v");
    } else if (element == "nd" && way_ != nullptr) {
      add_node(attributes);
    } else if (element == "member" && object_ != nullptr) {
      add_member(attributes);
    }
  }

  void add_text(std::string_view text) {
    if (!is_in_remark_ || objects_.remark.size() > 300) return;
    for (const std::string_view word : words_of(text, "\t\r\n")) objects_.remark += word.substr(0, 300);
  }

  OsmObjects objects() && {
    if (root_ != "osm") throw InputError(fmt::format("it is XML, but starts with <{}> and not <osm>", root_));
    return std::move(objects_);
  }

 private:
  void start_object(std::string_view kind, const Attributes& attributes) {
    is_in_object_ = true;
    is_node_ = false;
    is_relation_ = kind == "relation";
    object_ = way_ = nullptr;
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
      if (kind == "way") way_ = object_;
    } else if (const std::optional<Vec2> at = attributes.place("lon", "lat")) {
      objects_.nodes.push_back({*id, *at});
      is_node_ = true;
    } else {
      leave_out("node with no place left out");
    }
  }

  void add_node(const Attributes& attributes) {
    way_->members.push_back(attributes.number<std::int64_t>("ref").value_or(OsmObjects::kNoId));
    if (const std::optional<Vec2> at = attributes.place("lon", "lat")) {
      way_->places.resize(way_->members.size());
      way_->places.back() = at;
    }
  }

  void add_member(const Attributes& attributes) {
    const std::optional<std::int64_t> id = attributes.number<std::int64_t>("ref");
    way_ = nullptr;
    const std::string_view type = attributes.text("type");
    if (id && is_relation_ && is_among(type, "node way"))
      objects_.add_role({std::string(attributes.text("role")), *id, type == "way", attributes.place("lon", "lat")});
    if (!id || type != "way") return;
    object_->members.push_back(*id);
    way_ = &objects_.member_ways.emplace_back(OsmObjects::Object{*id});
  }

  void add_bounds(const Attributes& attributes) {
    const std::optional<Vec2> low = attributes.place("minlon", "minlat");
    const std::optional<Vec2> high = attributes.place("maxlon", "maxlat");
    if (!low || !high) return;
    Box all = objects_.bounds.value_or(Box());
    all.include(bounds_between(*low, *high));
    objects_.bounds = all;
  }

  OsmObjects objects_;
  std::string root_;
  OsmObjects::Object* object_ = nullptr;  ///< The way or relation that is being read.
  OsmObjects::Object* way_ = nullptr;     ///< The way, or the member of a relation, whose nodes come next.
  bool is_in_remark_ = false;
  bool is_node_ = false;
  bool is_relation_ = false;
  bool is_in_object_ = false;
};

}  // namespace

RealMap read_osm_xml(std::string_view text) {
  XmlCollector collector;
  const std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser(XML_ParserCreate("UTF-8"), XML_ParserFree);
  XML_SetUserData(parser.get(), &collector);
  XML_SetStartElementHandler(parser.get(), [](void* own, const char* element, const char** pairs) {
    static_cast<XmlCollector*>(own)->start(element, Attributes(pairs));
  });
  XML_SetCharacterDataHandler(parser.get(), [](void* own, const char* letters, int size) {
    static_cast<XmlCollector*>(own)->add_text({letters, static_cast<std::size_t>(size)});
  });
  constexpr std::size_t kBlock = 1U << 22U;
  while (!text.empty()) {
    check_cancel();
    const std::string_view block = text.substr(0, kBlock);
    text.remove_prefix(block.size());
    if (XML_Parse(parser.get(), block.data(), static_cast<int>(block.size()), text.empty() ? 1 : 0) == XML_STATUS_OK)
      continue;
    throw InputError(fmt::format("its XML is damaged at line {}: {}", XML_GetCurrentLineNumber(parser.get()),
                                 XML_ErrorString(XML_GetErrorCode(parser.get()))));
  }
  return resolve(std::move(collector).objects());
}

}  // namespace cardo
