#include "target.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  try {
    cardo::fuzz({reinterpret_cast<const char*>(bytes), size});
  } catch (const cardo::InputError&) {
    return 0;
  }
  return 0;
}
