#include "output/web/page.hpp"

#include <fmt/core.h>

namespace runcut::output {

std::string page_html(const PageSource& source, const std::map<std::string, Json>& data) {
  std::string elements;
  for (const auto& [name, value] : data) {
    elements += fmt::format(R"(<script type="application/json" id="{}-data">)", name);
    // With no "<" in it, no name can end the element or open a comment.
    for (const char letter : to_text(value, -1)) {
      elements += letter == '<' ? "\\u003c" : std::string_view(&letter, 1);
    }
    elements += "</script>\n";
  }
  return fmt::format(R"(<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>runcut</title>
<style>
{}</style>
</head>
<body>
{}{}<script type="module">
{}</script>
</body>
</html>
)",
                     source.style, source.body, elements, source.script);
}

}  // namespace runcut::output
