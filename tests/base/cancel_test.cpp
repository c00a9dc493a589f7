#include "base/cancel.hpp"

#include <atomic>
#include <nlohmann/json.hpp>
#include <thread>

#include "formats/files.hpp"
#include "formats/json_text.hpp"
#include "formats/zip.hpp"
#include "support/support.hpp"

namespace cardo {
namespace {

/// A context whose listener has said to stop, so that its next check asks again.
class Cancelling : public testing::Test {
 protected:
  void SetUp() override { ASSERT_THROW(context().report(0), Cancelled); }
  Context& context() { return context_; }

 private:
  Context context_{2, [](std::string_view /*stage*/, double /*done*/) { return false; }};
};

TEST(CheckCancel, StopsLoopsThatReportNothingOnEveryThread) {
  std::atomic<bool> started = false;
  std::string heard;
  Context context(2, [&](std::string_view stage, double /*done*/) {
    heard = stage;
    return !started;
  });
  const auto spin = [&](std::size_t /*i*/) {
    for (started = true;; std::this_thread::yield()) check_cancel();
  };
  EXPECT_THROW(context.stage("spin", [&] { context.parallel_for(2, spin); }), Cancelled);
  EXPECT_EQ(heard, "spin");
  EXPECT_THROW(context.in_order(2, spin, [](std::size_t /*i*/) {}), Cancelled);
}

TEST_F(Cancelling, ReachesOnlyTheInnermostScope) {
  EXPECT_NO_THROW(check_cancel());
  const Context::Scope scope(context());
  EXPECT_NO_THROW(context().quiet().stage("whole", check_cancel));
  EXPECT_THROW(context().unheard().stage("aside", [] {}), Cancelled);
  EXPECT_THROW(check_cancel(), Cancelled);
}

TEST_F(Cancelling, StopsReadingUnpackingAndParsing) {
  const Scratch scratch;
  const std::filesystem::path file = scratch.write("a.json", "[1]");
  const std::string archive = zip_all({{"a.json", "[1]"}});
  const Context::Scope scope(context(), "read");
  EXPECT_THROW(read_file(file, "it"), Cancelled);
  EXPECT_THROW(unzip_all(archive), Cancelled);
  EXPECT_THROW(zip_all({{"a.json", "[1]"}}), Cancelled);
  EXPECT_THROW(parse_json("[1]"), Cancelled);
}

}  // namespace
}  // namespace cardo
