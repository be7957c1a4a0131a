// The XML of a workbook, streamed through Expat.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "runcut/error.hpp"
#include "text/input.hpp"

namespace runcut::text {

/// Names have lost their prefixes, so the strict and the transitional format read alike.
struct XmlTag {
  std::string_view name;
  const char* const* attributes = nullptr;  ///< Names and values in turn, up to a null.

  /// Empty if the tag lacks it.
  [[nodiscard]] std::string_view operator[](std::string_view attribute) const;
  [[nodiscard]] bool is_set(std::string_view attribute) const;
};

struct XmlHandlers {
  std::function<void(const XmlTag&)> open;
  /// With the element's text, if it has no children. May be unset.
  std::function<void(std::string_view name, std::string_view text)> close;
};

/// Throws InputError on XML that is malformed, has a DTD, or has a tag or a text past
/// limits::line_bytes.
void read_xml(const Input& input, const XmlHandlers& handlers);

inline constexpr const char* damaged_workbook_remedy =
    "Open it in Excel or LibreOffice and save it again as .xlsx, or get a new copy.";

/// To throw.
[[nodiscard]] InputError damaged_workbook(const std::filesystem::path& part,
                                          std::string_view reason);

}  // namespace runcut::text
