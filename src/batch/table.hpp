#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "batch/cells.hpp"

namespace biela::batch {

/// How a spreadsheet saved a table, and so how it would open one.
struct Dialect {
    char delimiter = ',';
    bool decimal_comma = false;
    bool names_delimiter = false;  ///< In a first line such as "sep=;".
    bool is_utf16 = false;
};

struct Row {
    std::string place;  ///< "corbels.csv:7".
    std::string name;
    std::vector<Setting> settings;  ///< One for each column but the name.
    std::string fault;              ///< Why the row cannot be read, if it cannot.
};

struct Table {
    Dialect dialect;
    std::vector<Column> columns;
    std::vector<Row> rows;
    std::vector<std::string> warnings;
};

/// `file` names the bytes in messages. Throws `InputError` for a fault that is not one row's.
Table read_table(std::string_view bytes, const std::string& file);

Table read_table_file(const std::filesystem::path& file);

}  // namespace biela::batch
