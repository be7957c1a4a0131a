// Writes seeded lines in the shape of the one in Bodart (2004), or networks, as a folder of cases.
#include <iostream>
#include <limits>

#include "app/cli/options.hpp"
#include "app/cli/parser.hpp"
#include "harness/line_files.hpp"
#include "harness/line_plan.hpp"
#include "harness/network_files.hpp"

int main(int argc, char** argv) {
  using namespace runcut::app;
  using namespace runcut::bench;
  std::filesystem::path folder;
  std::vector<std::size_t> sizes;
  std::vector<std::size_t> networks;
  std::uint64_t seed = 1;
  const Command program{
      "generate",
      "Write lines with two terminals, a relief point and a lot, under strict, tight and relaxed "
      "rules. Each has a legal schedule.",
      {path_option("FOLDER", "", "Gets a folder line-TRIPS for each size.", folder),
       {"--trips", Takes::list, "A,B",
        "The sizes. Default: 56,85,143,204,315,463 and ten times each.",
        [&sizes](const std::string& value) {
          sizes.push_back(parse_whole("--trips", value, fewest_line_trips, 20'000));
        }},
       {"--networks", Takes::list, "A,B",
        "Write whole networks of these sizes in place of lines, each as network-TRIPS.",
        [&networks](const std::string& value) {
          networks.push_back(parse_whole("--networks", value, 100, 100'000));
        }},
       whole_option("--seed", "The random seed. Default: 1.", seed, 0,
                    std::numeric_limits<std::uint64_t>::max())},
      [&] {
        for (const std::size_t trips : networks) {
          std::cout << write_network(folder, trips, seed).string() << '\n';
        }
        if (sizes.empty() && networks.empty()) {
          sizes = {56, 85, 143, 204, 315, 463, 560, 850, 1430, 2040, 3150, 4630};
        }
        for (const std::size_t trips : sizes) {
          std::cout << write_line(folder, trips, seed).string() << '\n';
        }
        return Exit::success;
      }};
  return run(program, argc, argv);
}
