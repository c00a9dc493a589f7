#include "style/scope.hpp"

#include "base/lists.hpp"
#include "base/math.hpp"

namespace cardo {
namespace {

/// Keeps every value within an `int`.
double bounded(double value) { return std::clamp(value, -1e9, 1e9); }
double truth(bool holds) { return holds ? 1 : 0; }

double picked(const Scope& scope, const Expression& pick, Random random) {
  const auto weight = [&](int i) { return std::max(0.0, scope.value(pick.operands[i], random)); };
  double left = 0;
  for (int i = 0; i < count_of(pick.operands); i += 2) left += weight(i);
  left *= random.unit(pick.key);
  int chosen = 0;
  for (; chosen + 2 < count_of(pick.operands); chosen += 2) {
    left -= weight(chosen);
    if (left < 0) break;
  }
  return scope.value(pick.operands[chosen + 1], random);
}

double combined(Operator op, double a, double b) {
  switch (op) {
    case Operator::Add:
      return a + b;
    case Operator::Subtract:
      return a - b;
    case Operator::Multiply:
      return a * b;
    case Operator::Divide:
      return b == 0 ? 0 : a / b;
    case Operator::Remainder:
      return b == 0 ? 0 : std::fmod(a, b);
    case Operator::Less:
      return truth(a < b);
    case Operator::AtMost:
      return truth(a <= b);
    case Operator::Equal:
      return truth(a == b);
    case Operator::And:
      return truth(a != 0 && b != 0);
    case Operator::Or:
      return truth(a != 0 || b != 0);
    case Operator::Min:
      return std::min(a, b);
    default:
      return std::max(a, b);
  }
}

}  // namespace

double Scope::value(const Expression& expression, Random random) const {
  const auto operand = [&](int i) {
    const Expression& own = expression.operands[i];
    return own.op == Operator::Constant ? bounded(own.value) : value(own, random);
  };
  const auto index = [&] { return static_cast<int>(expression.value); };
  switch (expression.op) {
    case Operator::Constant:
      return bounded(expression.value);
    case Operator::Variable:
      return variables[index()];
    case Operator::Attribute:
      return wall && index() == static_cast<int>(Attribute::Wall) ? wall->value()
                                                                  : value(style->attributes[index()].value, building);
    case Operator::Paint:
      return Finish{static_cast<FinishMaterial>(index()), Finish::of(operand(0)).colour}.value();
    case Operator::Not:
      return truth(operand(0) == 0);
    case Operator::If:
      return operand(operand(0) != 0 ? 1 : 2);
    case Operator::Random:
      return random.range(expression.key, operand(0), operand(1));
    case Operator::Chance:
      return truth(random.chance(expression.key, operand(0)));
    case Operator::Pick:
      return picked(*this, expression, random);
    case Operator::Shared:
      return value(expression.operands[0], block);
    default:
      return bounded(combined(expression.op, operand(0), operand(1)));
  }
}

double Scope::number(Attribute attribute) const {
  if (wall && attribute == Attribute::Wall) return wall->value();
  const Expression& expression = style->attributes[static_cast<int>(attribute)].value;
  return expression.op == Operator::Constant ? bounded(expression.value) : value(expression, building);
}

double Scope::number(Attribute attribute, double least, double most) const {
  return std::clamp(number(attribute), least, most);
}

}  // namespace cardo
