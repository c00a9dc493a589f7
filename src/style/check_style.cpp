#include "style/check_style.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "base/lists.hpp"
#include "base/paths.hpp"
#include "base/random.hpp"
#include "base/text.hpp"

namespace cardo {
namespace {

struct Word {
  std::string_view name;
  Operator op;
  Type type;
  int index;
};

const std::vector<Word>& words() {
  static const std::vector<Word> all = [] {
    std::vector<Word> list{{"no", Operator::Constant, Type::Number, 0}, {"yes", Operator::Constant, Type::Number, 1}};
    const auto add = [&](std::span<const std::string_view> names, Operator op, Type type) {
      for (int i = 0; i < count_of(names); ++i)
        list.push_back({names[i], op, names[i] == "part" ? Type::Part : type, i});
    };
    add(kMassNames, Operator::Constant, Type::Mass);
    add(kRoofNames, Operator::Constant, Type::Roof);
    add(kPartNames, Operator::Constant, Type::Part);
    add(kPaneNames, Operator::Constant, Type::Pane);
    add(kDoorNames, Operator::Constant, Type::Door);
    add(kVariableNames, Operator::Variable, Type::Number);
    return list;
  }();
  return all;
}

std::string_view name_of(Type type) {
  return std::array{"a number",         "a colour",      "a paint, such as brick(#ffffff)",
                    "a mass",           "a roof",        "a part",
                    "a kind of window", "a kind of door"}[static_cast<int>(type)];
}

Type type_of(Attribute attribute) {
  if (attribute == Attribute::Mass) return Type::Mass;
  if (attribute == Attribute::Roof || attribute == Attribute::TurretRoof) return Type::Roof;
  return attribute >= Attribute::Wall ? Type::Paint : Type::Number;
}

class Checker {
 public:
  Checker(Style& style, const StyleNames& names)
      : style_(&style), names_(&names), costs_(style.attributes.size(), kUnvisited) {}

  void check() {
    for (int i = 0; i < count_of(style_->attributes); ++i) check_attribute(i, 0);
    for (StyleRule& rule : style_->rules) {
      Place place = place_for(rule.name, "", -1);
      for (Case& item : rule.cases) {
        check_cancel();
        place.source = item.source;
        require(item.condition, Type::Number, place);
        for (Expression& weight : item.weight) require(weight, Type::Number, place);
        check(item.steps, place);
      }
    }
    refuse_endless_rules();
  }

 private:
  static constexpr int kUnvisited = -1;
  static constexpr int kOpen = -2;

  /// The attribute or rule that an expression belongs to.
  struct Place {
    std::string source;
    int depth;  ///< How many attributes wait for this one; -1 in a rule.
    Random keys;
    int nodes = 0;
    int cost = 0;  ///< Its nodes, with those of the attributes that it names.
  };

  /// Draws are keyed by name, so that a change to one line leaves the others' choices alone.
  static Place place_for(const std::string& name, const std::string& source, int depth) {
    Random keys(0);
    for (const char letter : name) keys = keys.with(letter);
    return {source, depth, keys};
  }

  [[noreturn]] static void refuse(const std::string& source, std::string_view reason) {
    throw InputError(fmt::format("{}: {}", source, reason));
  }

  void check_attribute(int index, int depth) {
    Definition& definition = style_->attributes[index];
    if (costs_[index] == kOpen) refuse(definition.source, "it depends on itself without end");
    if (costs_[index] != kUnvisited) return;
    costs_[index] = kOpen;
    if (depth > 32) refuse(definition.source, "too many attributes depend on one another");
    Place place = place_for(definition.name, definition.source, depth);
    if (index <= static_cast<int>(Attribute::Deck)) {
      require(definition.value, type_of(static_cast<Attribute>(index)), place);
    } else {
      resolve(definition.value, place);
    }
    if (place.cost > 5000) refuse(definition.source, "it takes too long to work out");
    costs_[index] = place.cost;
  }

  void resolve_name(Expression& node, Place& place) {
    if (const auto word = std::ranges::find(words(), node.name, &Word::name); word != words().end()) {
      if (word->op == Operator::Variable && word->index >= static_cast<int>(Variable::Width) && place.depth >= 0)
        refuse(place.source, fmt::format("{} describes a shape, so only a rule can use it", node.name));
      node = {word->op, static_cast<double>(word->index), word->type};
      return;
    }
    const auto found = names_->attributes.find(node.name);
    if (found == names_->attributes.end()) {
      std::vector<std::string_view> names;
      names.reserve(style_->attributes.size() + words().size());
      for (const Definition& attribute : style_->attributes) names.push_back(attribute.name);
      for (const Word& word : words()) names.push_back(word.name);
      refuse(place.source,
             fmt::format(R"("{}" is not defined; did you mean "{}"?)", node.name, nearest_word(node.name, names)));
    }
    const int index = found->second;
    check_attribute(index, place.depth + 1);
    place.cost += costs_[index];
    node = {Operator::Attribute, static_cast<double>(index), style_->attributes[index].value.type};
  }

  Type resolve(Expression& node, Place& place) {
    node.key = place.keys.bits(place.nodes++);
    ++place.cost;
    std::vector<Expression>& operands = node.operands;
    if (node.op == Operator::Name) {
      resolve_name(node, place);
    } else if (node.op == Operator::Paint) {
      require(operands[0], Type::Rgb, place);
      node.type = Type::Paint;
    } else if (node.op == Operator::Equal) {
      require(operands[1], resolve(operands[0], place), place);
    } else if (node.op == Operator::Shared) {
      node.type = resolve(operands[0], place);
    } else if (node.op == Operator::If || node.op == Operator::Pick) {
      node.type = resolve(operands[1], place);
      for (int i = 0; i < count_of(operands); ++i) {
        const bool is_number = node.op == Operator::If ? i == 0 : i % 2 == 0;
        if (i != 1) require(operands[i], is_number ? Type::Number : node.type, place);
      }
    } else {
      for (Expression& operand : operands) require(operand, Type::Number, place);
    }
    return node.type;
  }

  /// A paint will do for a colour.
  void require(Expression& node, Type wanted, Place& place) {
    const Type found = resolve(node, place);
    if (found != wanted && (found != Type::Paint || wanted != Type::Rgb))
      refuse(place.source, fmt::format("expected {}, but found {}", name_of(wanted), name_of(found)));
  }

  static Type wanted_by(Action action, bool first) {
    if (action == Action::Paint) return Type::Paint;
    if (action == Action::Window && first) return Type::Pane;
    if (action == Action::Door && first) return Type::Door;
    return action >= Action::Window || action == Action::Awning ? Type::Rgb : Type::Number;
  }

  void check(Steps& steps, Place& place) {
    for (Step& step : steps) {
      for (Expression& value : step.values) require(value, wanted_by(step.action, &value == step.values.data()), place);
      for (Slice& slice : step.slices) {
        require(slice.size, Type::Number, place);
        check(slice.steps, place);
      }
      if (step.action == Action::Insert) {
        step.index = count_of(style_->models);
        style_->models.push_back({path_of(step.text), place.source});
      }
      if (step.action == Action::Call) step.index = rule_named(step.text, place);
    }
  }

  int rule_named(const std::string& name, const Place& place) const {
    if (const auto found = names_->rules.find(name); found != names_->rules.end()) return found->second;
    std::vector<std::string_view> names;
    names.reserve(style_->rules.size());
    for (const StyleRule& rule : style_->rules) names.push_back(rule.name);
    refuse(place.source, fmt::format(R"(there is no rule "{}"; did you mean "{}"?)", name, nearest_word(name, names)));
  }

  /// A rule that the steps call and that is not known to end, or -1.
  static int endless_call(const Steps& steps, const std::vector<bool>& ends) {
    if (steps.back().action == Action::Call && !ends[steps.back().index]) return steps.back().index;
    for (const Slice& slice : steps.back().slices) {
      if (const int rule = endless_call(slice.steps, ends); rule >= 0) return rule;
    }
    return -1;
  }

  static void add_calls(const Steps& steps, std::vector<int>& rules) {
    if (steps.back().action == Action::Call) rules.push_back(steps.back().index);
    for (const Slice& slice : steps.back().slices) add_calls(slice.steps, rules);
  }

  /// A rule can end if all of its cases may fail, or if one that may be chosen calls only rules that can end.
  std::vector<bool> rules_that_can_end() const {
    struct Waiting {
      int rule;
      int calls;  ///< Of rules that are not yet known to end.
    };
    const std::vector<StyleRule>& rules = style_->rules;
    std::vector<Waiting> cases;
    std::vector<std::vector<int>> callers(rules.size());
    std::vector<int> found;
    for (int rule = 0; rule < count_of(rules); ++rule) {
      bool may_fall_through = true;
      for (const Case& item : rules[rule].cases) {
        std::vector<int> calls;
        add_calls(item.steps, calls);
        for (const int called : calls) callers[called].push_back(count_of(cases));
        cases.push_back({rule, count_of(calls)});
        if (calls.empty()) found.push_back(rule);
        if (item.condition.op != Operator::Constant || item.condition.value == 0) continue;
        may_fall_through = false;
        if (item.weight.empty()) break;
      }
      if (may_fall_through) found.push_back(rule);
    }
    std::vector<bool> ends(rules.size());
    while (!found.empty()) {
      const int rule = found.back();
      found.pop_back();
      if (ends[rule]) continue;
      ends[rule] = true;
      for (const int caller : callers[rule]) {
        if (--cases[caller].calls == 0) found.push_back(cases[caller].rule);
      }
    }
    return ends;
  }

  void refuse_endless_rules() const {
    const std::vector<StyleRule>& rules = style_->rules;
    const std::vector<bool> ends = rules_that_can_end();
    int rule = static_cast<int>(std::ranges::find(ends, false) - ends.begin());
    if (rule == count_of(rules)) return;
    // Following the calls for long enough ends inside the loop, and not at a rule that merely leads to it.
    for (int i = 0; i < count_of(rules); ++i) rule = endless_call(rules[rule].cases[0].steps, ends);
    refuse(rules[rule].cases[0].source, "it calls itself without end");
  }

  Style* style_;
  const StyleNames* names_;
  std::vector<int> costs_;
};

}  // namespace

bool is_reserved(std::string_view word) {
  constexpr std::array<std::string_view, 11> kOthers{"if",   "min", "max", "random", "chance", "shared",
                                                     "pick", "and", "or",  "not",    "weight"};
  return std::ranges::count(words(), word, &Word::name) + std::ranges::count(kFinishMaterialNames, word) +
             std::ranges::count(kOthers, word) >
         0;
}

void check_style(Style& style, const StyleNames& names) { Checker(style, names).check(); }

}  // namespace cardo
