#include "batch/sweep.hpp"

#include <fmt/format.h>

#include <set>

#include "scene/text.hpp"

namespace biela::batch {
namespace {

std::vector<std::string_view> split_values(std::string_view text, char separator, const Origin& origin) {
    std::vector<std::string_view> values;
    std::size_t start = 0;
    int depth = 0;
    char quote = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char letter = text[i];
        if (quote != 0) {
            i += letter == '\\' && quote == '"' ? 1 : 0;
            quote = letter == quote ? '\0' : quote;
        } else if (letter == '"' || letter == '\'') {
            // Within a word, it is an apostrophe or a sign for inches.
            quote = depth > 0 || scene::trim(text.substr(start, i - start)).empty() ? letter : '\0';
        } else if (letter == '[' || letter == '{') {
            ++depth;
        } else if (letter == ']' || letter == '}') {
            --depth;
        } else if (letter == separator && depth == 0) {
            values.push_back(scene::trim(text.substr(start, i - start)));
            start = i + 1;
        }
    }
    if (quote != 0 || depth != 0) {
        throw InputError(origin, fmt::format("the brackets or quotes in {} do not match", scene::cite(text)));
    }
    values.push_back(scene::trim(text.substr(start)));
    return values;
}

}  // namespace

Sweep read_sweep(std::string_view text) {
    Origin origin{"--sweep"};
    const std::size_t equals = text.find('=');
    if (equals == std::string_view::npos) {
        throw InputError(origin,
                         fmt::format("{} has no values; write KEY=A,B,C, as in topology.volume_fraction=0.3,0.4",
                                     scene::cite(text)));
    }
    Sweep sweep{read_head(scene::trim(text.substr(0, equals)), origin)};
    origin.key = sweep.column.head;
    require_key(sweep.column.key, origin);

    std::vector<std::string_view> values = split_values(text.substr(equals + 1), ';', origin);
    DecimalMarks marks;
    if (values.size() == 1) {
        values = split_values(values.front(), ',', origin);
        marks.point = true;
    }
    for (const std::string_view value : values) {
        marks.observe(value);
    }
    std::set<std::string> seen;
    for (const std::string_view value : values) {
        const bool is_quoted = value.find_first_of("\"'") == 0 && sweep.column.holds == Column::Holds::text;
        Setting setting = read_cell(sweep.column, value, marks, {"--sweep"});
        if (is_quoted) {
            setting.assignment = fmt::format("{}={}", sweep.column.key, setting.shown);
            setting.shown = setting.shown.substr(1, setting.shown.size() - 2);
        }
        if (setting.assignment.empty()) {
            throw InputError(origin,
                             "a value is empty; remove the comma beside it, or quote the sweep if it has spaces");
        }
        if (!seen.insert(setting.assignment).second) {
            throw InputError(origin, fmt::format("{} is there twice; commas separate the values, so write decimals "
                                                 "with a point, or put semicolons between them, as in '0,3;0,4'",
                                                 scene::cite(value)));
        }
        sweep.settings.push_back(std::move(setting));
    }
    return sweep;
}

}  // namespace biela::batch
