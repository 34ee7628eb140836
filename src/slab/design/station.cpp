#include "slab/design/station.hpp"

#include <algorithm>

namespace biela::slab {
namespace {

void widen(Interval& range, double value) {
    range = {std::min(range.low, value), std::max(range.high, value)};
}

/// Within an element of an anchor, the plate smears the step in the normal force.
bool is_by_an_anchor(const Brief& brief, const Lane& lane, double along) {
    const Framing& framing = brief.floor.framing;
    const double reach = brief.floor.mesh.size;
    for (const Band& band : brief.bands) {
        for (const Cable& cable : band.cables) {
            for (const Point& anchor : {cable.line.from, cable.line.to}) {
                if (std::abs(dot(anchor, framing.way(lane.direction)) - along) < reach) {
                    const double across = dot(anchor, framing.way(1 - lane.direction));
                    if (across > lane.across.low - reach && across < lane.across.high + reach) {
                        return true;
                    }
                }
            }
        }
    }
    return false;
}

class StationDesigner {
public:
    StationDesigner(const Brief& brief, const Lane& lane, const Cut& cut, const std::vector<CutTendon>& tendons,
                    Station& station)
        : brief_(brief), lane_(lane), cut_(cut), tendons_(tendons), station_(station) {}

    StationDesign design() {
        check_stresses();
        const double precompression = -cut_.normal(brief_.prestressed({}));
        found_.precompression = precompression / cut_.area;
        // Prestress that spreads to other strips or is held by the supports is not here to help.
        const double missing = is_by_an_anchor(brief_, lane_, station_.along) ? 0 : station_.prestress - precompression;
        station_.design_moment = {HUGE_VAL, -HUGE_VAL};
        const std::size_t stretch = lane_.stretch_at(station_.along);
        const std::array sections{section(Section::top, stretch), section(Section::bottom, stretch)};
        for (const Arrangement& arrangement : brief_.ultimate) {
            const double moment = cut_.moment(arrangement.mix);
            const double normal = cut_.normal(arrangement.mix);
            const double twist = cut_.twist(brief_.prestressed(arrangement.mix));
            const auto [least, most] = brief_.rules.load_factors().hyperstatic;
            const double tension = std::max(0.0, normal + (missing > 0 ? most : least) * missing);
            for (const Section::Face face : {Section::top, Section::bottom}) {
                const double sign = face == Section::bottom ? 1 : -1;
                const double hyperstatic = sign * station_.hyperstatic_moment;
                const double design = sign * moment + std::max(least * hyperstatic, most * hyperstatic) + twist;
                widen(station_.design_moment, sign * design);
                offer(face == Section::top ? StationDesign::hogging : StationDesign::sagging, design,
                      sections[face].capacity(tension), &arrangement);
                actions_[face].emplace_back(design, tension);
            }
        }
        for (const Section::Face face : {Section::top, Section::bottom}) {
            reinforce(sections[face], face);
        }
        found_.top_ratio = station_.steel[Section::top] / (cut_.width * sections[Section::top].effective_depth());
        soften(sections);
        return found_;
    }

private:
    /// Over a support, the longer span beside it counts.
    Section section(Section::Face face, std::size_t stretch) const {
        double span = lane_.span(stretch);
        if (face == Section::top) {
            span = std::max({span, lane_.span(stretch > 0 ? stretch - 1 : 0),
                             lane_.span(std::min(stretch + 1, lane_.supports.size()))});
        }
        return {brief_.floor.model, brief_.rules, cut_, tendons_, face, span};
    }

    void offer(StationDesign::Kind kind, double value, double capacity, const Arrangement* under) {
        found_.demands[kind].keep_worse({value, capacity, under, station_.along});
    }

    void check_stresses() {
        const codes::ConcreteLimits& limits = brief_.limits;
        const auto check = [&](const std::vector<Arrangement>& arrangements, StationDesign::Kind kind, double sign,
                               double limit) {
            for (const Arrangement& arrangement : arrangements) {
                for (const double stress : cut_.stresses(brief_.prestressed(arrangement.mix))) {
                    offer(kind, sign * stress, limit, &arrangement);
                }
            }
        };
        check(brief_.characteristic, StationDesign::compression, -1, limits.compression.value);
        check(limits.tension_is_frequent ? brief_.frequent : brief_.characteristic, StationDesign::tension, 1,
              limits.tension.value);
        if (limits.sustained_compression) {
            check(brief_.sustained, StationDesign::sustained_compression, -1, limits.sustained_compression->value);
        }
        station_.service_stress = {HUGE_VAL, -HUGE_VAL};
        for (const Arrangement& arrangement : brief_.characteristic) {
            const std::array<double, 2> stresses = cut_.stresses(brief_.prestressed(arrangement.mix));
            for (const std::size_t face : {0, 1}) {
                widen(station_.service_stress, stresses[face]);
                if (stresses[face] > worst_stresses_[face][0]) {
                    worst_stresses_[face] = {stresses[face], stresses[1 - face]};
                }
            }
        }
        if (brief_.loading.initial_prestress) {
            const auto [top, bottom] =
                cut_.stresses({{{&*brief_.loading.initial_prestress, 1}, {&*brief_.loading.own_weight, 1}}});
            station_.transfer_stress = {std::min(top, bottom), std::max(top, bottom)};
            offer(StationDesign::transfer_compression, -station_.transfer_stress.low, limits.transfer_compression.value,
                  nullptr);
            offer(StationDesign::transfer_tension, station_.transfer_stress.high, limits.transfer_tension.value,
                  nullptr);
        }
    }

    void reinforce(const Section& section, Section::Face face) {
        // Less moment and less tension never need more steel.
        std::vector<std::pair<double, double>>& actions = actions_[face];
        std::sort(actions.begin(), actions.end(), std::greater());
        double most_tension = -1;
        for (const auto& [moment, tension] : actions) {
            if (tension > most_tension) {
                most_tension = tension;
                station_.steel[face] = std::max(station_.steel[face], section.steel_for(moment, tension));
            }
        }
        // A moment that stresses the face to under a hundredth of cracking is the plate's noise.
        const double trifle = 0.01 * brief_.limits.cracking * cut_.inertia / (cut_.outermost.thickness() / 2);
        if (actions.front().first > trifle) {
            const double least =
                brief_.rules.least_steel({.thickness = cut_.area / cut_.width,
                                          .depth = cut_.area / cut_.width - brief_.floor.model.design.cover,
                                          .is_prestressed = station_.prestress > 0,
                                          .is_top = face == Section::top,
                                          .stresses = worst_stresses_[face]});
            station_.steel[face] = std::max(station_.steel[face], least * cut_.width);
        }
    }

    /// Eurocode 2, 7.4.3: between the whole and the cracked section. A crack that the prestress closes does not count.
    void soften(const std::array<Section, 2>& sections) {
        const Model& model = brief_.floor.model;
        const double modular_ratio = 200e9 / model.material.modulus * (1 + model.design.creep);
        const auto greatest =
            std::max_element(brief_.sustained.begin(), brief_.sustained.end(), [&](const auto& a, const auto& b) {
                return std::abs(cut_.moment(brief_.prestressed(a.mix))) <
                       std::abs(cut_.moment(brief_.prestressed(b.mix)));
            });
        const Mix mix = brief_.prestressed(greatest->mix);
        const double moment = cut_.moment(mix);
        const Section::Face face = moment > 0 ? Section::bottom : Section::top;
        found_.bending = std::pow(moment / cut_.width, 2);
        if (const double peak = worst_stresses_[face][0]; peak > brief_.limits.cracking) {
            const double stress = cut_.stresses(mix)[face];
            const double open = std::clamp(stress / (stress - cut_.normal(mix) / cut_.area), 0.0, 1.0);
            const double cracked = 1 - 0.5 * std::pow(brief_.limits.cracking / peak, 2);
            const double inertia =
                std::max(sections[face].cracked_inertia(station_.steel[face], modular_ratio), cut_.inertia / 20);
            found_.softening = 1 + (moment != 0 ? cracked * open * std::max(0.0, cut_.inertia / inertia - 1) : 0);
        }
    }

    const Brief& brief_;
    const Lane& lane_;
    const Cut& cut_;
    const std::vector<CutTendon>& tendons_;
    Station& station_;
    StationDesign found_;
    std::array<std::vector<std::pair<double, double>>, 2> actions_;  ///< By face, moments and tensions.
    /// By face, its greatest characteristic stress, and the other face's with it.
    std::array<std::array<double, 2>, 2> worst_stresses_{{{-HUGE_VAL, 0}, {-HUGE_VAL, 0}}};
};

}  // namespace

Station survey_station(const Cut& cut, const std::vector<CutTendon>& tendons, const std::vector<Mix>& responses,
                       const std::optional<State>& prestress) {
    Station station{.width = cut.width};
    for (const Mix& response : responses) {
        station.moments.push_back(cut.moment(response));
    }
    station.prestress_moment = station.hyperstatic_moment = prestress ? cut.moment({{{&*prestress, 1}}}) : 0;
    for (const CutTendon& tendon : tendons) {
        station.prestress += tendon.force;
        station.hyperstatic_moment += tendon.force * (tendon.depth - cut.centroid);
    }
    return station;
}

StationDesign design_station(const Brief& brief, const Lane& lane, const Cut& cut,
                             const std::vector<CutTendon>& tendons, Station& station) {
    station.is_designed = true;
    return StationDesigner(brief, lane, cut, tendons, station).design();
}

}  // namespace biela::slab
