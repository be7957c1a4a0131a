// Running a program as a user would, in a folder of its own.
#pragma once

#include <fcntl.h>
#include <gmock/gmock.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <filesystem>
#include <string>
#include <vector>

#include "support/folder.hpp"

namespace runcut::testing {

using Words = std::vector<std::string>;

struct Ended {
  int status = -1;  ///< -1 if a signal killed it.
  std::string out;
  std::string err;
};

class InScratchFolder : public ::testing::Test {
 protected:
  [[nodiscard]] std::string text(const std::string& file) const { return folder.get(file); }
  void save(const std::string& file, const std::string& content) const {
    folder.put(file, content);
  }

  /// `err` is the file or terminal that takes stderr.
  [[nodiscard]] pid_t start(Words words, const std::string& err = ".err") const {
    std::vector<char*> argv;
    for (std::string& word : words) {
      argv.push_back(word.data());
    }
    argv.push_back(nullptr);
    constexpr int flags = O_WRONLY | O_CREAT | O_TRUNC | O_NOCTTY;
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addchdir_np(&actions, folder.path().c_str());
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, ".out", flags, 0600);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, err.c_str(), flags, 0600);
    pid_t child = 0;
    const int error = posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) {
      throw std::system_error(error, std::generic_category(), words[0]);
    }
    return child;
  }

  [[nodiscard]] Ended finish(pid_t child) const {
    int status = 0;
    waitpid(child, &status, 0);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, text(".out"), text(".err")};
  }

  [[nodiscard]] Ended run(const Words& words) const { return finish(start(words)); }

  const saved::Folder folder;
};

}  // namespace runcut::testing
