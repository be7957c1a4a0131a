// Opens a page in headless Chromium, where a script uses it as a person would.
#pragma once

#include <fmt/core.h>
#include <unistd.h>

#include "output/written_day.hpp"

namespace runcut::testing {

struct InBrowser : WrittenDay {
  /// Runs one function of a script under test/, and returns what that says.
  [[nodiscard]] std::string run_in_page(const fs::path& page, const std::string& script,
                                        const std::string& test,
                                        const std::string& flags = {}) const {
    text::write_file(root / "page.html",
                     fmt::format("{}<script type=module>{}{}\nrun({});</script>", contents(page),
                                 contents(RUNCUT_SOURCE_DIR "/test/output/browser.js"),
                                 contents(RUNCUT_SOURCE_DIR "/test/" + script), test));
    // Chromium refuses to run as root with its sandbox on.
    const std::string command = fmt::format(
        "cd '{}' && timeout 120 chromium --headless {} --disable-gpu --no-first-run "
        "--disable-background-networking --disable-component-update --user-data-dir=profile "
        "--host-resolver-rules='MAP * ~NOTFOUND' --window-size=1400,900 {} --dump-dom "
        "\"file://$PWD/page.html\" >dom 2>log",
        root.string(), geteuid() == 0 ? "--no-sandbox" : "", flags);
    EXPECT_EQ(std::system(command.c_str()), 0) << contents(root / "log");
    const std::string dom = contents(root / "dom");
    const std::size_t start = dom.rfind("<output>");
    return start == std::string::npos ? "no output"
                                      : dom.substr(start, dom.rfind("</output>") - start);
  }
};

}  // namespace runcut::testing
