#include <fmt/format.h>

#include <cstdio>
#include <memory>

#include "biela/core/error.hpp"
#include "cli/command.hpp"
#include "cli/reference/usage.hpp"

namespace biela::cli {
namespace {

constexpr const char* bash_template = R"sh(# Completes biela's command line in bash.
_biela() {{
    local word=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}} words='' paths=''
    # bash splits --option=value into three words.
    if [[ $word == = ]]; then
        word=''
    elif [[ $previous == = ]]; then
        previous=${{COMP_WORDS[COMP_CWORD - 2]}}
        [[ $previous == -* ]] || return 0
    fi
    if ((COMP_CWORD == 1)); then
        words='{}--help --version'
    else
        case "${{COMP_WORDS[1]}} $previous $word" in
{}        esac
    fi
    [[ -z $paths ]] || compopt -o "$paths"
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -F _biela biela
)sh";

constexpr const char* zsh_template = R"sh(#compdef biela
if ((CURRENT == 2)); then
    local -a subcommands=({})
    if [[ $PREFIX == -* ]]; then
        compadd -- --help --version
    else
        _describe command subcommands
    fi
    return
fi
shift words
((CURRENT--))
case $words[1] in
{}esac
)sh";

std::string words_for(const Option& option) {
    const bool lists_them = option.placeholder.find('|') != std::string::npos;
    return fmt::format("{}", fmt::join(lists_them ? parts_between('|', option.placeholder) : option.suggestions, " "));
}

bool names_folder(const Option& option) {
    return option.placeholder == "DIR";
}

bool names_file(const Option& option) {
    return option.placeholder.starts_with("FILE");
}

std::string bash_offer(const Option& option) {
    if (names_folder(option) || names_file(option)) {
        return names_folder(option) ? "paths=dirnames" : "paths=default";
    }
    return fmt::format("words='{}'", words_for(option));
}

/// Each pattern matches the command, the previous word and the word begun. The first that matches wins.
std::string bash_cases(const Command& command) {
    const auto line = [&](const std::string& start, std::string_view rest, const std::string& action) {
        return fmt::format("            '{} {}'{}) {} ;;\n", command.name, start, rest, action);
    };
    std::string cases;
    std::string flags;
    std::string argument;
    for (const Option& option : command.options) {
        if (is_argument(option)) {
            argument = bash_offer(option);
            continue;
        }
        for (const std::string& spelling : spellings_of(option)) {
            flags += spelling + ' ';
            cases += takes_value(option) ? line(spelling + ' ', "*", bash_offer(option)) : "";
        }
    }
    const std::string offer_flags = fmt::format("words='{}--help'", flags);
    return cases + line("", "*' -'*", offer_flags) + line("", "*", argument.empty() ? offer_flags : argument);
}

/// For a description between single quotes, in a specification of `_arguments` or `_describe`.
std::string zsh_text(std::string_view text) {
    std::string result;
    for (const char c : text) {
        if (std::string_view("[]:\\").find(c) != std::string_view::npos) {
            result += '\\';
        }
        result += c == '\'' ? std::string("'\\''") : std::string(1, c);
    }
    return result;
}

std::string zsh_offer(const Option& option) {
    const std::string words = words_for(option);
    std::string action = words.empty() ? " " : '(' + words + ')';
    if (names_folder(option) || names_file(option)) {
        action = names_folder(option) ? "_files -/" : "_files";
    }
    return fmt::format(":{}:{}", zsh_text(option.placeholder), action);
}

std::string zsh_case(const Command& command) {
    std::string text = fmt::format("    {}) _arguments '--help[Print the options]'", command.name);
    for (const Option& option : command.options) {
        for (const std::string& spelling : spellings_of(option)) {
            const bool takes_equals = takes_value(option) && spelling.starts_with("--");
            const std::string name =
                is_argument(option) ? ""
                                    : fmt::format("{}{}[{}]", spelling, takes_equals ? "=" : "", zsh_text(option.help));
            text += fmt::format(" \\\n        '{}{}{}'", may_repeat(option) ? "*" : "", name,
                                takes_value(option) ? zsh_offer(option) : "");
        }
    }
    return text + " ;;\n";
}

Status print_completion(const std::vector<Command>& commands, const std::string& shell) {
    if (shell != "bash" && shell != "zsh") {
        throw InputError({}, fmt::format("unknown shell \"{}\"; use bash or zsh", shell));
    }
    const bool is_bash = shell == "bash";
    std::string names;
    std::string cases;
    for (const Command& command : commands) {
        names += is_bash ? command.name + ' ' : fmt::format("\n        '{}:{}'", command.name, zsh_text(command.help));
        cases += is_bash ? bash_cases(command) : zsh_case(command);
    }
    const std::string script =
        is_bash ? fmt::format(bash_template, names, cases) : fmt::format(zsh_template, names, cases);
    std::fputs(script.c_str(), stdout);
    return Status::done;
}

}  // namespace

Command completion_command(const std::vector<Command>& commands) {
    const auto shell = std::make_shared<std::string>();
    return {.name = "completion",
            .help = "Print the script with which a shell completes biela's command line",
            .options = {{"SHELL", "bash|zsh", "The shell: bash or zsh", shell.get()}},
            .run = [&commands, shell] { return print_completion(commands, *shell); }};
}

}  // namespace biela::cli
