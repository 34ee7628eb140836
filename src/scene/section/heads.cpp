#include "scene/section/heads.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "scene/text.hpp"

namespace biela::scene {
namespace {

constexpr std::array<std::string_view, 3> force_keys{"N", "Mx", "My"};

std::string_view key_of_head(std::string_view word) {
    constexpr auto keys = std::to_array<std::pair<std::string_view, std::string_view>>({{"n", "N"},
                                                                                        {"p", "N"},
                                                                                        {"axial", "N"},
                                                                                        {"mx", "Mx"},
                                                                                        {"m3", "Mx"},
                                                                                        {"my", "My"},
                                                                                        {"m2", "My"},
                                                                                        {"fx", "Fx"},
                                                                                        {"fy", "Fy"},
                                                                                        {"height", "height"},
                                                                                        {"altura", "height"},
                                                                                        {"name", "name"},
                                                                                        {"nome", "name"},
                                                                                        {"caso", "name"},
                                                                                        {"combinação", "name"},
                                                                                        {"combinacao", "name"},
                                                                                        {"case", "name"},
                                                                                        {"combo", "name"},
                                                                                        {"combination", "name"},
                                                                                        {"outputcase", "name"},
                                                                                        {"loadcase", "name"},
                                                                                        {"loadcase/combo", "name"},
                                                                                        {"case/combo", "name"},
                                                                                        {"bar/node/case", "name"},
                                                                                        {"member/node/case", "name"}});
    const auto* found = std::ranges::find_if(keys, [&](const auto& pair) { return pair.first == word; });
    return found == keys.end() ? "" : found->second;
}

std::string word_of_head(std::string_view text) {
    std::string word = fold_case(text);
    std::erase_if(word, [](char c) { return c == ' ' || c == '_' || c == '\n'; });
    return word;
}

TableColumn column_headed(const std::string& head, std::size_t index) {
    const std::size_t bracket = std::min(head.find_first_of("(["), head.size());
    const std::string word = word_of_head(head.substr(0, bracket));
    return {index, head, word, key_of_head(word), plain_unit(head.substr(bracket))};
}

bool is_force_key(std::string_view key) {
    return std::ranges::find(force_keys, key) != force_keys.end();
}

/// Whether a head that is not read could be another name for the force: "Pu", "NEd", "Mux", "Moment 3".
bool resembles(const TableColumn& column, std::string_view key) {
    constexpr std::array<std::string_view, 9> other_words{"no",   "no.", "nr",   "node", "note",
                                                          "pier", "pos", "mark", "mode"};
    const std::string& word = column.word;
    if (word.empty() || std::ranges::find(other_words, word) != other_words.end()) {
        return false;
    }
    const auto holds = [&](std::string_view part) { return word.find(part) != std::string::npos; };
    const bool is_symbol = std::min(word.size(), column.head.find_first_of(" _,")) <= 4;
    if (key == "N") {
        return (is_symbol && word.find_first_of("npf") == 0) || holds("axi") || holds("normal");
    }
    return (is_symbol && word[0] == 'm') || holds("mom") || holds("bend");
}

void require_one_meaning(const std::vector<TableColumn>& numbers, const TableColumn& column, const Origin& origin) {
    if (const auto twin = std::ranges::find(numbers, column.key, &TableColumn::key); twin != numbers.end()) {
        throw InputError(
            origin, fmt::format("both {} and {} give {}; keep one", cite(twin->head), cite(column.head), column.key));
    }
}

void account_for_missing_forces(const TableLayout& layout, const std::vector<TableColumn>& unread, const Origin& origin,
                                std::vector<std::string>& warnings) {
    for (const std::string_view key : force_keys) {
        if (std::ranges::find(layout.numbers, key, &TableColumn::key) != layout.numbers.end()) {
            continue;
        }
        for (const TableColumn& column : unread) {
            if (resembles(column, key)) {
                throw InputError(origin, fmt::format("no column gives {}, and {} is not read; rename it N, Mx or My, "
                                                     "with any unit in brackets, or remove it",
                                                     key, cite(column.head)));
            }
        }
        warnings.push_back(located(origin, fmt::format("no column gives {}, so it is zero", key)));
    }
}

void warn_of_conventions(const TableLayout& layout, bool is_column, const Origin& origin,
                         std::vector<std::string>& warnings) {
    const auto has = [&](std::string_view word) {
        return std::ranges::find(layout.numbers, word, &TableColumn::word) != layout.numbers.end();
    };
    if (has("p")) {
        warnings.push_back(located(origin,
                                   "P is read as SAP2000 and ETABS write it, with tension positive, so N = −P; if "
                                   "compression is positive in it, rename it N"));
    } else if (has("axial")) {
        warnings.push_back(located(
            origin, "Axial is read as N, with compression positive; if tension is positive in it, rename it P"));
    }
    if (is_column && !has("height")) {
        warnings.push_back(located(origin,
                                   "no column gives a height, so each row is a load at the top; in a pinned column its "
                                   "moment falls to zero at the foot"));
    } else if (is_column && (has("p") || has("m2") || has("m3"))) {
        warnings.push_back(located(origin,
                                   "the rows of a case are added up as loads at their heights; they must not be the "
                                   "internal forces at stations"));
    }
    if (has("m2") || has("m3")) {
        warnings.push_back(located(origin,
                                   "M3 is read as Mx and M2 as My, with their signs: a positive M3 compresses the side "
                                   "of low y, and a positive M2 that of high x; check that the section is drawn so"));
    }
}

}  // namespace

std::string plain_unit(std::string_view text) {
    std::string unit(text);
    std::erase_if(unit, [](char c) { return std::string_view("()[]\n").find(c) != std::string_view::npos; });
    unit = std::string(trim(unit));
    return fold_case(unit).starts_with("tonf") ? "tf" + unit.substr(4) : unit;
}

std::size_t count_force_heads(const CsvRow& row) {
    return std::ranges::count_if(row.cells,
                                 [](const std::string& cell) { return is_force_key(column_headed(cell, 0).key); });
}

TableLayout read_heads(const CsvRow& row, const std::string& file, bool is_column, std::vector<std::string>& warnings) {
    const Origin origin{file, row.line};
    TableLayout layout;
    std::vector<TableColumn> unread;
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
        const TableColumn column = column_headed(row.cells[i], i);
        if (column.word == "mz") {
            throw InputError(origin,
                             "with a moment Mz, the heads do not say which two bend the section: in a member's own "
                             "axes, as in Robot, FX is the axial force and MX the torque; rename the three that act "
                             "N (compression positive), Mx and My, and remove the others");
        }
        if (column.key == "name") {
            layout.names.push_back(column);
        } else if (is_force_key(column.key) || (is_column && !column.key.empty())) {
            require_one_meaning(layout.numbers, column, origin);
            layout.numbers.push_back(column);
        } else if (!column.head.empty()) {
            unread.push_back(column);
        }
    }
    account_for_missing_forces(layout, unread, origin, warnings);
    warn_of_conventions(layout, is_column, origin, warnings);
    if (!unread.empty()) {
        std::vector<std::string> heads(unread.size());
        std::ranges::transform(unread, heads.begin(), [](const TableColumn& column) { return cite(column.head); });
        warnings.push_back(located(origin, fmt::format("these columns are ignored: {}", fmt::join(heads, ", "))));
    }
    return layout;
}

}  // namespace biela::scene
