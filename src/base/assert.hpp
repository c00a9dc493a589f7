#pragma once

#include <cstdio>
#include <cstdlib>

namespace cardo {

[[noreturn, gnu::cold, gnu::noinline]] inline void fail_assertion(const char* message) {
  std::fprintf(stderr, "%s\n", message);
  std::abort();
}

}  // namespace cardo

/// States an invariant where it is relied on. Only a fault in Cardo may break it: bad input is an `InputError`.
/// Without `CARDO_ASSERTIONS`, which test builds define, the condition is compiled but never evaluated.
#ifdef CARDO_ASSERTIONS
#define CARDO_QUOTED(number) #number
#define CARDO_PLACE(line) __FILE__ ":" CARDO_QUOTED(line)
#define CARDO_ASSERT(...) \
  ((__VA_ARGS__) ? void() : ::cardo::fail_assertion(CARDO_PLACE(__LINE__) ": assertion failed: " #__VA_ARGS__))
#else
#define CARDO_ASSERT(...) (true ? void() : void(__VA_ARGS__))
#endif
