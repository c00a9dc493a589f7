#include <gtest/gtest.h>
#include <hwy/targets.h>
#include <tbb/global_control.h>

#include "base/threads/thread_pool.hpp"
#include "formats/saved/city_source.hpp"
#include "model/records/plan_hash.hpp"
#include "pinned/pins.hpp"

namespace cardo {
namespace {

void expect_pinned_plans(Context& context) {
  for (const nlohmann::json& pin : pinned::pins("cities")) {
    SCOPED_TRACE(pin["name"]);
    const City city = CitySource({.text = pin["recipe"].dump(), .folder = pinned::kFolder}).build(context);
    EXPECT_GT(city.buildings.size(), 20U);
    EXPECT_TRUE(city.skipped.empty());
    EXPECT_EQ(plan_hash(city), pin.value("plan", ""));
  }
}

TEST(PinnedPlans, AreTheSameOnEightThreadsOfThePool) {
  Context context(std::make_shared<ThreadPool>(8));
  expect_pinned_plans(context);
}

TEST(PinnedPlans, AreTheSameOnEightThreadsOfTbb) {
  const tbb::global_control more_than_the_cores(tbb::global_control::max_allowed_parallelism, 8);
  Context context(8);
  ASSERT_EQ(context.threads(), 8);
  expect_pinned_plans(context);
}

TEST(PinnedPlans, AreTheSameOnOneThreadWithEveryInstructionSet) {
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    hwy::GetChosenTarget().Update(target);
    Context context(1);
    expect_pinned_plans(context);
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace
}  // namespace cardo
