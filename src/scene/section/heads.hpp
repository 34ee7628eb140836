#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scene/section/csv.hpp"
#include "scene/value.hpp"

/// What the columns of a table of actions mean.
namespace biela::scene {

struct TableColumn {
    std::size_t index = 0;
    std::string head;
    std::string word;      ///< The head less its unit, spaces and underscores, in lower case.
    std::string_view key;  ///< Of `[[action]]`, with "name" for any kind of name. Empty if the head is not known.
    std::string unit;      ///< Empty for the scene's.

    bool is_tension_positive() const { return word == "p"; }
};

struct TableLayout {
    std::vector<TableColumn> numbers;
    std::vector<TableColumn> names;  ///< Their cells are joined.
};

/// How many of the row's cells are heads of N, Mx or My.
std::size_t count_force_heads(const CsvRow& row);

/// Warns of what it assumes and leaves out. Throws `InputError` where a force could be missed or misread.
TableLayout read_heads(const CsvRow& row, const std::string& file, bool is_column, std::vector<std::string>& warnings);

/// A unit as frame programs write it, "[Tonf-m]", as `parse_unit` takes it.
std::string plain_unit(std::string_view text);

}  // namespace biela::scene
