#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "biela/output/steel_units.hpp"
#include "output/report/quantities.hpp"
#include "output/report/truss/drawing.hpp"
#include "output/report/truss/truss_report.hpp"
#include "output/truss/truss_files.hpp"

namespace biela::output {
namespace {

using truss::BarGroup;

constexpr const char* placed_colour = "#586474";

std::string bar_text(const BarGroup& bars, const SteelUnits& steel) {
    return bars.is_placed ? "existing" : fmt::format("{} Ø{}", bars.count, number_in(bars.diameter, steel.diameter));
}

/// The length that anchors the bars, and a sign for a hook or a head. A hook turns toward `middle`.
void draw_anchorage(page::Plot& plot, const BarGroup& bars, std::size_t end, const page::Vec2& middle,
                    const char* colour) {
    const page::Vec2 tip = flat(bars.ends[end]);
    const page::Vec2 other = flat(bars.ends[1 - end]);
    const double length = std::hypot(other[0] - tip[0], other[1] - tip[1]);
    const page::Vec2 back{(other[0] - tip[0]) / length, (other[1] - tip[1]) / length};
    const double side = back[0] * (middle[1] - tip[1]) >= back[1] * (middle[0] - tip[0]) ? 1 : -1;
    const auto point = [&](double along, double across) {
        return page::Vec2{tip[0] + along * back[0] - side * across * back[1],
                          tip[1] + along * back[1] + side * across * back[0]};
    };
    const truss::Anchorage& anchorage = bars.anchorages[end];
    const double pixel = 1 / plot.pixels(1);
    plot.line({tip, point(std::min(anchorage.needed, length), 0)}, {"#f5c84290", 10});
    if (anchorage.kind.find("hook") != std::string::npos) {
        plot.line({point(pixel, 0), tip, point(0, 16 * pixel), point(9 * pixel, 16 * pixel)}, {colour, 2.4});
    } else if (anchorage.kind.find("head") != std::string::npos) {
        plot.line({point(0, -7 * pixel), point(0, 7 * pixel)}, {colour, 4.5});
    }
}

page::Html bar_figure(const truss::Problem& problem, const truss::Result& result) {
    const SteelUnits steel(problem.body.units);
    const auto& groups = result.verdict.bars;
    const auto [low, high] = extent_of(problem, result);
    const auto colour_of = [](const BarGroup& bars) { return bars.is_placed ? placed_colour : tie_colour; };
    TrussDrawing drawing(problem, result, 700);
    drawing.plates();
    for (const truss::Member& member : result.truss.members) {
        drawing.plot.line({flat(result.truss.nodes[member.from].at), flat(result.truss.nodes[member.to].at)},
                          {"#b9c2cd", 0.8, "none", true});
    }
    for (const BarGroup& bars : groups) {
        for (const std::size_t end : {0, 1}) {
            draw_anchorage(drawing.plot, bars, end, {(low[0] + high[0]) / 2, (low[1] + high[1]) / 2}, colour_of(bars));
        }
    }
    for (const BarGroup& bars : groups) {
        drawing.plot.line({flat(bars.ends[0]), flat(bars.ends[1])}, {colour_of(bars), 2.4});
        drawing.plot.reserve(flat(bars.ends[0]), flat(bars.ends[1]));
    }
    for (std::size_t i = 0; i < groups.size() && groups.size() <= most_labelled; ++i) {
        const BarGroup& bars = groups[i];
        drawing.plot.tag_line(flat(bars.ends[0]), flat(bars.ends[1]), bars.mark + ": " + bar_text(bars, steel),
                              {colour_of(bars), 0.8, "#fff"});
    }
    return page::figure(
        {drawing.plot.svg()},
        fmt::format("Each group of bars on its axis, with diameters in {}. Yellow is the length that anchors an end. "
                    "A hook or a head (a cross-stroke) is a sign, not to scale. The mesh is not drawn.",
                    steel.diameter.name));
}

std::string anchorage_text(const BarGroup& bars, std::size_t end, const Unit& length) {
    const truss::Anchorage& anchorage = bars.anchorages[end];
    return fmt::format("{}, {}\nat {}", anchorage.kind, quantity(anchorage.needed, length, 3),
                       show(std::span(bars.ends[end]).first(2), length));
}

page::Html schedule_table(const truss::Result& result, const Units& units) {
    const SteelUnits steel(units);
    page::Table table{"Bar schedule",
                      {"Mark", "Ties", "Anchorage at the start", "At the end", head("Bars", steel.diameter), "Layers",
                       head("Cut length", units.length), head("Mass", steel.mass)},
                      4};
    for (const BarGroup& bars : result.verdict.bars) {
        auto& row = table.rows.emplace_back(std::vector{bars.mark, member_names(result.truss, bars.members),
                                                        anchorage_text(bars, 0, units.length),
                                                        anchorage_text(bars, 1, units.length), bar_text(bars, steel)});
        if (!bars.is_placed) {
            row.insert(row.end(), {std::to_string(bars.layers), number_in(bars.length, units.length),
                                   number_in(bars.mass, steel.mass, 3)});
        }
        row.resize(table.heads.size());
    }
    return page::table(table);
}

page::Html mesh_and_mass(const truss::Verdict& verdict, const Units& units) {
    const SteelUnits steel(units);
    std::vector<page::Fact> facts;
    if (const auto& mesh = verdict.mesh) {
        for (const int axis : {0, 1}) {
            facts.push_back({fmt::format("Mesh on each face, bars along {}", "xy"[axis]),
                             fmt::format("Ø{} at {}", quantity(mesh->diameter[axis], steel.diameter),
                                         quantity(mesh->spacing[axis], steel.diameter))});
        }
        facts.push_back({"Mass of the mesh", quantity(mesh->mass, steel.mass, 3)});
    }
    facts.push_back({"Mass of all new steel", quantity(verdict.steel_mass, steel.mass, 3)});
    return page::fact_list(facts);
}

}  // namespace

page::Html reinforcement(const truss::Problem& problem, const truss::Result& result) {
    page::Html body;
    if (!result.verdict.ok()) {
        body += page::banner(false, "These bars belong to a design that fails its checks");
    }
    body += result.verdict.bars.empty() ? page::paragraph("The truss has no ties.") : bar_figure(problem, result);
    body += schedule_table(result, problem.body.units);
    body += mesh_and_mass(result.verdict, problem.body.units);
    return body;
}

}  // namespace biela::output
