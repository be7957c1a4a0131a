#include "app/manual.hpp"

#include <fmt/format.h>

namespace runcut::app {
namespace {

constexpr const char* man_description = R"(.SH DESCRIPTION
.B runcut
reads a timetable, as a GTFS feed, an Excel workbook or a CSV table, and a labour agreement.
It decides which bus runs each trip and which driver is on it, both at once.
With several garages or vehicle types it also chooses those of each trip.
It gives a proven lower bound with the schedule, so that you know how much a better one could save.
Progress goes to standard error and the summary to standard output.
At the time limit, or on Ctrl\-C or SIGTERM, the best schedule so far is written.
)";

constexpr const char* man_ending = R"(.SH EXIT STATUS
.TP
0
A legal schedule, a bound, a rules file or a comparison.
.TP
1
The schedule breaks a rule.
.TP
2
Bad input or usage, or an output that could not be written.
.TP
3
An internal error.
.SH EXAMPLES
.EX
runcut solve timetable.xlsx \-\-out first
runcut init feed.zip \-\-out plan
runcut solve plan/rules.toml \-\-out monday
runcut check plan/rules.toml monday/duties.csv
runcut solve feed.zip \-\-keep\-blocks \-\-out runs
runcut solve feed.zip \-\-buses\-only \-\-out fleet
runcut check feed.zip fleet/blocks.csv
runcut solve plan/rules.toml \-\-set cost.bus=300 \-\-out dearer
runcut compare monday dearer \-\-html compare.html
.EE
.SH SEE ALSO
The tutorial and the references on the rules file and the outputs, in
.IR share/doc/runcut .
)";

/// Roff would set a bare hyphen as one that cannot be pasted into a shell.
std::string roff(const std::string& text) {
  std::string escaped;
  for (const char letter : text) {
    if (letter == '-' || letter == '\\') {
      escaped += '\\';
    }
    escaped += letter;
  }
  return escaped;
}

std::string synopsis(const Command& program, const Command& command) {
  std::string operands;
  bool has_options = false;
  for (const Option& option : command.options) {
    if (option.operand()) {
      operands +=
          fmt::format(" \\fI{}\\fR{}", option.name, option.takes == Takes::paths ? "..." : "");
    } else {
      has_options = true;
    }
  }
  return fmt::format("\\fB{} {}\\fR{}{}\n.br\n", program.name, command.name, operands,
                     has_options ? " [\\fIoptions\\fR]" : "");
}

std::string option_entries(const Command& command) {
  std::string entries;
  for (const Option& option : command.options) {
    entries += fmt::format(".TP\n.BI \"{} \" \"{}\"\n{}\n", roff(option.name),
                           roff(option.placeholder), roff(option.help));
  }
  return entries;
}

}  // namespace

std::string man_page(const Command& program, const std::string& version) {
  std::string page = fmt::format(
      ".TH RUNCUT 1 \"\" \"{0} {1}\" \"User Commands\"\n.nh\n.ad l\n"
      ".SH NAME\n{0} \\- {2}\n.SH SYNOPSIS\n",
      program.name, version, roff(program.summary));
  for (const Command& command : program.subcommands) {
    page += synopsis(program, command);
  }
  page += man_description;
  page += ".SH OPTIONS\n.TP\n.B \\-\\-help\nPrint the help, also after a command.\n";
  page += option_entries(program) + ".SH COMMANDS\n";
  for (const Command& command : program.subcommands) {
    page +=
        fmt::format(".SS {}\n{}\n{}", command.name, roff(command.summary), option_entries(command));
  }
  return page + man_ending;
}

}  // namespace runcut::app
