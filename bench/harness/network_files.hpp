#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>

namespace runcut::bench {

/// Writes a made-up city as `parent`/network-TRIPS, and returns that folder. Its routes share
/// terminals, and run more often in two peaks. It holds rules.toml, which counts duties and buses,
/// and tables of trips and deadheads. Throws InputError.
std::filesystem::path write_network(const std::filesystem::path& parent, std::size_t trips,
                                    std::uint64_t seed);

}  // namespace runcut::bench
