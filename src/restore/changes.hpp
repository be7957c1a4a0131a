// Telling the user, once, what a spreadsheet did to a schedule.
#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace runcut::restore {

enum class Field { trip_id, place, duty_type, duty, bus, time, lost_time, garage, vehicle };

class Changes {
 public:
  /// The cell on that line is read as `value`.
  void add(Field field, std::size_t line, std::string_view cell, std::string_view value);
  /// Gives a cell its name back. A name that only looks the same counts as no change.
  void restore(Field field, std::size_t line, std::string& cell, const std::string& name);
  /// The cell may stand for several names, and the schedule does not show which.
  void doubt(Field field, std::size_t line, std::string_view cell);

  [[nodiscard]] bool dropped_zeros() const { return dropped_zeros_; }
  [[nodiscard]] std::vector<std::string> warnings(const std::filesystem::path& file) const;

 private:
  /// The count, and the instance on the earliest line.
  struct Instances {
    std::size_t count = 0;
    std::size_t line = 0;
    std::string text;

    void add(std::size_t at, std::string instance);
  };

  std::map<Field, Instances> undone_;
  std::map<Field, Instances> doubts_;
  bool dropped_zeros_ = false;
};

}  // namespace runcut::restore
