// Workbooks for tests, written part by part so that each form of cell can be had.
#pragma once

#include <fmt/core.h>

#include <sstream>
#include <string>
#include <vector>

#include "support/zipped.hpp"

namespace runcut::saved {

struct Book {
  struct Tab {
    std::string name;
    /// A line for each row, with commas between its cells. "@1.5" is a number shown as a time,
    /// "n1.5" any other, and a cell that starts with "<" the XML inside and after `<c r=".."`.
    std::string cells;
    std::string after;  ///< XML after the cells.
    bool hidden = false;
  };

  std::vector<Tab> tabs;
  std::string properties;  ///< XML before the list of sheets.
  std::string strings;     ///< The shared ones, as XML.

  [[nodiscard]] static std::string cell_xml(const std::string& cell) {
    const bool number =
        cell.find_first_not_of("0123456789.-E", 1) == std::string::npos && cell.size() > 1;
    if (number && (cell[0] == '@' || cell[0] == 'n')) {
      return fmt::format(R"( s="{}"><v>{}</v>)", cell[0] == '@' ? 1 : 0, cell.substr(1));
    }
    return cell[0] == '<' ? cell.substr(1)
                          : fmt::format(R"( t="inlineStr"><is><t>{}</t></is>)", cell);
  }

  [[nodiscard]] static std::string sheet_xml(const Tab& tab) {
    std::string xml = "<worksheet><sheetData>";
    std::istringstream rows(tab.cells);
    int number = 0;
    for (std::string row; std::getline(rows, row);) {
      xml += fmt::format(R"(<row r="{}">)", ++number);
      std::istringstream cells(row);
      char letter = 'A';
      for (std::string cell; std::getline(cells, cell, ','); ++letter) {
        xml +=
            cell.empty() ? "" : fmt::format(R"(<c r="{}{}"{}</c>)", letter, number, cell_xml(cell));
      }
      xml += "</row>";
    }
    return xml + "</sheetData>" + tab.after + "</worksheet>";
  }

  /// Styles 1 to 4 are h:mm, [hh]:mm, 00000, and a number with a unit.
  [[nodiscard]] Entries parts() const {
    Entries parts{
        {"xl/strings.xml", "<sst>" + strings + "</sst>"},
        {"xl/styles.xml", R"(<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[hh]:mm"/>
<numFmt numFmtId="165" formatCode="00000"/><numFmt numFmtId="166" formatCode="[Red]0 &quot;min&quot;"/>
</numFmts><cellStyleXfs><xf numFmtId="20"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="20"/>
<xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="166"/></cellXfs></styleSheet>)"}};
    std::string sheets;
    std::string related = R"(<Relationship Id="a" Type="r/styles" Target="/xl/styles.xml"/>
<Relationship Id="b" Type="r/sharedStrings" Target="strings.xml"/>)";
    for (const Tab& tab : tabs) {
      const std::size_t id = parts.size();
      sheets += fmt::format(R"(<sheet name="{}" r:id="{}" state="{}"/>)", tab.name, id,
                            tab.hidden ? "hidden" : "visible");
      related += fmt::format(R"(<Relationship Id="{0}" Type="r/worksheet" Target="{0}.xml"/>)", id);
      parts[fmt::format("xl/{}.xml", id)] = sheet_xml(tab);
    }
    parts["xl/workbook.xml"] =
        "<workbook>" + properties + "<sheets>" + sheets + "</sheets></workbook>";
    parts["xl/_rels/workbook.xml.rels"] = "<Relationships>" + related + "</Relationships>";
    return parts;
  }

  [[nodiscard]] std::string bytes() const { return zip_of(parts()); }
};

}  // namespace runcut::saved
