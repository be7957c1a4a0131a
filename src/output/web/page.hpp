// A page in one file that needs no network: its data is JSON, and its script draws that.
#pragma once

#include <map>
#include <string>

#include "output/summary/json.hpp"

namespace runcut::output {

/// Apart, since a compiler need not take a literal of over 65,536 bytes.
struct PageSource {
  const char* body;
  const char* style;
  const char* script;
};

/// Each of `data` has a line to itself, and the script reads it by its name with `pageData`.
[[nodiscard]] std::string page_html(const PageSource& source,
                                    const std::map<std::string, Json>& data);

}  // namespace runcut::output
