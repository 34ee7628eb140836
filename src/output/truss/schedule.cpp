#include <fmt/format.h>

#include "output/truss/truss_files.hpp"

namespace biela::output {
namespace {

/// In quotes, and behind an apostrophe where a spreadsheet would take it for a formula.
std::string csv_text(std::string_view text) {
    std::string cell = text.find_first_of("=+-@") == 0 ? "\"'" : "\"";
    for (const char letter : text) {
        cell.append(letter == '"' ? 2 : 1, letter);
    }
    return cell + '"';
}

std::string end_cells(const truss::BarGroup& bars, std::size_t end) {
    const truss::Anchorage& anchorage = bars.anchorages[end];
    return fmt::format("{:.9g},{:.9g},{},{:.6g}", bars.ends[end][0], bars.ends[end][1], csv_text(anchorage.kind),
                       anchorage.needed);
}

}  // namespace

std::string member_name(const truss::Truss& truss, std::size_t member) {
    const truss::Member& ends = truss.members.at(member);
    return truss.nodes.at(ends.from).id + " to " + truss.nodes.at(ends.to).id;
}

std::string member_names(const truss::Truss& truss, const std::vector<std::size_t>& members) {
    std::string names;
    for (const std::size_t member : members) {
        names += (names.empty() ? "" : "; ") + member_name(truss, member);
    }
    return names;
}

std::string bars_csv(const truss::Result& result) {
    std::string text =
        "mark,kind,members,count,layers,diameter_m,spacing_m,length_m,mass_kg,"
        "start_x_m,start_y_m,start_anchorage,start_anchorage_m,end_x_m,end_y_m,end_anchorage,end_anchorage_m,"
        "design\n";
    // The schedule travels without the report, so each row says whether its design holds.
    const std::string_view design = result.verdict.ok() ? "passes" : "FAILS";
    for (const truss::BarGroup& bars : result.verdict.bars) {
        // Of placed steel only the area is known, so its bars are no order to cut.
        const std::string order = bars.is_placed ? ",,,,,"
                                                 : fmt::format("{},{},{:.6g},,{:.6g},{:.6g}", bars.count, bars.layers,
                                                               bars.diameter, bars.length, bars.mass);
        text += fmt::format("{},{},{},{},{},{},{}\n", csv_text(bars.mark), bars.is_placed ? "placed" : "new",
                            csv_text(member_names(result.truss, bars.members)), order, end_cells(bars, 0),
                            end_cells(bars, 1), design);
    }
    if (const auto& mesh = result.verdict.mesh) {
        // One mass covers both directions.
        text += fmt::format("\"mesh x\",mesh,,,2,{:.6g},{:.6g},,{:.6g},,,,,,,,,{}\n", mesh->diameter[0],
                            mesh->spacing[0], mesh->mass, design);
        text += fmt::format("\"mesh y\",mesh,,,2,{:.6g},{:.6g},,,,,,,,,,,{}\n", mesh->diameter[1], mesh->spacing[1],
                            design);
    }
    return text;
}

}  // namespace biela::output
