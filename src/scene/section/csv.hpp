#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace biela::scene {

struct CsvRow {
    int line = 0;
    std::vector<std::string> cells;  ///< Trimmed, and out of their quotes.

    /// Empty beyond the row's end.
    std::string_view cell(std::size_t index) const { return index < cells.size() ? cells[index] : std::string_view(); }
};

/// The rows that hold anything, of a text with line feeds. A quote that does not enclose a whole cell is plain text.
std::vector<CsvRow> split_csv(std::string_view text, char delimiter);

/// With a plain minus sign, and without a leading plus or the spaces that do not break, which group thousands.
std::string plain_digits(std::string_view cell);

/// "1,250" and "-12.500", but not "0,125" or "1250,000".
bool may_group_thousands(std::string_view cell, char mark);

/// The mark that stands between groups of three digits in "1.250,5" or "1,250,000"; 0 if there are no such groups.
char grouping_mark(std::string_view digits);

}  // namespace biela::scene
