#include "bdsp/instance.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <nlohmann/json.hpp>

#include "runcut/error.hpp"

namespace runcut::bdsp {

Instance read_instance(const std::filesystem::path& file) {
  const auto refusal = [&](const std::string& fault) {
    return InputError(file, 0, fault,
                      "Name a JSON file with legs, each [tour, start, end, origin, destination], "
                      "and with travel, start_work and end_work for every place.");
  };
  Instance instance;
  std::vector<std::array<int, 5>> legs;
  try {
    std::ifstream in(file);
    const nlohmann::json json = nlohmann::json::parse(in);
    json.at("legs").get_to(legs);
    json.at("travel").get_to(instance.travel);
    json.at("start_work").get_to(instance.start_work);
    json.at("end_work").get_to(instance.end_work);
  } catch (const nlohmann::json::exception& error) {
    throw refusal(fmt::format("This cannot be read as an instance: {}.", error.what()));
  }
  const std::size_t places = instance.travel.size();
  const auto fits = [places](const std::vector<Minutes>& row) {
    return row.size() == places &&
           std::ranges::all_of(row, [](Minutes time) { return 0 <= time && time <= no_limit; });
  };
  if (!fits(instance.start_work) || !fits(instance.end_work) ||
      !std::ranges::all_of(instance.travel, fits)) {
    throw refusal(fmt::format("Some list lacks a time for each of the {} places.", places));
  }
  instance.legs.reserve(legs.size());
  for (const auto [tour, start, end, origin, destination] : legs) {
    const Leg leg{tour, start, end, static_cast<std::size_t>(origin),
                  static_cast<std::size_t>(destination)};
    if (std::max(leg.origin, leg.destination) >= places || start < 0 || end <= start) {
      throw refusal(fmt::format("Leg {} has no such times or places.", instance.legs.size()));
    }
    instance.legs.push_back(leg);
  }
  return instance;
}

}  // namespace runcut::bdsp
