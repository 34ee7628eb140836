#include <fmt/format.h>

#include "slab/design/strip_design.hpp"

namespace biela::slab {
namespace {

/// For each stretch of a strip, the factor by which cracks raise its deflection: a mean, weighted by strain energy.
std::vector<double> softening_by_stretch(const StripDesign& design) {
    std::vector<double> sums(design.lane->supports.size() + 1);
    std::vector<double> weights(sums.size());
    for (std::size_t n = 0; n < design.stations.size(); ++n) {
        const std::size_t stretch = design.lane->stretch_at(design.strip.stations[n].along);
        sums[stretch] += design.stations[n].bending * design.stations[n].softening;
        weights[stretch] += design.stations[n].bending;
    }
    for (std::size_t n = 0; n < sums.size(); ++n) {
        sums[n] = weights[n] > 0 ? sums[n] / weights[n] : 1;
    }
    return sums;
}

struct Panel {
    double span = 0;
    double softening = 1;
};

/// The longer span through a point, and the softer of its strips.
Panel panel_at(const Framing& framing, const std::vector<StripDesign>& strips,
               const std::vector<std::vector<double>>& softening, const Point& point, double tolerance) {
    Panel panel;
    for (std::size_t n = 0; n < strips.size(); ++n) {
        const Lane& lane = *strips[n].lane;
        const double across = dot(point, framing.way(1 - lane.direction));
        if (across >= lane.across.low - tolerance && across <= lane.across.high + tolerance) {
            const std::size_t stretch = lane.stretch_at(dot(point, framing.way(lane.direction)));
            panel = {std::max(panel.span, lane.span(stretch)), std::max(panel.softening, softening[n][stretch])};
        }
    }
    return panel;
}

/// A slab that is held all round spans the short way: this is the least gap between line supports at a point.
double clear_span(const Floor& floor, const Point& point) {
    double least = HUGE_VAL;
    for (const int direction : {0, 1}) {
        const double along = dot(point, floor.framing.way(direction));
        const std::vector<Crossing> walls =
            floor.framing.crossings(direction, dot(point, floor.framing.way(1 - direction)), {HUGE_VAL, -HUGE_VAL});
        for (std::size_t n = 1; n < walls.size(); ++n) {
            least =
                walls[n - 1].at < along && along < walls[n].at ? std::min(least, walls[n].at - walls[n - 1].at) : least;
        }
    }
    return least;
}

}  // namespace

void check_deflection(const Brief& brief, const std::vector<StripDesign>& strips, Result& result) {
    const Floor& floor = brief.floor;
    const DesignSettings& settings = floor.model.design;
    std::vector<std::vector<double>> softening(strips.size());
    std::transform(strips.begin(), strips.end(), softening.begin(), softening_by_stretch);
    const auto with_prestress = [&](std::vector<Arrangement> arrangements) {
        for (Arrangement& arrangement : arrangements) {
            arrangement.mix = brief.prestressed(arrangement.mix);
        }
        return arrangements;
    };
    const bool takes_all = brief.limits.deflects_under_all_live_load;
    const std::vector<Arrangement> sustained = with_prestress(brief.sustained);
    const std::vector<Arrangement> at_once = with_prestress(takes_all ? brief.characteristic : brief.sustained);

    Field& field = result.design_fields->long_term_deflection;
    Demand worst;
    Point where;
    double cracks = 1;
    for (std::size_t node = 0; node < floor.mesh.nodes.size(); ++node) {
        const auto range_of = [&](const std::vector<Arrangement>& arrangements) {
            Interval range{HUGE_VAL, -HUGE_VAL};
            for (const Arrangement& arrangement : arrangements) {
                const double deflection = arrangement.mix.deflection(node);
                range = {std::min(range.low, deflection), std::max(range.high, deflection)};
            }
            return range;
        };
        const Point point = point_of(floor.mesh.nodes[node]);
        const Panel panel = panel_at(floor.framing, strips, softening, point, floor.plan.tolerance);
        const Interval creeping = range_of(sustained);
        const Interval first = takes_all ? range_of(at_once) : creeping;
        const double down = panel.softening * (first.high + settings.creep * creeping.high);
        const double up = -panel.softening * (first.low + settings.creep * creeping.low);
        field.push_back(static_cast<float>(down >= up ? down : -up));
        // Beside a support the spans are short, and what it sinks by is no sag.
        const double span =
            std::max(std::min(panel.span > 0 ? panel.span : std::sqrt(floor.plan.area), clear_span(floor, point)),
                     5 * floor.model.thickness);
        if (const Demand here{std::max(down, up), span / settings.span_over_deflection};
            here.value * worst.capacity >= worst.value * here.capacity) {
            worst = here;
            where = point;
            cracks = panel.softening;
        }
    }
    const Plan& plan = floor.plan;
    result.checks.push_back(
        {.name = "long-term deflection",
         .clause = fmt::format("span/{:g}", settings.span_over_deflection),
         .recalled = true,
         .formula = takes_all ? "kcr (w, characteristic + φ w, sustained) ≤ span/n"
                              : "kcr (1 + φ) w, quasi-permanent ≤ span/n",
         .numbers = fmt::format("{} ≤ {}/{:g} at {}, with φ = {:g} and kcr = {:.3g} for cracks", plan.show(worst.value),
                                plan.show(worst.capacity * settings.span_over_deflection),
                                settings.span_over_deflection, plan.show(where), settings.creep, cracks),
         .quantity = Check::Quantity::length,
         .demand = worst.value,
         .capacity = worst.capacity,
         .remedy = "thicken the slab, or bring the prestress nearer to balancing the sustained load"});
}

}  // namespace biela::slab
