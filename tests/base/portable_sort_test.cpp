#include "base/portable_sort.hpp"

#include <gtest/gtest.h>

#include <vector>

#include "base/random.hpp"

namespace cardo {
namespace {

/// A key with many ties, and the place where the item began.
using Tied = std::pair<int, int>;

bool has_lower_key(const Tied& a, const Tied& b) { return a.first < b.first; }

std::vector<Tied> tied_items(int count) {
  std::vector<Tied> items(count);
  for (int i = 0; i < count; ++i) items[i] = {Random(count).integer(i, 0, count / 4), i};
  return items;
}

TEST(PortableSort, SortsAndLosesNothing) {
  for (int count = 0; count < 300; ++count) {
    std::vector<Tied> items = tied_items(count);
    portable::sort(items.begin(), items.end(), has_lower_key);
    ASSERT_TRUE(std::ranges::is_sorted(items, has_lower_key));
    ASSERT_TRUE(std::ranges::is_permutation(items, tied_items(count)));
  }
}

// Released cities were made with that order.
#if defined(_GLIBCXX_RELEASE) && _GLIBCXX_RELEASE == 12
TEST(PortableSort, LeavesTiesAsGcc12Does) {
  for (int count = 0; count < 3000; count += 7) {
    std::vector<Tied> ours = tied_items(count);
    std::vector<Tied> theirs = ours;
    portable::sort(ours.begin(), ours.end(), has_lower_key);
    std::ranges::sort(theirs, has_lower_key);
    ASSERT_EQ(ours, theirs) << count;
  }
}
#endif

}  // namespace
}  // namespace cardo
