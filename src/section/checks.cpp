#include "section/checks.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "biela/codes/provisions.hpp"
#include "biela/codes/section_rules.hpp"

namespace biela::section {
namespace {

Check factor_check(std::string name, const codes::Limit& limit, std::string formula, double factor,
                   std::string remedy) {
    return {.name = std::move(name),
            .clause = limit.clause,
            .recalled = limit.recalled,
            .formula = std::move(formula),
            .numbers = fmt::format("1 ≤ {:.5g}", factor),
            .demand = 1,
            .capacity = factor,
            .remedy = std::move(remedy)};
}

double greatest_force(const Model& model, const Result& result, std::size_t section) {
    double most = 0;
    for (const Action& action : model.actions) {
        // In a column, what a case puts on the foot of this section.
        double sum = model.column ? 0 : action.forces.n;
        for (std::size_t n = 0; n < model.actions.size() && model.column; ++n) {
            const Action& other = model.actions[n];
            sum += other.name == action.name && other.height > result.sections[section].from ? other.forces.n : 0;
        }
        most = std::max(most, sum);
    }
    return most;
}

/// Bars that touch are a bundle, and are left alone.
std::optional<Check> spacing_check(const Model& model, const CrossSection& section) {
    const auto provisions = codes::provisions_of(model.materials);
    std::optional<Check> worst;
    for (const Bar& bar : section.bars) {
        const codes::Limit least = provisions->clear_spacing(bar.diameter);
        for (const Bar& other : section.bars) {
            const double clear =
                std::hypot(bar.at[0] - other.at[0], bar.at[1] - other.at[1]) - (bar.diameter + other.diameter) / 2;
            if (clear > 1e-3 && (!worst || least.value / clear > worst->utilisation())) {
                worst = {.name = "clear spacing",
                         .clause = least.clause,
                         .recalled = least.recalled,
                         .formula = "s ≥ " + least.formula,
                         .quantity = Check::Quantity::length,
                         .demand = least.value,
                         .capacity = clear,
                         .remedy = "use fewer bars, or move them apart"};
            }
        }
    }
    if (worst) {
        worst->numbers = fmt::format("at least {}, and is {}", show(worst->demand, model.units.length),
                                     show(worst->capacity, model.units.length));
    }
    return worst;
}

std::vector<Check> detailing_checks(const Model& model, const codes::SectionRules& rules, const Result& result,
                                    std::size_t index) {
    const Properties& properties = result.overview.sections[index];
    const double least =
        std::max(rules.least_steel.value * properties.area,
                 rules.steel_share_of_force * greatest_force(model, result, index) / rules.steel_strength);
    const auto area_check = [&](const char* name, const codes::Limit& limit, double demand, double capacity,
                                const char* remedy) {
        return Check{.name = name,
                     .clause = limit.clause,
                     .recalled = limit.recalled,
                     .formula = limit.formula,
                     .numbers = fmt::format("{:.3g} % ≤ {:.3g} % of the concrete", 100 * demand / properties.area,
                                            100 * capacity / properties.area),
                     .quantity = Check::Quantity::area,
                     .demand = demand,
                     .capacity = capacity,
                     .remedy = remedy};
    };
    std::vector checks{
        area_check("least steel", rules.least_steel, least, properties.steel_area, "add bars, or use thicker ones"),
        area_check("most steel", rules.most_steel, properties.steel_area, rules.most_steel.value * properties.area,
                   "enlarge the section, or use stronger concrete")};
    if (const std::optional<Check> spacing = spacing_check(model, result.sections[index])) {
        checks.push_back(*spacing);
    }
    return checks;
}

}  // namespace

void add_checks(const Model& model, bool is_designed, Result& result) {
    const codes::SectionRules rules = codes::section_rules_of(model.materials);
    for (std::size_t n = 0; n < result.actions.size(); ++n) {
        result.checks.push_back(factor_check(
            model.actions[n].name + ": strength", rules.strength, "1 ≤ capacity/action, by " + rules.strength.formula,
            result.actions[n].capacity_factor, "add steel, enlarge the section, or use stronger concrete"));
    }
    for (const ColumnCase& one : result.cases) {
        const bool crushes = one.failure == ColumnCase::Failure::crushing;
        Check check =
            factor_check(fmt::format("{}{}{}", result.cases.size() > 1 ? one.name : "",
                                     result.cases.size() > 1 ? ": " : "", crushes ? "crushing" : "instability"),
                         rules.second_order, "1 ≤ the load factor at failure, by the general method", one.load_factor,
                         crushes ? "add steel, enlarge the section, or use stronger concrete"
                                 : "deepen the section the way it sways, shorten the column, or brace it");
        check.numbers += one.variant.empty() ? "" : ", with " + one.variant;
        result.checks.push_back(std::move(check));
    }
    for (std::size_t index = 0; index < result.sections.size(); ++index) {
        for (Check& check : detailing_checks(model, rules, result, index)) {
            check.name +=
                result.sections.size() > 1 ? " from " + show(result.sections[index].from, model.units.length) : "";
            if (is_designed || model.column) {
                result.checks.push_back(std::move(check));
            } else if (!check.ok()) {
                result.overview.warnings.push_back(
                    fmt::format("as a column, the section would fail the rule on {} ({}): {}", check.name, check.clause,
                                check.numbers));
            }
        }
    }
}

}  // namespace biela::section
