#include "app/memory_ceiling.hpp"

#include <gtest/gtest.h>

#include "support/folder.hpp"

namespace runcut::app {

TEST(MemoryCeiling, IsTheLeastOfWhatIsFreeAndWhatEachControlGroupAllows) {
  const saved::Folder root;
  EXPECT_EQ(memory_in_reach(root.path()), std::nullopt);
  root.put("proc/meminfo",
           "MemTotal: 900 kB\nMemAvailable: 70 kB\nHugePages: 0\nSwapFree: 30 kB\n");
  EXPECT_EQ(memory_in_reach(root.path()), 102'400U);
  root.put("proc/self/cgroup", "0::/jobs/7\n");
  root.put("sys/fs/cgroup/jobs/7/memory.max", "max\n");
  root.put("sys/fs/cgroup/jobs/memory.max", "5000\n");
  EXPECT_EQ(memory_in_reach(root.path()), 5000U);
  root.put("proc/self/cgroup", "5:cpu:/other\n4:memory:/job\n");
  root.put("sys/fs/cgroup/memory/job/memory.limit_in_bytes", "4000\n");
  EXPECT_EQ(memory_in_reach(root.path()), 4000U);
}

}  // namespace runcut::app
