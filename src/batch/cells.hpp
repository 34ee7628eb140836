#pragma once

#include <string>
#include <string_view>

#include "batch/column.hpp"

namespace biela::batch {

/// The decimal marks that a table's numbers show beyond doubt: 0,25 does, and 1,250 does not.
struct DecimalMarks {
    bool point = false;
    bool comma = false;

    void observe(std::string_view cell);
};

/// The value of one key in one job.
struct Setting {
    std::string head;
    std::string shown;       ///< For people, with a decimal point.
    std::string assignment;  ///< As `--set` takes it. Empty for a remark, and for a cell that is.
};

/// Throws `InputError` for a number that could be read in two ways. The scene judges all else.
Setting read_cell(const Column& column, std::string_view cell, DecimalMarks marks, Origin origin);

/// The text on one line, without control codes or blanks at its ends.
std::string one_line(std::string_view text);

}  // namespace biela::batch
