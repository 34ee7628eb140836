#pragma once

#include <functional>
#include <string>
#include <variant>
#include <vector>

namespace biela::cli {

/// The exit statuses, on which users' scripts rely.
enum class Status { done = 0, unfinished = 1, bad_input = 2, check_failed = 3 };

struct Option {
    std::string names;        ///< "-o,--output"; with no dash, an argument that must be given.
    std::string placeholder;  ///< Stands for its value in the help. Shells complete "DIR", "FILE" and "a|b".
    std::string help;
    /// Where its value goes. A bool makes it a flag, and a vector lets it be repeated.
    std::variant<bool*, int*, std::string*, std::vector<std::string>*> target;
    std::vector<std::string> suggestions;  ///< What a shell offers for its value, if the placeholder does not tell.
};

/// A command, described apart from the parser of command lines, whose header is slow to compile.
struct Command {
    std::string name;
    std::string help;
    std::vector<Option> options;
    std::function<Status()> run;  ///< Owns the options' targets. Throws `InputError` or `RunError`.
};

Command run_command();
Command check_command();
Command batch_command();
Command new_command();
Command devices_command();
Command selftest_command();
Command bench_command();
Command schema_command();

/// These describe `commands`, which must outlive them and may hold them.
Command manual_command(const std::vector<Command>& commands);
Command completion_command(const std::vector<Command>& commands);

}  // namespace biela::cli
