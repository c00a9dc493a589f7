#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "style/vocabulary.hpp"

// A style file, parsed and checked. docs/styles.md describes the language.
namespace cardo {

enum class Operator : std::uint8_t {
  Constant,
  Name,
  Variable,
  Attribute,
  Paint,
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  Less,
  AtMost,
  Equal,
  And,
  Or,
  Not,
  If,
  Min,
  Max,
  Random,
  Chance,
  Pick,
  Shared
};

enum class Type : std::uint8_t { Number, Rgb, Paint, Mass, Roof, Part, Pane, Door };

/// Every value is a number: a word is its place in its list, and a paint is a `Finish`.
struct Expression {
  Operator op = Operator::Constant;
  double value = 0;  ///< A constant, or the index of a variable, attribute or material.
  Type type = Type::Number;
  std::vector<Expression> operands;  ///< For `Pick`, a weight before each choice.
  std::string name;                  ///< Until it is resolved.
  std::uint64_t key = 0;             ///< Of its random draw.
};

enum class Action : std::uint8_t {
  // These change the shape, or add to it, and go on.
  Paint,
  Extrude,
  Inset,
  Narrow,
  Balcony,
  Awning,
  Sign,
  Insert,
  // These use it up.
  Call,
  SplitX,
  SplitY,
  Floors,
  RepeatX,
  RepeatY,
  Bays,
  Window,
  Door,
  Shopfront
};

struct Step;
using Steps = std::vector<Step>;

/// One part of a split.
struct Slice {
  Expression size;
  bool flexible = false;
  Steps steps;
};

struct Step {
  Action action = Action::Paint;
  std::vector<Expression> values;
  std::vector<Slice> slices;
  std::string text;  ///< A rule's name, a sign's words or a model's path.
  int index = -1;    ///< Of the rule that is called, or in `Style::models`.
};

struct Case {
  Expression condition{.value = 1};
  std::vector<Expression> weight;  ///< None or one.
  Steps steps;
  std::string source;  ///< The file, line and rule, for messages.
  bool is_built_in = false;
};

struct StyleRule {
  std::string name;
  std::vector<Case> cases;
};

struct Definition {
  std::string name;
  Expression value;
  std::string source;
};

struct Insertion {
  std::filesystem::path path;
  std::string source;
};

struct Style {
  /// styles/base.style defines these rules first.
  static constexpr int kFaceRule = 0;
  static constexpr int kEntranceRule = 1;

  std::string name;
  std::filesystem::path file;                          ///< Empty for a built-in style.
  std::map<std::filesystem::path, std::string> texts;  ///< Of that file and those that it includes.
  std::vector<Definition> attributes;
  std::vector<StyleRule> rules;
  std::vector<Insertion> models;  ///< Those that it inserts.
  int first_model = 0;            ///< Where they start in the library.
};

}  // namespace cardo
