#include "output/summary/settings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "output/summary/read_summary.hpp"
#include "runcut/error.hpp"
#include "text/words.hpp"

namespace runcut::output {
namespace {

std::string shell_word(const std::string& word) {
  constexpr std::string_view plain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.,:/=%@";
  return word.find_first_not_of(plain) == std::string::npos ? word : text::shell_quoted(word);
}

std::string set_options(const std::vector<Setting>& settings) {
  std::string options;
  for (const auto& [key, value] : settings) {
    options += options.empty() ? "--set " : " --set ";
    options += shell_word(fmt::format("{}={}", key, value));
  }
  return options.empty() ? "no --set" : options;
}

}  // namespace

std::string settings_sentence(const std::vector<Setting>& settings) {
  return settings.empty()
             ? ""
             : "The rules are changed, and runcut check needs the same: " + set_options(settings);
}

std::optional<std::string> other_settings(const std::filesystem::path& folder,
                                          const std::vector<Setting>& settings) {
  std::vector<Setting> recorded;
  try {
    recorded = settings_in(read_summary(folder));
  } catch (const InputError&) {
    return std::nullopt;  // A schedule need not lie in a run's folder.
  }
  if (std::ranges::is_permutation(recorded, settings)) {
    return std::nullopt;
  }
  return fmt::format(
      "This check has {}, but the run in the schedule's folder had {} (see its summary.json). Give "
      "the same to hold the schedule to the rules that it was made for.",
      set_options(settings), set_options(recorded));
}

}  // namespace runcut::output
