#include <fmt/format.h>

#include <cstdio>

#include "biela/core/version.hpp"
#include "cli/command.hpp"
#include "cli/reference/usage.hpp"

namespace biela::cli {
namespace {

constexpr const char* manual_template = R"(.TH BIELA 1 "" "biela {}" "User Commands"
.nh
.ad l
.SH NAME
biela \- concrete members, from an outline to checked reinforcement
.SH SYNOPSIS
{}\fBbiela\fR [\fICOMMAND\fR] \fB\-\-help\fR
.br
\fBbiela \-\-version\fR
.SH DESCRIPTION
\fBbiela\fR optimizes the topology of concrete members, and finds and checks their strut-and-tie models to Eurocode 2,
ACI 318 or NBR 6118.
It also checks corbels, post-tensioned slabs, sections, slender columns and plane frames.
.PP
A \fIscene\fR is a TOML file that describes one member and what to do with it.
A run writes a folder with \fIreport.html\fR, \fIsummary.json\fR (in SI) and files for ParaView.
Progress and messages go to standard error.
.PP
The codes' provisions come from secondary sources.
Compare them with the printed code before you build from them.
.SH COMMANDS
{}.SH EXIT STATUS
.TP
.B 0
Done, and every check holds.
.TP
.B 1
Could not finish: no convergence, no memory, a full disk, or no such device.
.TP
.B 2
Bad input or a wrong command line.
Nothing is written.
.TP
.B 3
Done, but a check fails or the loads cannot be carried.
The results are written, and say why.
.SH ENVIRONMENT
.TP
.B OMP_NUM_THREADS
The number of threads, unless \fB\-\-threads\fR gives it.
.SH FILES
These are under the prefix of the installation, such as \fI/usr\fR.
.TP
.I share/doc/biela/
The manual: \fIREADME.md\fR lists its pages.
.TP
.I share/biela/
Example scenes, their JSON Schema, and \fIview_in_paraview.py\fR, which opens a result in ParaView.
.SH EXAMPLES
.EX
biela new corbel > corbel.toml
biela check corbel.toml
biela run corbel.toml \-\-set topology.volume_fraction=0.3
.EE
.SH SEE ALSO
.BR gmsh (1),
.BR paraview (1)
)";

/// Text that roff neither obeys nor turns into typographic signs, so that it can be pasted into a shell.
std::string roff_text(std::string_view text) {
    std::string result = text.starts_with('.') ? "\\&" : "";
    for (const char c : text) {
        switch (c) {
            case '\\':
                result += "\\e";
                break;
            case '-':
                result += "\\-";
                break;
            case '\'':
                result += "\\(aq";
                break;
            default:
                result += c;
        }
    }
    return result;
}

std::string roff_option(const Option& option) {
    if (is_argument(option)) {
        return fmt::format("\\fI{}\\fR{}", roff_text(option.names), may_repeat(option) ? "..." : "");
    }
    const std::string names = roff_text(fmt::format("{}", fmt::join(spellings_of(option), ", ")));
    return fmt::format("\\fB{}\\fR{}", names,
                       takes_value(option) ? fmt::format(" \\fI{}\\fR", roff_text(option.placeholder)) : "");
}

std::string roff_synopsis(const Command& command) {
    std::string line = fmt::format("\\fBbiela {}\\fR", roff_text(command.name));
    if (!std::all_of(command.options.begin(), command.options.end(), is_argument)) {
        line += " [\\fIOPTION\\fR]...";
    }
    for (const Option& option : command.options) {
        line += is_argument(option) ? ' ' + roff_option(option) : "";
    }
    return line + "\n.br\n";
}

std::string roff_command(const Command& command) {
    std::string text = fmt::format(".SS biela {}\n{}.\n", roff_text(command.name), roff_text(command.help));
    for (const Option& option : command.options) {
        text += fmt::format(".TP\n{}\n{}.{}\n", roff_option(option), roff_text(option.help),
                            may_repeat(option) && !is_argument(option) ? "\nMay be repeated." : "");
    }
    return text;
}

Status print_manual(const std::vector<Command>& commands) {
    std::string synopses;
    std::string descriptions;
    for (const Command& command : commands) {
        synopses += roff_synopsis(command);
        descriptions += roff_command(command);
    }
    std::fputs(fmt::format(manual_template, version(), synopses, descriptions).c_str(), stdout);
    return Status::done;
}

}  // namespace

Command manual_command(const std::vector<Command>& commands) {
    return {.name = "manual",
            .help = "Print the manual page; read it with: biela manual | man -l -",
            .run = [&commands] { return print_manual(commands); }};
}

}  // namespace biela::cli
