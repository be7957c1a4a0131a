// The files that a run leaves, and reading a schedule back.
#pragma once

#include <filesystem>
#include <set>

#include "runcut/problem.hpp"
#include "runcut/schedule.hpp"
#include "runcut/solve.hpp"

namespace runcut {

/// What can be written beside duties.csv and summary.json.
enum class Output { blocks, html, xlsx, gtfs, tods };

struct WriteOptions {
  std::set<Output> outputs{Output::blocks, Output::html, Output::xlsx, Output::gtfs, Output::tods};
};

/// Creates the folder and tests that it takes files. Throws InputError.
void prepare_output(const std::filesystem::path& folder);

/// Writes each file whole or not at all. Throws InputError.
void write(const Problem& problem, const Result& result, const std::filesystem::path& folder,
           const WriteOptions& options = {});

/// Reads a duties.csv. Throws InputError on what cannot be read; broken rules are check's to name.
[[nodiscard]] Schedule read_schedule(const std::filesystem::path& file);

}  // namespace runcut
