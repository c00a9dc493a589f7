#pragma once

#include <cstdio>
#include <cstdlib>

namespace cardo {

[[noreturn]] inline void fail_assertion(const char* condition, const char* file, int line) {
  std::fprintf(stderr, "%s:%d: assertion failed: %s\n", file, line, condition);
  std::abort();
}

}  // namespace cardo

/// States an invariant where it is relied on. Only a fault in Cardo may break it: bad input is an `InputError`.
/// Without `CARDO_ASSERTIONS`, which test builds define, the condition is compiled but never evaluated.
#ifdef CARDO_ASSERTIONS
#define CARDO_ASSERT(...) ((__VA_ARGS__) ? void() : ::cardo::fail_assertion(#__VA_ARGS__, __FILE__, __LINE__))
#else
#define CARDO_ASSERT(...) (true ? void() : void(__VA_ARGS__))
#endif
