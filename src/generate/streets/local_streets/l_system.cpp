// After Prusinkiewicz and Lindenmayer, "The algorithmic beauty of plants" (1990).
#include "generate/streets/local_streets/l_system.hpp"

#include <fmt/format.h>

#include <algorithm>
#include "base/error.hpp"
#include "base/lists.hpp"
#include "model/settings/shape_rules.hpp"

namespace cardo {
namespace {

bool is_symbol(char letter) { return std::string_view("[]+-| ").find(letter) == std::string_view::npos; }

void check_brackets(const std::string& text, const std::string& key) {
  int depth = 0;
  for (std::size_t i = 0; i < text.size() && depth >= 0; ++i)
    depth += static_cast<int>(text[i] == '[') - static_cast<int>(text[i] == ']');
  if (depth != 0) throw InputError(fmt::format("{} cannot be \"{}\": its brackets do not match", key, text));
}

/// For each symbol, the index of the one before it and the one after it on its branch, or -1.
struct Neighbours {
  std::vector<int> before;
  std::vector<int> after;
};

Neighbours neighbours_in(const std::string& word) {
  Neighbours links{std::vector(word.size(), -1), std::vector(word.size(), -1)};
  struct Branch {
    int last;
    bool fresh;  ///< `last` is on the branch that this one leaves.
  };
  std::vector<Branch> branches{{-1, true}};
  for (int i = 0; i < count_of(word); ++i) {
    if (word[i] == '[') branches.push_back({branches.back().last, true});
    if (word[i] == ']') branches.pop_back();
    if (!is_symbol(word[i])) continue;
    links.before[i] = branches.back().last;
    if (!branches.back().fresh) links.after[branches.back().last] = i;
    branches.back() = {i, false};
  }
  return links;
}

template <typename Letters>
bool reads(const Letters& first, const Letters& last, const std::string& word, const std::vector<int>& links, int at) {
  return std::all_of(first, last, [&](char letter) {
    at = links[at];
    return at >= 0 && word[at] == letter;
  });
}

const Rule* rule_for(const std::string& word, int at, const Neighbours& links, const std::vector<Rule>& rules,
                     double draw) {
  std::vector<const Rule*> plain;
  std::vector<const Rule*> in_context;
  for (const Rule& rule : rules) {
    if (rule.from[0] != word[at] || !reads(rule.before.rbegin(), rule.before.rend(), word, links.before, at) ||
        !reads(rule.after.begin(), rule.after.end(), word, links.after, at)) {
      continue;
    }
    (rule.before.empty() && rule.after.empty() ? plain : in_context).push_back(&rule);
  }
  return pick_rule(in_context.empty() ? plain : in_context, draw);
}

}  // namespace

void check_l_system(const TurtleSettings& settings) {
  check_brackets(settings.axiom, "streets.turtle.axiom");
  if (settings.axiom.empty() && !settings.rules.empty())
    throw InputError("streets.turtle.rules need a streets.turtle.axiom to rewrite");
  for (int i = 0; i < count_of(settings.rules); ++i) {
    const Rule& rule = settings.rules[i];
    check_brackets(rule.to, fmt::format("streets.turtle.rules[{}].to", i));
    if (rule.from.size() == 1 && is_symbol(rule.from[0])) continue;
    throw InputError(
        fmt::format("streets.turtle.rules[{}].from cannot be \"{}\": it takes one letter or digit", i, rule.from));
  }
}

std::string expand_l_system(const TurtleSettings& settings, Random random) {
  std::string word = settings.axiom;
  for (int round = 0; round < settings.iterations; ++round) {
    const Neighbours links = neighbours_in(word);
    std::string next;
    for (int i = 0; i < count_of(word); ++i) {
      const Rule* rule = rule_for(word, i, links, settings.rules, random.with(round).unit(i));
      next += rule == nullptr ? std::string_view(word).substr(i, 1) : std::string_view(rule->to);
      if (count_of(next) > settings.max_symbols) return word;
    }
    word = std::move(next);
  }
  return word;
}

}  // namespace cardo
