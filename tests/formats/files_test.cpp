#include "formats/files.hpp"

#include "support/support.hpp"

namespace cardo {
namespace {

namespace fs = std::filesystem;

TEST(OutputFiles, LeaveNothingWithoutACommit) {
  const Scratch scratch;
  const fs::path old = scratch.write("old.txt", "old");
  {
    OutputFiles files;
    files.open(old).write("new");
    files.open(scratch.folder() / "a/b/c.txt").write("new");
    EXPECT_THROW(files.open(old / "under-a-file.txt"), OutputError);
  }
  EXPECT_EQ(read_file(old, ""), "old");
  EXPECT_EQ(std::distance(fs::directory_iterator(scratch.folder()), {}), 1);
}

TEST(OutputFiles, ReplaceThroughALink) {
  const Scratch scratch;
  const fs::path target = scratch.write("far/target.txt", "old");
  fs::create_symlink(target, scratch.folder() / "link.txt");
  OutputFiles files;
  files.open(scratch.folder() / "link.txt").write("new");
  files.commit();
  EXPECT_EQ(read_file(target, ""), "new");
}

}  // namespace
}  // namespace cardo
