#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "output/markup.hpp"
#include "output/page/page.hpp"

namespace biela::output::page {
namespace {

using Columns = std::vector<std::size_t>;

/// A longer word may break anywhere.
constexpr std::size_t longest_whole_word = 24;

/// The most letters between two of `breaks`.
std::size_t longest_run(std::string_view text, std::string_view breaks) {
    std::size_t longest = 0;
    std::size_t run = 0;
    for (const char c : text) {
        const bool starts_letter = (static_cast<unsigned char>(c) & 0xC0U) != 0x80U;
        run = breaks.find(c) != std::string_view::npos ? 0 : run + (starts_letter ? 1 : 0);
        longest = std::max(longest, run);
    }
    return longest;
}

std::string_view cell_of(const std::vector<std::string>& row, std::size_t column) {
    return column < row.size() ? std::string_view(row[column]) : "";
}

/// In pixels, with the widest of the usual fonts. Words wrap, and numbers do not.
double least_width(const Table& contents, std::size_t column) {
    const auto word = [](std::string_view text) {
        constexpr std::size_t broken_word = 13;
        const std::size_t letters = longest_run(text, " \n");
        return letters > longest_whole_word ? broken_word : letters;
    };
    std::size_t letters = word(cell_of(contents.heads, column));
    for (const auto& row : contents.rows) {
        const std::string_view text = cell_of(row, column);
        letters = std::max(letters, column < contents.text_columns ? word(text) : longest_run(text, "\n"));
    }
    return 8.5 * static_cast<double>(letters) + 14;
}

/// The columns of each part of a table, so that no part is wider than a sheet. Every part repeats those of text.
std::vector<Columns> column_groups(const Table& contents) {
    constexpr double sheet_width = 870;
    std::size_t count = contents.heads.size();
    for (const auto& row : contents.rows) {
        count = std::max(count, row.size());
    }
    Columns labels(std::min(contents.text_columns, count));
    std::iota(labels.begin(), labels.end(), 0);
    double room = sheet_width;
    for (const std::size_t column : labels) {
        room -= least_width(contents, column);
    }
    std::vector<Columns> groups{labels};
    double used = 0;
    for (std::size_t column = labels.size(); column < count; ++column) {
        const double width = least_width(contents, column);
        if (used > 0 && used + width > room) {
            groups.push_back(labels);
            used = 0;
        }
        groups.back().push_back(column);
        used += width;
    }
    return groups;
}

std::string cell_markup(std::string_view text) {
    std::size_t end = text.find('\n');
    std::string markup = escape(text.substr(0, end));
    while (end != std::string_view::npos) {
        text.remove_prefix(end + 1);
        end = text.find('\n');
        markup += "<small>" + escape(text.substr(0, end)) + "</small>";
    }
    return markup;
}

std::string table_row(std::string_view tag, const std::vector<std::string>& cells, const Columns& columns,
                      std::size_t text_columns, bool fails = false) {
    std::string row = fails ? "<tr class=\"failing\">" : "<tr>";
    for (const std::size_t column : columns) {
        const std::string_view text = cell_of(cells, column);
        row += fmt::format("<{0}{1}{2}>{3}</{0}>", tag, column < text_columns ? "" : " class=\"number\"",
                           longest_run(text, " \n") > longest_whole_word ? " data-long=\"\"" : "", cell_markup(text));
    }
    return row + "</tr>\n";
}

}  // namespace

Html table(const Table& contents) {
    if (contents.rows.empty()) {
        return {};
    }
    Html parts;
    for (const Columns& columns : column_groups(contents)) {
        std::string rows;
        for (std::size_t i = 0; i < contents.rows.size(); ++i) {
            const bool fails = std::find(contents.failing.begin(), contents.failing.end(), i) != contents.failing.end();
            rows += table_row("td", contents.rows[i], columns, contents.text_columns, fails);
        }
        parts += {fmt::format("<table>\n<caption>{}{}</caption>\n<thead>{}</thead>\n<tbody>\n{}</tbody>\n</table>\n",
                              escape(contents.caption), parts.markup.empty() ? "" : " (further columns)",
                              table_row("th", contents.heads, columns, contents.text_columns), rows)};
    }
    return parts;
}

}  // namespace biela::output::page
