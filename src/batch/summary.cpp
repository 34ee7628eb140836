#include "batch/summary.hpp"

#include <array>
#include <nlohmann/json.hpp>
#include <tuple>

#include "batch/folder.hpp"
#include "biela/output/steel_units.hpp"

namespace biela::batch {
namespace {

using Json = nlohmann::json;

enum class Measure { number, length, work, stress, bar, steel_area, volume, mass };

struct Headline {
    std::string_view analysis;
    const char* pointer;  ///< Into the summary or, for a corbel, into the model that reinforces it.
    const char* label;
    Measure measure = Measure::number;
};

constexpr auto headlines = std::to_array<Headline>({
    {"elastic", "/compliance", "compliance", Measure::work},
    {"elastic", "/max_displacement", "largest displacement", Measure::length},
    {"elastic", "/max_tension", "peak tension", Measure::stress},
    {"elastic", "/max_compression", "peak compression", Measure::stress},
    {"elastic", "/membrane/steel_mass", "steel mass", Measure::mass},
    {"topology", "/compliance", "compliance", Measure::work},
    {"topology", "/max_displacement", "largest displacement", Measure::length},
    {"topology", "/volume_fraction", "volume fraction"},
    {"topology", "/iterations", "iterations"},
    {"strut-and-tie", "/load_factor", "load factor"},
    {"strut-and-tie", "/steel_volume", "steel in the ties", Measure::volume},
    {"strut-and-tie", "/steel_mass", "steel mass", Measure::mass},
    {"strut-and-tie", "/volume", "volume of members", Measure::volume},
    {"corbel", "/tie_area", "main tie", Measure::steel_area},
    {"corbel", "/horizontal_stirrups", "horizontal stirrups", Measure::steel_area},
    {"corbel", "/vertical_stirrups", "vertical stirrups", Measure::steel_area},
    {"slab", "/greatest_deflection", "greatest deflection", Measure::bar},
    {"slab", "/long_term_deflection", "long-term deflection", Measure::bar},
    {"slab", "/strand_mass", "strand mass", Measure::mass},
    {"section", "/capacity_factor", "capacity factor"},
    {"section", "/chosen_diameter", "bars chosen", Measure::bar},
    {"section", "/sections/0/steel_area", "steel area", Measure::steel_area},
    {"column", "/load_factor", "load factor"},
    {"column", "/greatest_deflection", "greatest deflection", Measure::bar},
    {"column", "/chosen_diameter", "bars chosen", Measure::bar},
    {"frame", "/first_yield", "first yield"},
    {"frame", "/shakedown", "shakedown"},
    {"frame", "/collapse", "collapse"},
});

Unit unit_of(Measure measure, const Units& units) {
    const output::SteelUnits steel(units);
    // Both powers take two bytes.
    const auto in_ascii = [](const Unit& unit, char power) {
        return Unit{unit.name.substr(0, unit.name.size() - 2) + power, unit.in_si};
    };
    switch (measure) {
        case Measure::length:
            return units.length;
        case Measure::work:
            return {units.force.name + '*' + units.length.name, units.force.in_si * units.length.in_si};
        case Measure::stress:
            return units.stress;
        case Measure::bar:
            return steel.diameter;
        case Measure::steel_area:
            return in_ascii(steel.area, '2');
        case Measure::volume:
            return in_ascii(steel.volume, '3');
        case Measure::mass:
            return steel.mass;
        case Measure::number:
            break;
    }
    return {};
}

std::vector<Figure> figures_of(const Json& summary, const std::string& analysis, const Units& units) {
    const Json& source =
        analysis == "corbel" ? summary.at("models").at(summary.at("reinforced_by").get<std::string>()) : summary;
    std::vector<Figure> figures;
    for (const Headline& headline : headlines) {
        const Json::json_pointer pointer(headline.pointer);
        if (headline.analysis == analysis && source.contains(pointer) && source[pointer].is_number()) {
            const Unit unit = unit_of(headline.measure, units);
            figures.push_back({headline.label, unit.name, source[pointer].get<double>() / unit.in_si});
        }
    }
    return figures;
}

/// The worst failure; or else the check that the summary names, or the one that is used most.
std::optional<Governing> governing_of(const Json& summary) {
    const std::string named = summary.value("governing_check", "");
    std::optional<Governing> governing;
    std::tuple<bool, bool, double> worst;
    for (const Json& check : summary.at("checks")) {
        const bool fails = !check.at("ok").get<bool>();
        const Governing candidate{check.at("name"), check.at("clause"), check.at("utilisation"),
                                  fails ? check.value("remedy", "") : ""};
        const std::tuple rank{fails, !fails && candidate.name == named, candidate.utilisation};
        if (!governing || rank > worst) {
            worst = rank;
            governing = candidate;
        }
    }
    return governing;
}

}  // namespace

std::optional<Summary> read_summary(const std::filesystem::path& folder, const Units& units) {
    try {
        const Json json = Json::parse(contents_of(folder / "summary.json"));
        Summary summary{.version = json.at("version"),
                        .analysis = json.at("analysis"),
                        .is_balanced = json.value("balanced", true),
                        .governing = governing_of(json),
                        .warnings = json.at("warnings"),
                        .files = json.at("files")};
        if (summary.is_balanced) {
            summary.figures = figures_of(json, summary.analysis, units);
        }
        return summary;
    } catch (const Json::exception&) {
        return std::nullopt;
    }
}

}  // namespace biela::batch
