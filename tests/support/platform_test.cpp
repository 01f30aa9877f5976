#include "support/threads/parallel.hpp"

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <numeric>
#include <random>
#include <thread>

namespace svgnorm::test {
namespace {

using Files = std::vector<std::pair<std::string, std::string>>;

std::optional<std::size_t> quota_with(const std::string& groups, Files files) {
  const std::filesystem::path root =
      std::filesystem::temp_directory_path() / std::to_string(std::random_device()());
  files.emplace_back("../../../proc/self/cgroup", groups);
  for (const auto& [name, text] : files) {
    const std::filesystem::path path = (root / "sys/fs/cgroup" / name).lexically_normal();
    std::filesystem::create_directories(path.parent_path());
    std::ofstream(path) << text;
  }
  const std::optional<std::size_t> quota = cpu_quota(root.string());
  std::filesystem::remove_all(root);
  return quota;
}

TEST(CpuQuota, IsTheLeastOfAnyLevelRoundedUp) {
  EXPECT_EQ(quota_with("0::/\n", {{"cpu.max", "150000 100000\n"}}), 2);
  EXPECT_EQ(quota_with("0::/\n", {{"cpu.max", "max 100000\n"}}), std::nullopt);
  EXPECT_EQ(quota_with("0::/a/b\n", {{"a/cpu.max", "300000 100000"}, {"a/b/cpu.max", "8000 1000"}}),
            3);
  const Files first_version{{"cpu/cpu.cfs_quota_us", "50000\n"},
                            {"cpu/cpu.cfs_period_us", "100000\n"}};
  EXPECT_EQ(quota_with("3:cpuset:/\n2:cpu,cpuacct:/docker/abc\n", first_version), 1);
  EXPECT_EQ(quota_with("3:cpuset:/\n", first_version), std::nullopt);
  EXPECT_EQ(quota_with("1:cpu:/\n", {{"cpu/cpu.cfs_quota_us", "-1\n"}, first_version[1]}),
            std::nullopt);
}

TEST(Pipeline, DeliversInOrderUpToTheFirstFailureOfAnyStage) {
  constexpr int count = 500;
  constexpr int first_failure = 300;
  for (const std::size_t threads : {1, 2, 7}) {
    for (const std::string_view failing : {"none", "take", "work", "deliver"}) {
      std::vector<int> slots(slots_for(threads));
      std::vector<int> delivered;
      int next = 0;
      const auto pass = [&](std::string_view stage, std::size_t slot) {
        std::this_thread::yield();
        if (stage == failing && slots[slot] >= first_failure) {
          throw std::runtime_error(std::to_string(slots[slot]));
        }
      };
      const Stages pipeline{.take =
                                [&](std::size_t slot) {
                                  slots[slot] = next++;
                                  pass("take", slot);
                                  return slots[slot] < count;
                                },
                            .work = [&](std::size_t slot) { pass("work", slot); },
                            .deliver =
                                [&](std::size_t slot) {
                                  pass("deliver", slot);
                                  delivered.push_back(slots[slot]);
                                }};
      int stopped_at = count;
      try {
        run_in_stages(pipeline, threads);
      } catch (const std::runtime_error& error) {
        stopped_at = std::stoi(error.what());
      }
      std::vector<int> expected(failing == "none" ? count : first_failure);
      std::iota(expected.begin(), expected.end(), 0);
      EXPECT_EQ(stopped_at, expected.size()) << failing;
      EXPECT_EQ(delivered, expected) << failing;
    }
  }
}

} // namespace
} // namespace svgnorm::test
