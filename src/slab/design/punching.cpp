#include <fmt/format.h>

#include "slab/design/perimeter.hpp"
#include "slab/design/strip_design.hpp"

namespace biela::slab {
namespace {

/// The strips' top steel and precompression beside a column: means over the stations nearest to it.
void read_strips(const Framing& framing, const std::vector<StripDesign>& strips, const Point& at, double reach,
                 codes::PunchedSlab& slab) {
    std::array<double, 2> ratios{};
    for (const int direction : {0, 1}) {
        const double along = dot(at, framing.way(direction));
        const double across = dot(at, framing.way(1 - direction));
        double count = 0;
        for (const StripDesign& design : strips) {
            const Strip& strip = design.strip;
            if (strip.direction != direction || across < strip.across.low - reach ||
                across > strip.across.high + reach) {
                continue;
            }
            // Bars run across the column, so the face that needs more decides.
            const StationDesign* chosen = nullptr;
            for (std::size_t n = 0; n < design.stations.size(); ++n) {
                if (strip.stations[n].is_designed && std::abs(strip.stations[n].along - along) <= reach &&
                    (chosen == nullptr || design.stations[n].top_ratio > chosen->top_ratio)) {
                    chosen = &design.stations[n];
                }
            }
            ratios[direction] += chosen != nullptr ? chosen->top_ratio : 0;
            slab.precompression[direction] += chosen != nullptr ? std::max(chosen->precompression, -1e6) : 0;
            ++count;
        }
        ratios[direction] /= std::max(count, 1.0);
        slab.precompression[direction] /= std::max(count, 1.0);
    }
    slab.steel_ratio = std::sqrt(ratios[0] * ratios[1]);
}

/// The largest rectangle about the column, like the zone's bounds in shape, that lies in a thicker zone.
std::optional<LoadedArea> drop_round(const Plan& plan, const LoadedArea& column) {
    const double thickness = plan.faces_at(column.centre).thickness();
    if (thickness <= plan.model.thickness) {
        return std::nullopt;
    }
    const double step = plan.model.thickness / 20;
    std::array<double, 4> reaches{};
    for (std::size_t side = 0; side < 4; ++side) {
        const Point way = (side < 2 ? 1.0 : -1.0) * column.way(side % 2);
        const auto is_thick = [&](double reach) {
            const Point point = column.centre + reach * way;
            return plan.faces_at(point).thickness() > plan.model.thickness && plan.body.clearance(point) >= 0;
        };
        // A band that runs on is taken as far as it is likely to matter.
        while (reaches[side] < 20 * thickness && is_thick(reaches[side] + step)) {
            reaches[side] += step;
        }
    }
    return LoadedArea{
        column.centre + (reaches[0] - reaches[2]) / 2 * column.way(0) + (reaches[1] - reaches[3]) / 2 * column.way(1),
        column.first,
        {std::max(reaches[0] + reaches[2], step), std::max(reaches[1] + reaches[3], step)}};
}

class PunchingCheck {
public:
    PunchingCheck(const Brief& brief, std::size_t column, const LoadedArea& area, bool is_drop)
        : brief_(brief),
          plan_(brief.floor.plan),
          rules_(brief.rules.punching()),
          area_(area),
          found_{.column = column, .is_round_a_drop = is_drop} {
        // The depth is that of the thinnest slab that the perimeter passes through.
        thickness_ = is_drop ? plan_.model.thickness : plan_.faces_at(area.centre).thickness();
        perimeter_ = perimeter_at(rules_.distance * depth());
        const double nominal = thickness_;
        for (const Line& piece : perimeter_.pieces) {
            thickness_ = std::min(thickness_, plan_.faces_at(piece.at(0.5)).thickness());
        }
        perimeter_ = thickness_ < nominal ? perimeter_at(rules_.distance * depth()) : perimeter_;
    }

    void run(const std::vector<StripDesign>& strips, Result& result) {
        const Model& model = plan_.model;
        const std::string name = fmt::format("column {}: punching{}", found_.column + 1,
                                             found_.is_round_a_drop ? " round its drop panel" : "");
        if (perimeter_.pieces.empty()) {
            result.overview.warnings.push_back(name + " is not checked, as no perimeter fits on the slab");
            return;
        }
        const double half_side = std::max(area_.size[0], area_.size[1]) / 2;
        codes::PunchedSlab slab{.depth = depth(),
                                .perimeter = perimeter_.length(),
                                .column_aspect = 2 * half_side / std::min(area_.size[0], area_.size[1]),
                                .free_sides = perimeter_.free_sides,
                                .is_near_an_edge = plan_.body.clearance(area_.centre) < half_side + 4 * thickness_};
        read_strips(brief_.floor.framing, strips, area_.centre, half_side + std::max(depth(), brief_.floor.mesh.size),
                    slab);
        slab.steel_ratio = std::max(slab.steel_ratio, model.design.column_steel.value_or(0));
        const Arrangement* governing = find_stress();

        codes::Limit limit = brief_.rules.punching_strength(slab);
        found_.strength = limit.value = std::max(limit.value, 0.0);
        found_.top_steel = slab.steel_ratio;
        const codes::Studs studs = brief_.rules.studs(slab, found_.stress);
        const bool needs_studs = found_.stress > found_.strength;
        const bool studs_do =
            needs_studs && (!studs.most_stress || found_.stress <= studs.most_stress->value) && place(studs);
        std::string remedy = studs_do ? "allow studs with slab.punching_steel = true, add top bars with "
                                        "slab.column_steel, or add a drop panel"
                                      : "add top bars with slab.column_steel, add a drop panel, widen the column or "
                                        "thicken the slab; studs alone are not enough";
        std::string note = fmt::format("u = {}, d = {}, ρ = {:.2f} %", plan_.show(slab.perimeter), plan_.show(depth()),
                                       100 * slab.steel_ratio);
        if (model.design.punching_steel && studs_do) {
            limit = studs.most_stress.value_or(
                codes::Limit{found_.stress, limit.clause, "that of concrete and studs together"});
            note += fmt::format(", with studs of {:.0f} mm² in each ring, {} apart, to {} from the face",
                                1e6 * studs.area, plan_.show(studs.spacing), plan_.show(found_.reach));
        } else {
            found_.shear_steel = found_.ring_spacing = found_.reach = 0;
        }
        result.checks.push_back(
            check(name, limit, found_.stress, note + ", under " + governing->name, std::move(remedy)));
        if (rules_.at_face && !found_.is_round_a_drop) {
            const double face = face_length();
            const double face_depth = plan_.faces_at(area_.centre).thickness() - model.design.cover;
            result.checks.push_back(
                check(fmt::format("column {}: crushing at its face", found_.column + 1), *rules_.at_face,
                      found_.stress * slab.perimeter * depth() / (face * face_depth), "u0 = " + plan_.show(face),
                      "widen the column, add a drop panel, or use stronger concrete"));
        }
        report(result);
    }

private:
    double depth() const { return thickness_ - plan_.model.design.cover; }

    Perimeter perimeter_at(double distance) const {
        return perimeter_round(plan_, area_, distance, rules_.is_linear_elastic,
                               rules_.opening_depths * depth() + rules_.opening_thicknesses * thickness_);
    }

    const Arrangement* find_stress() {
        const Point offset = point_of(plan_.model.columns[found_.column].at) - area_.centre;
        const Arrangement* governing = &brief_.ultimate.front();
        for (const Arrangement& arrangement : brief_.ultimate) {
            for (const double factor : brief_.rules.load_factors().hyperstatic) {
                const auto [force, about_column] =
                    brief_.prestressed(arrangement.mix, factor).bearing(plan_.model.supports.size() + found_.column);
                const Point moment = point_of(about_column) + force * offset;
                const double flow = shear_flow(perimeter_, area_, rules_, depth(), force,
                                               {dot(moment, area_.way(0)), dot(moment, area_.way(1))});
                if (const double stress = std::min(flow / depth(), 1e12); stress > found_.stress) {
                    found_.stress = stress;
                    found_.force = force;
                    governing = &arrangement;
                }
            }
        }
        return governing;
    }

    /// Takes the rings out to where the concrete alone will do. False if there is no such place nearby.
    bool place(const codes::Studs& studs) {
        for (int rings = 2; rings < 20; ++rings) {
            const double reach = depth() / 2 + (rings - 1) * studs.spacing;
            if (perimeter_at(reach + studs.outer_distance).length() * studs.outer_strength >=
                found_.stress * perimeter_.length()) {
                found_.shear_steel = studs.area;
                found_.ring_spacing = studs.spacing;
                found_.reach = reach;
                return true;
            }
        }
        return false;
    }

    /// Eurocode 2, 6.4.5(3).
    double face_length() const {
        const Perimeter face = perimeter_round(plan_, area_, plan_.tolerance / 100, true, 0);
        const auto [across_first, across_second] = perimeter_.open_towards;
        const double inner_side = across_first != 0 && across_second != 0 ? 0 : area_.size[across_first != 0 ? 1 : 0];
        return (across_first != 0 || across_second != 0) && perimeter_.overhang < depth()
                   ? std::min(face.length(), inner_side + 3 * depth())
                   : face.length();
    }

    Check check(std::string name, const codes::Limit& limit, double stress, const std::string& note,
                std::string remedy) const {
        Check made = check_against(limit, std::move(name), Check::Quantity::stress, stress);
        const Unit& unit = plan_.model.units.stress;
        made.formula = "v ≤ " + made.formula;
        made.numbers = fmt::format("{} ≤ {}, for V = {}, {}", show(stress, unit), show(limit.value, unit),
                                   show(found_.force, plan_.model.units.force), note);
        made.remedy = std::move(remedy);
        return made;
    }

    void report(Result& result) {
        found_.position = static_cast<Punching::Position>(std::min(perimeter_.free_sides, 2));
        found_.length = perimeter_.length();
        found_.depth = depth();
        for (const Line& piece : perimeter_.pieces) {
            found_.perimeter.push_back({vec_of(piece.from), vec_of(piece.to)});
        }
        result.punching.push_back(found_);
    }

    const Brief& brief_;
    const Plan& plan_;
    codes::PunchingRules rules_;
    LoadedArea area_;
    Punching found_;
    double thickness_ = 0;
    Perimeter perimeter_;
};

}  // namespace

void check_punching(const Brief& brief, const std::vector<StripDesign>& strips, Result& result) {
    const std::vector<Column>& columns = brief.floor.model.columns;
    for (std::size_t n = 0; n < columns.size(); ++n) {
        const Column& column = columns[n];
        const LoadedArea area{
            point_of(column.at), {std::cos(column.angle), std::sin(column.angle)}, column.size, column.is_round};
        PunchingCheck(brief, n, area, false).run(strips, result);
        if (const std::optional<LoadedArea> drop = drop_round(brief.floor.plan, area)) {
            PunchingCheck(brief, n, *drop, true).run(strips, result);
        }
    }
}

}  // namespace biela::slab
