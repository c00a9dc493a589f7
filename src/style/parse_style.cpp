#include "style/parse_style.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "base/lists.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "style/built_in.hpp"
#include "style/check_style.hpp"
#include "style/parse_expression.hpp"

namespace cardo {
namespace {

namespace fs = std::filesystem;

enum class Takes : std::uint8_t { Values, Text, Slices, OneSlice, Steps };

struct Operation {
  std::string_view name;
  Action action;
  Takes takes;
  int least = 1;  ///< Values.
  int most = 1;
};

constexpr std::array<Operation, 16> kOperations{{{"extrude", Action::Extrude, Takes::Values},
                                                 {"inset", Action::Inset, Takes::Values, 1, 2},
                                                 {"narrow", Action::Narrow, Takes::Values},
                                                 {"balcony", Action::Balcony, Takes::Values},
                                                 {"awning", Action::Awning, Takes::Values},
                                                 {"sign", Action::Sign, Takes::Text},
                                                 {"insert", Action::Insert, Takes::Text},
                                                 {"split_x", Action::SplitX, Takes::Slices},
                                                 {"split_y", Action::SplitY, Takes::Slices},
                                                 {"floors", Action::Floors, Takes::Slices},
                                                 {"repeat_x", Action::RepeatX, Takes::OneSlice},
                                                 {"repeat_y", Action::RepeatY, Takes::OneSlice},
                                                 {"bays", Action::Bays, Takes::Steps},
                                                 {"window", Action::Window, Takes::Values, 1, 2},
                                                 {"door", Action::Door, Takes::Values, 1, 2},
                                                 {"shopfront", Action::Shopfront, Takes::Values, 0, 0}}};

bool names_rule(const std::string& word) { return word[0] >= 'A' && word[0] <= 'Z'; }

/// The item with this name, which is added if it is new.
template <typename Named>
Named& named(std::vector<Named>& items, NameIndex& index, const std::string& name) {
  const auto [found, is_new] = index.emplace(name, count_of(items));
  return is_new ? items.emplace_back(Named{.name = name}) : items[found->second];
}

std::string style_text(const fs::path& path, const ReadText& read) {
  return path.has_extension() ? read(path) : std::string(built_in_text(utf8_of(path)));
}

/// What the parsers of one style's files share.
struct Parsing {
  Style style;
  StyleNames names;
  std::vector<fs::path> open_files;  ///< Each includes the next.
  int includes = 0;
  std::size_t included_bytes = 0;
};

/// Reads one file into a style, replacing whatever that has of the same names.
class FileParser {
 public:
  FileParser(const fs::path& path, std::string_view text, const ReadText& read, Parsing& parsing)
      : folder_(path.parent_path()),
        is_built_in_(!path.has_extension()),
        read_(&read),
        parsing_(&parsing),
        tokens_(text, path.has_extension() ? utf8_of(path) : utf8_of(path) + ".style") {}

  /// Returns false if the file defines nothing.
  bool parse() {
    const bool empty = tokens_.done();
    while (!tokens_.done()) {
      check_cancel();
      tokens_.set_subject("");
      if (tokens_.peek().kind != Token::Kind::Word) tokens_.refuse_next("an attribute, a rule or include");
      const std::string name = tokens_.take().text;
      if (lower_case(name) == "include" && tokens_.peek().kind == Token::Kind::Text) {
        include();
      } else if (names_rule(name) && !tokens_.sees("=")) {
        add_case(name);
      } else {
        define(lower_case(name));
      }
      if (tokens_.peek().kind != Token::Kind::End) tokens_.refuse_next("the end of the line");
      tokens_.take();
    }
    return !empty;
  }

 private:
  static constexpr int kDeepest = 16;

  std::string text() {
    if (tokens_.peek().kind != Token::Kind::Text) tokens_.refuse_next("text in quotes");
    return tokens_.take().text;
  }

  fs::path beside(std::string name) const {
    std::ranges::replace(name, '\\', '/');
    return (folder_ / path_of(name)).lexically_normal();
  }

  void include() {
    constexpr int kMostIncludes = 1000;
    constexpr std::size_t kMostIncludedBytes = 20'000'000;
    const std::string name = text();
    const fs::path path = path_of(name).has_extension() ? beside(name) : path_of(name);
    std::vector<fs::path>& open_files = parsing_->open_files;
    if (std::ranges::count(open_files, path) > 0) tokens_.refuse("files include each other without end");
    if (count_of(open_files) > kDeepest) tokens_.refuse("includes are nested too deeply: the limit is 16 levels");
    if (++parsing_->includes > kMostIncludes)
      tokens_.refuse("files are included too often: the limit is 1000 times, with those that they include");
    std::optional<FileParser> included;
    try {
      const std::string text = style_text(path, *read_);
      parsing_->included_bytes += text.size();
      if (parsing_->included_bytes > kMostIncludedBytes) throw InputError("too much is included: the limit is 20 MB");
      included.emplace(path, text, *read_, *parsing_);
    } catch (const InputError& error) {
      tokens_.refuse(error.what());
    }
    open_files.push_back(path);
    included->parse();
    open_files.pop_back();
  }

  void define(const std::string& name) {
    tokens_.set_subject("attribute " + name);
    if (tokens_.sees("->")) tokens_.refuse("a rule's name starts with a capital");
    if (is_reserved(name) || std::ranges::count(kOperations, name, &Operation::name) > 0)
      tokens_.refuse("this word already has a meaning");
    tokens_.expect("=");
    std::string source = tokens_.source();
    named(parsing_->style.attributes, parsing_->names.attributes, name) = {name, parse_expression(tokens_),
                                                                           std::move(source)};
  }

  void add_case(const std::string& name) {
    tokens_.set_subject("rule " + name);
    Case made{.source = tokens_.source(), .is_built_in = is_built_in_};
    if (tokens_.accept("if")) made.condition = parse_expression(tokens_);
    if (tokens_.accept("weight")) made.weight.push_back(parse_expression(tokens_));
    tokens_.expect("->");
    made.steps = steps(0);
    StyleRule& rule = named(parsing_->style.rules, parsing_->names.rules, name);
    if (defined_.insert(name).second) rule.cases.clear();
    rule.cases.push_back(std::move(made));
  }

  Steps steps(int nesting) {
    if (nesting > kDeepest) tokens_.refuse("its splits are nested too deeply");
    Steps all;
    do {
      if (!all.empty() && all.back().action >= Action::Call)
        tokens_.refuse(
            fmt::format(R"("{}" comes after a step that uses up the shape; is a comma missing?)", tokens_.peek().text));
      all.push_back(step(nesting));
    } while (tokens_.peek().kind == Token::Kind::Word);
    return all;
  }

  Step step(int nesting) {
    if (tokens_.peek().kind != Token::Kind::Word) tokens_.refuse_next("a step");
    if (names_rule(tokens_.peek().text) && tokens_.peek_after().text != "(")
      return {.action = Action::Call, .text = tokens_.take().text};
    const std::string name = lower_case(tokens_.peek().text);
    const auto operation = std::ranges::find(kOperations, name, &Operation::name);
    if (operation == kOperations.end()) return paint_step(name);
    tokens_.take();
    Step made{operation->action};
    if (operation->most == 0) return made;
    tokens_.expect("(");
    if (operation->takes == Takes::Text) {
      made.text = made.action == Action::Insert ? utf8_of(beside(text())) : text();
    } else if (operation->takes == Takes::Steps) {
      made.slices.push_back({.steps = steps(nesting + 1)});
    } else if (operation->takes == Takes::Values) {
      do made.values.push_back(parse_expression(tokens_));
      while (count_of(made.values) < operation->most && tokens_.accept(","));
    } else {
      do made.slices.push_back(slice(nesting));
      while (operation->takes == Takes::Slices && tokens_.accept(","));
    }
    tokens_.expect(")");
    return made;
  }

  Step paint_step(const std::string& name) {
    const bool known = is_reserved(name) || parsing_->names.attributes.contains(name);
    if (!known && tokens_.peek_after().text == "(") {
      std::vector<std::string_view> names(kFinishMaterialNames.begin(), kFinishMaterialNames.end());
      for (const Operation& operation : kOperations) names.push_back(operation.name);
      tokens_.refuse(fmt::format(R"(there is no step "{}"; did you mean "{}"?)", name, nearest_word(name, names)));
    }
    Step made;
    made.values.push_back(parse_term(tokens_));
    return made;
  }

  Slice slice(int nesting) {
    Slice made{.size = {.value = 1}, .flexible = tokens_.accept("~")};
    if (!made.flexible || !tokens_.sees(":")) made.size = parse_expression(tokens_);
    tokens_.expect(":");
    made.steps = steps(nesting + 1);
    return made;
  }

  fs::path folder_;
  bool is_built_in_;
  const ReadText* read_;
  Parsing* parsing_;
  Tokens tokens_;
  std::set<std::string> defined_;
};

}  // namespace

Style parse_style(const fs::path& path, const ReadText& read) {
  static const Parsing base = [] {
    Parsing parsing;
    const ReadText none;
    FileParser("base", built_in_text("base"), none, parsing).parse();
    return parsing;
  }();
  Parsing parsing = base;
  parsing.open_files = {path};
  Style& style = parsing.style;
  style.name = utf8_of(path.stem());
  if (path.has_extension()) style.file = path;
  const ReadText keep = [&](const fs::path& file) { return style.texts[file] = read(file); };
  if (!FileParser(path, style_text(path, keep), keep, parsing).parse())
    throw InputError(utf8_of(path) + ": the style is empty");
  check_style(style, parsing.names);
  return std::move(style);
}

}  // namespace cardo
