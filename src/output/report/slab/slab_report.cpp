#include "output/report/slab/slab_report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "biela/output/slab_facts.hpp"
#include "output/report/checks.hpp"
#include "output/report/quantities.hpp"
#include "output/report/report.hpp"

namespace biela::output {
namespace {

page::Section slab_summary_section(const Floor& floor, const std::vector<std::string>& warnings) {
    const slab::Result& result = floor.result;
    std::vector<Fact> tiles{
        {"Slab", fmt::format("{}, {} thick", quantity(result.overview.area, area_unit(floor.units.span)),
                             quantity(floor.model.thickness, floor.units.fine))}};
    const std::vector<Fact> outcome = outcome_of(floor.model, result);
    tiles.insert(tiles.end(), outcome.begin(), outcome.end());
    page::Html body = result.checks.empty() ? page::paragraph("The scene names no code, so nothing is checked.")
                                            : banner(judge(result.checks));
    body += page::tiles(tiles);
    body += page::alerts(warnings);
    if (floor.has_code()) {
        body += sources_note();
    }
    return {"Summary", body};
}

/// Of a long list, the failures and the most used stand in the open.
page::Section slab_checks_section(const Floor& floor) {
    constexpr std::size_t most_unfolded = 12;
    const std::vector<Check>& checks = floor.result.checks;
    const page::Html all = check_table("Every check", checks, floor.model.units);
    if (checks.size() <= 2 * most_unfolded) {
        return {"Checks", all};
    }
    std::vector<Check> worst = checks;
    std::stable_sort(worst.begin(), worst.end(),
                     [](const Check& a, const Check& b) { return a.utilisation() > b.utilisation(); });
    const std::size_t failures = failures_of(checks).size();
    worst.resize(std::max(failures, most_unfolded));
    page::Html body = check_table(failures >= most_unfolded ? "The checks that fail" : "The checks that are used most",
                                  worst, floor.model.units);
    body += page::folded(fmt::format("All {} checks", checks.size()), all);
    return {"Checks", body};
}

}  // namespace

page::Html foldable(const page::Table& table) {
    constexpr std::size_t most_unfolded = 32;
    return table.rows.size() <= most_unfolded
               ? page::table(table)
               : page::folded(fmt::format("{} ({} rows)", table.caption, table.rows.size()), page::table(table));
}

std::string report_html(const scene::Scene& scene, const slab::Result& result,
                        const std::vector<std::string>& warnings) {
    const Floor floor{scene.slab, result};
    std::vector sections{slab_summary_section(floor, warnings), floor_section(floor)};
    if (!result.tendons.empty()) {
        sections.push_back(tendon_section(floor));
    }
    sections.push_back(fields_section(floor));
    if (!result.strips.empty()) {
        sections.push_back(strip_section(floor));
    }
    sections.push_back(reactions_section(floor));
    if (!result.punching.empty()) {
        sections.push_back(punching_section(floor));
    }
    if (!result.checks.empty()) {
        sections.push_back(slab_checks_section(floor));
    }
    return report_page(scene,
                       fmt::format("{}, to {}", result.tendons.empty() ? "Slab" : "Post-tensioned slab",
                                   floor.has_code() ? title_of(floor.model.materials.code) : "no code"),
                       sections);
}

}  // namespace biela::output
