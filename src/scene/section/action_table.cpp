#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <span>

#include "biela/scene/encoding.hpp"
#include "scene/keys.hpp"
#include "scene/numbers.hpp"
#include "scene/section/heads.hpp"
#include "scene/section/section.hpp"
#include "scene/text.hpp"
#include "scene/validate.hpp"
#include "scene/words.hpp"

namespace biela::scene {
namespace {

struct Sheet {
    char delimiter = ',';
    CsvRow heads;
    std::vector<CsvRow> rows;  ///< Those below the heads.
};

/// The delimiter and the row of heads are those that show the most forces.
Sheet find_sheet(std::string_view text, const std::string& file) {
    Sheet sheet;
    std::size_t most = 0;
    for (const char delimiter : {'\t', ';', ','}) {
        const std::vector<CsvRow> rows = split_csv(text, delimiter);
        const auto heads = std::ranges::max_element(rows, {}, count_force_heads);
        if (heads == rows.end()) {
            continue;
        }
        const std::size_t count = count_force_heads(*heads);
        if (count > most || (count > 0 && count == most && heads->cells.size() > sheet.heads.cells.size())) {
            most = count;
            sheet = {delimiter, *heads, {heads + 1, rows.end()}};
        }
    }
    if (most == 0) {
        throw InputError({file},
                         "no row has the head of a force; head the columns N (or P), Mx (or M3) and My (or M2), with "
                         "any unit in brackets, and separate them with commas, semicolons or tabs");
    }
    return sheet;
}

/// Moves a row of units, if the sheet opens with one, into the layout.
void take_units_row(Sheet& sheet, TableLayout& layout, const std::string& file) {
    const auto has_number = [&](const TableColumn& column) {
        return sheet.rows.front().cell(column.index).find_first_of("0123456789") != std::string_view::npos;
    };
    const auto is_blank = [&](const TableColumn& column) { return sheet.rows.front().cell(column.index).empty(); };
    if (sheet.rows.empty() || std::ranges::any_of(layout.numbers, has_number) ||
        std::ranges::all_of(layout.numbers, is_blank)) {
        return;
    }
    const CsvRow& row = sheet.rows.front();
    for (TableColumn& column : layout.numbers) {
        const std::string unit = plain_unit(row.cell(column.index));
        if (unit.empty()) {
            continue;
        }
        const Origin origin{file, row.line, printable(column.head)};
        const double size = parse_unit(unit, origin).to_si(1);
        if (!column.unit.empty() && parse_unit(column.unit, origin).to_si(1) != size) {
            throw InputError(origin, fmt::format("the unit {} is not that of the head; keep one", cite(unit)));
        }
        column.unit = unit;
    }
    sheet.rows.erase(sheet.rows.begin());
}

/// Reads numbers by the decimal mark that the table as a whole shows.
class CellReader {
public:
    CellReader(const Sheet& sheet, const TableLayout& layout) {
        bool has_comma = false;
        bool comma_is_decimal = sheet.delimiter == ';';
        bool point_is_decimal = false;
        bool point_groups = false;
        for (const CsvRow& row : sheet.rows) {
            for (const TableColumn& column : layout.numbers) {
                const std::string cell = plain_digits(row.cell(column.index));
                const char grouping = grouping_mark(cell);
                const auto shows_decimal = [&](char mark) {
                    return grouping != 0 ? grouping != mark
                                         : cell.find(mark) != std::string::npos && !may_group_thousands(cell, mark);
                };
                has_comma = has_comma || (cell.find(',') != std::string::npos && grouping != ',');
                comma_is_decimal = comma_is_decimal || shows_decimal(',');
                point_is_decimal = point_is_decimal || shows_decimal('.');
                point_groups = point_groups || grouping == '.';
            }
        }
        doubts_comma_ = !comma_is_decimal || point_is_decimal;
        // Where decimals take a comma, spreadsheets separate cells with anything else.
        doubts_point_ = has_comma || point_groups || (sheet.delimiter != ',' && !point_is_decimal);
    }

    double operator()(std::string_view cell, const Origin& origin) const {
        if (cell.empty()) {
            throw InputError(origin, "the cell is empty; write 0 if that is meant");
        }
        std::string digits = plain_digits(cell);
        if (const char mark = grouping_mark(digits)) {
            std::erase(digits, mark);
        } else if ((doubts_comma_ && may_group_thousands(digits, ',')) ||
                   (doubts_point_ && may_group_thousands(digits, '.'))) {
            throw InputError(origin, fmt::format("in {} the mark may be a decimal one or separate thousands; export "
                                                 "the table with two decimals, or four",
                                                 cite(cell)));
        }
        std::ranges::replace(digits, ',', '.');
        double number = 0;
        const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
        if (error != std::errc{} || end != digits.data() + digits.size() || !std::isfinite(number)) {
            throw InputError(origin, fmt::format("{} is not a number; write one with no unit and no separator of "
                                                 "thousands, as in -1250.5",
                                                 cite(cell)));
        }
        return number;
    }

private:
    bool doubts_comma_ = false;
    bool doubts_point_ = false;
};

void require_aligned(const CsvRow& row, const Sheet& sheet, const std::string& file) {
    const std::size_t width = sheet.heads.cells.size();
    if (row.cells.size() > width &&
        (sheet.delimiter == ',' || !std::ranges::all_of(std::span(row.cells).subspan(width), &std::string::empty))) {
        throw InputError({file, row.line},
                         fmt::format("the row has {} cells under {} heads; put any cell that holds the delimiter, as "
                                     "a decimal comma may, in quotes",
                                     row.cells.size(), width));
    }
}

NumberReader reader_in(const Value& units) {
    NumberReader numbers;
    for (const Value& unit : units.items) {
        numbers.declare_unit(unit, units.schema->find(unit.name)->dimension);
    }
    return numbers;
}

Value quantity_entry(double number, const TableColumn& column, const Origin& origin) {
    Value entry{.kind = Value::Kind::number, .name = std::string(column.key), .origin = origin};
    entry.number = (column.is_tension_positive() ? -number : number) + 0.0;
    if (!column.unit.empty()) {
        entry.kind = Value::Kind::text;
        entry.text = fmt::format("{} {}", entry.number, column.unit);
    }
    return entry;
}

std::string name_in(const CsvRow& row, const TableLayout& layout) {
    std::string name;
    for (const TableColumn& column : layout.names) {
        const std::string_view cell = row.cell(column.index);
        name.append(name.empty() || cell.empty() ? "" : " ").append(cell);
    }
    return name;
}

/// One for each row. They are all different, except where rows at several heights make up a column's case.
std::vector<std::string> names_of_rows(const Sheet& sheet, const TableLayout& layout, bool is_column,
                                       const std::string& file) {
    const bool has_heights = std::ranges::find(layout.numbers, "height", &TableColumn::key) != layout.numbers.end();
    std::map<std::string, int> uses;
    for (const CsvRow& row : sheet.rows) {
        ++uses[fold_case(name_in(row, layout))];
    }
    std::vector<std::string> names;
    for (const CsvRow& row : sheet.rows) {
        const std::string name = name_in(row, layout);
        if (has_heights && name.empty() && !layout.names.empty()) {
            throw InputError({file, row.line}, "the row has no case; name it in every row");
        }
        if (name.empty()) {
            names.push_back(has_heights ? "default" : fmt::format("line {}", row.line));
        } else if (has_heights || uses[fold_case(name)] == 1) {
            names.push_back(name);
        } else if (!is_column) {
            names.push_back(fmt::format("{} (line {})", name, row.line));
        } else {
            throw InputError({file, row.line},
                             fmt::format("several rows are of the case {}, and would be added up at the column's top; "
                                         "keep one for each case, or add a column \"height\" if they are loads that "
                                         "act together",
                                         cite(name)));
        }
    }
    return names;
}

}  // namespace

std::vector<Value> read_action_table(const std::string& text, const std::string& file, const Value& units,
                                     bool is_column, std::vector<std::string>& warnings) {
    Sheet sheet = find_sheet(text, file);
    TableLayout layout = read_heads(sheet.heads, file, is_column, warnings);
    take_units_row(sheet, layout, file);
    if (sheet.rows.empty()) {
        throw InputError({file, sheet.heads.line}, "there is no row under the heads; add one for each action");
    }
    const Table& schema = is_column ? column_action_keys() : section_action_keys();
    const NumberReader numbers = reader_in(units);
    const CellReader read_cell(sheet, layout);
    const std::vector<std::string> names = names_of_rows(sheet, layout, is_column, file);
    std::vector<Value> actions;
    for (const CsvRow& row : sheet.rows) {
        require_aligned(row, sheet, file);
        Value action{.origin = {file, row.line}, .schema = &schema};
        check_name(action.items.emplace_back(Value{.kind = Value::Kind::text,
                                                   .name = is_column ? "case" : "name",
                                                   .origin = action.origin,
                                                   .text = names[actions.size()]}));
        for (const TableColumn& column : layout.numbers) {
            const Origin origin{file, row.line, printable(column.head)};
            const double number = read_cell(row.cell(column.index), origin);
            numbers.read(action.items.emplace_back(quantity_entry(number, column, origin)), *schema.find(column.key));
        }
        for (const Key& key : schema.keys) {
            if (!key.fallback.empty()) {
                supply(action, key.name, key.fallback);
            }
        }
        actions.push_back(std::move(action));
    }
    return actions;
}

}  // namespace biela::scene
