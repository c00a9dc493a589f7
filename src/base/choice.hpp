#pragma once

#include "base/setting.hpp"

namespace cardo {

template <typename Value>
std::string_view word_for(const Value& value) {
  if constexpr (std::is_enum_v<Value>) {
    return name_of(value);
  } else {
    return value;
  }
}

template <typename Value>
std::string_view word_for(const std::optional<Value>& value) {
  return value ? word_for(*value) : "auto";
}

/// A setting's `choices`, from the values that they stand for.
template <typename Values>
std::vector<std::string_view> words_for(const Values& values) {
  std::vector<std::string_view> words;
  words.reserve(values.size());
  for (const auto& value : values) words.push_back(word_for(value));
  return words;
}

/// Declares a field that takes one of `values`, which must outlive the result.
template <typename Value, typename Values>
std::shared_ptr<Choice> choice_of(Value& field, const Values& values) {
  class Bound : public Choice {
   public:
    Bound(Value& own, const Values& allowed) : field_(&own), values_(&allowed) {}

    std::string word() const override { return std::string(word_for(*field_)); }
    void choose(std::string_view word) override {
      for (const Value& value : *values_) {
        if (word_for(value) == word) *field_ = value;
      }
    }
    void copy_from(const Choice& other) override { *field_ = *static_cast<const Bound&>(other).field_; }

   private:
    Value* field_;
    const Values* values_;
  };
  return std::make_shared<Bound>(field, values);
}

}  // namespace cardo
