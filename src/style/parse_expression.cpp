#include "style/parse_expression.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "base/lists.hpp"
#include "base/text.hpp"

namespace cardo {
namespace {

struct Binary {
  std::string_view symbol;
  int rank;
  Operator op;
  bool swapped = false;
  bool negated = false;
};

constexpr int kComparing = 3;
constexpr std::array<Binary, 13> kBinaries{{{"or", 1, Operator::Or},
                                            {"and", 2, Operator::And},
                                            {"<", kComparing, Operator::Less},
                                            {">", kComparing, Operator::Less, true},
                                            {"<=", kComparing, Operator::AtMost},
                                            {">=", kComparing, Operator::AtMost, true},
                                            {"==", kComparing, Operator::Equal},
                                            {"!=", kComparing, Operator::Equal, false, true},
                                            {"+", 4, Operator::Add},
                                            {"-", 4, Operator::Subtract},
                                            {"*", 5, Operator::Multiply},
                                            {"/", 5, Operator::Divide},
                                            {"%", 5, Operator::Remainder}}};

struct Function {
  std::string_view name;
  Operator op;
  int operands;
};

constexpr std::array<Function, 7> kFunctions{{{"if", Operator::If, 3},
                                              {"min", Operator::Min, 2},
                                              {"max", Operator::Max, 2},
                                              {"random", Operator::Random, 2},
                                              {"chance", Operator::Chance, 1},
                                              {"shared", Operator::Shared, 1},
                                              {"pick", Operator::Pick, 0}}};

Expression applied(Operator op, Expression first) {
  Expression made{.op = op};
  made.operands.push_back(std::move(first));
  return made;
}

Expression applied(Operator op, Expression first, Expression second) {
  Expression made = applied(op, std::move(first));
  made.operands.push_back(std::move(second));
  return made;
}

class ExpressionParser {
 public:
  explicit ExpressionParser(Tokens& tokens) : tokens_(&tokens) {}

  /// Takes operators of this rank and above.
  Expression from_rank(int rank) {
    Expression left = term();
    for (;;) {
      const auto binary = std::ranges::find_if(kBinaries, [&](const Binary& b) { return tokens_->sees(b.symbol); });
      if (binary == kBinaries.end() || binary->rank < rank) return left;
      tokens_->take();
      Expression right = from_rank(binary->rank + 1);
      if (binary->swapped) std::swap(left, right);
      left = applied(binary->op, std::move(left), std::move(right));
      if (binary->negated) left = applied(Operator::Not, std::move(left));
    }
  }

  Expression term() {
    constexpr int kMostTerms = 500;
    if (++terms_ > kMostTerms) tokens_->refuse("the expression is too long");
    if (tokens_->accept("not")) return applied(Operator::Not, from_rank(kComparing));
    if (tokens_->accept("-")) return applied(Operator::Subtract, {}, term());
    if (tokens_->accept("(")) {
      Expression inner = from_rank(0);
      tokens_->expect(")");
      return inner;
    }
    const Token::Kind kind = tokens_->peek().kind;
    if (kind == Token::Kind::Number || kind == Token::Kind::Colour)
      return {.value = tokens_->take().number, .type = kind == Token::Kind::Colour ? Type::Rgb : Type::Number};
    if (kind != Token::Kind::Word) tokens_->refuse_next("a value");
    const std::string name = lower_case(tokens_->take().text);
    return tokens_->accept("(") ? call(name) : Expression{.op = Operator::Name, .name = name};
  }

 private:
  Expression call(const std::string& name) {
    const auto material = std::ranges::find(kFinishMaterialNames, name);
    const auto known = std::ranges::find(kFunctions, name, &Function::name);
    if (material == kFinishMaterialNames.end() && known == kFunctions.end()) {
      std::vector<std::string_view> names(kFinishMaterialNames.begin(), kFinishMaterialNames.end());
      for (const Function& function : kFunctions) names.push_back(function.name);
      tokens_->refuse(fmt::format(R"(there is no "{}"; did you mean "{}"?)", name, nearest_word(name, names)));
    }
    const Function function = known != kFunctions.end() ? *known : Function{name, Operator::Paint, 1};
    Expression made{.op = function.op, .value = static_cast<double>(material - kFinishMaterialNames.begin())};
    do {
      made.operands.push_back(from_rank(0));
      if (made.op != Operator::Pick) continue;
      if (tokens_->accept(":")) {
        made.operands.push_back(from_rank(0));
      } else {
        made.operands.insert(made.operands.end() - 1, {.value = 1});
      }
    } while (tokens_->accept(","));
    tokens_->expect(")");
    if (function.operands > 0 && count_of(made.operands) != function.operands)
      tokens_->refuse(fmt::format("{} takes {} value{}", name, function.operands, function.operands > 1 ? "s" : ""));
    return made;
  }

  Tokens* tokens_;
  int terms_ = 0;
};

}  // namespace

Expression parse_expression(Tokens& tokens) { return ExpressionParser(tokens).from_rank(0); }
Expression parse_term(Tokens& tokens) { return ExpressionParser(tokens).term(); }

}  // namespace cardo
