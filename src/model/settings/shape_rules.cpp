#include "model/settings/shape_rules.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/lists.hpp"
#include "base/text.hpp"

namespace cardo {
namespace {

const std::vector<Rule>& usual_rules() {
  static const std::vector<Rule> rules{{"Q", "QQ", 85}, {"Q", "TT", 5},  {"Q", "QQQ", 5}, {"Q", "Q", 5},
                                       {"T", "QT", 90}, {"T", "QQT", 5}, {"T", "T", 5}};
  return rules;
}

int count_in(const std::string& symbols, char lower) {
  return static_cast<int>(std::ranges::count(lower_case(symbols), lower));
}

}  // namespace

const Rule* pick_rule(const std::vector<const Rule*>& rules, double draw) {
  double left = 0;
  for (const Rule* rule : rules) left += draw * rule->weight;
  for (const Rule* rule : rules) {
    left -= rule->weight;
    if (left < 0) return rule;
  }
  return nullptr;
}

void check_shape_rules(const std::vector<Rule>& rules, std::string_view key) {
  for (int i = 0; i < count_of(rules); ++i) {
    const Rule& rule = rules[i];
    const auto refuse = [&](std::string_view reason) {
      throw InputError(fmt::format(R"({}[{}] cannot rewrite "{}" to "{}": {})", key, i, rule.from, rule.to, reason));
    };
    const int quads = count_in(rule.to, 'q');
    const int triangles = count_in(rule.to, 't');
    const std::string from = lower_case(rule.from);
    if (from != "q" && from != "t") refuse("a rule starts from Q or T");
    if (quads + triangles != count_of(rule.to) || rule.to.empty() || rule.to.size() > 8)
      refuse("it must give one to eight of Q and T");
    if (from == "t" && triangles == 0) refuse("a cut across a triangle always leaves a T");
    if (from == "q" && quads == 0 && triangles == 1) refuse("a quad makes at least two triangles");
  }
}

Division rewrite(const Convex& shape, const std::vector<Rule>& rules, Random random) {
  std::vector<const Rule*> fitting;
  for (const Rule& rule : rules.empty() ? usual_rules() : rules) {
    if (count_in(rule.from, 'q') == count_of(shape) - 3) fitting.push_back(&rule);
  }
  const Rule* rule = pick_rule(fitting, random.unit("rule"));
  return rule == nullptr ? Division() : divide(shape, count_in(rule->to, 'q'), count_in(rule->to, 't'), random);
}

}  // namespace cardo
