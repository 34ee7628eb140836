#include "verifier/anchorage.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace biela::verifier {
namespace {

using codes::Anchor;

/// The ways to anchor given bars at a given end.
class Options {
public:
    Options(const Subject& subject, const BarEnd& end, const Bundle& bundle, double clearance)
        : subject_(subject),
          end_(end),
          bundle_(bundle),
          faces_(subject.faces_of_member[end.member]),
          face_cover_(std::max(clearance - bundle.height / 2, 0.0)),
          beyond_(
              strip_reach(faces_, subject.at(end.node), end.outward, bundle.clearance() * (1 - 1e-5), subject.extent) -
              bundle.cover) {}

    /// By bond, for the pull that is shortest of room.
    std::optional<Anchoring> bonded(Anchor kind) const {
        constexpr std::array names{"straight", "hooked", "headed"};
        constexpr std::array efforts{0, 1, 3};
        std::optional<Anchoring> worst;
        double overrun = std::min(end_.back, beyond_);
        for (const BarEnd::Pull& pull : end_.pulls) {
            const auto length = length_for(kind, pull);
            if (!length) {
                return std::nullopt;
            }
            const auto index = static_cast<std::size_t>(kind);
            const Anchoring anchoring{.anchorage = {names[index], length->value, room_for(pull), true},
                                      .rule = *length,
                                      .effort = efforts[index],
                                      .bent = kind == Anchor::hooked ? hook_length() : 0,
                                      .force = pull.force};
            overrun = std::max(overrun, length->value - pull.distance);
            if (!worst || anchoring.utilisation() > worst->utilisation()) {
                worst = anchoring;
            }
        }
        if (worst) {
            worst->overrun = overrun;
        }
        return worst;
    }

    /// A hook turns to either side in the member's plane.
    bool has_room_to_hook(double overrun) const {
        const double height = subject_.provisions->hook(bundle_.diameter).mandrel + 2 * bundle_.diameter;
        const Vec2 tip = subject_.at(end_.node) + overrun * end_.outward;
        const Vec2 aside = left_of(end_.outward);
        return std::max(reach(faces_, tip, aside, subject_.extent), reach(faces_, tip, -aside, subject_.extent)) >=
               bundle_.height / 2 - bundle_.diameter + height + bundle_.cover;
    }

    std::optional<Anchoring> looped(const Bundle& chord) const {
        const codes::Limit thickest = subject_.provisions->thickest_stirrup();
        if (bundle_.diameter > std::min(thickest.value, chord.diameter) * (1 + 1e-9) || end_.pulls.size() > 1) {
            return std::nullopt;
        }
        const double round_chord = chord.height / 2 + bundle_.diameter;
        return Anchoring{.anchorage = {"looped", round_chord, std::max(beyond_, 0.0), true},
                         .rule = thickest,
                         .effort = 1,
                         .overrun = round_chord,
                         .bent = hook_length(),
                         .force = end_.pulls.front().force};
    }

    /// Across the whole thickness, at the back of the zone. Bond takes what it can of larger pulls further in.
    Anchoring plate() const {
        double force = end_.pulls.front().force;
        for (std::size_t i = 1; i < end_.pulls.size(); ++i) {
            const BarEnd::Pull& pull = end_.pulls[i];
            const auto length = length_for(Anchor::straight, pull);
            force = std::max(force, pull.force * (1 - (length ? pull.distance / length->value : 0)));
        }
        const Vec2 seat = subject_.at(end_.node) + end_.back * end_.outward;
        const Vec2 aside = left_of(end_.outward);
        const double room = subject_.concrete.contains(seat, subject_.tolerance)
                                ? 2 * std::min(reach(faces_, seat, aside, subject_.extent),
                                               reach(faces_, seat, -aside, subject_.extent))
                                : 0;
        const double height = std::max(force / (end_.bearing.value * subject_.thickness), bundle_.height);
        return {.anchorage = {"plate", height, room, true},
                .rule = end_.bearing,
                .effort = 5,
                .overrun = end_.back,
                .force = force};
    }

    /// Straight on for the whole length, in concrete that is not described.
    Anchoring unchecked(const std::string& kind, bool counts_zone) const {
        Anchoring anchoring{.anchorage = {.kind = kind}};
        for (const BarEnd::Pull& pull : end_.pulls) {
            const auto length = length_for(Anchor::straight, pull);
            const double needed = length ? length->value : 0;
            const bool is_first = &pull == &end_.pulls.front();
            const double overrun = needed - (counts_zone || !is_first ? pull.distance : 0);
            if (is_first || overrun > anchoring.overrun) {
                anchoring.anchorage.needed = needed;
                anchoring.overrun = std::max(overrun, 0.0);
            }
        }
        return anchoring;
    }

private:
    double room_for(const BarEnd::Pull& pull) const { return std::max(pull.distance + beyond_, 0.0); }

    std::optional<codes::Limit> length_for(Anchor kind, const BarEnd::Pull& pull) const {
        const double clamped_length = std::max(room_for(pull), end_.plate_length);
        return subject_.provisions->anchorage_length(
            kind, {.diameter = bundle_.diameter,
                   .stress = pull.force / bundle_.area(),
                   .face_cover = face_cover_,
                   .side_cover = bundle_.side_cover,
                   .clear_spacing = bundle_.clear_spacing,
                   .pressure = end_.clamping > 0 ? end_.clamping / clamped_length : 0,
                   .slope = angle_between_lines(end_.outward, {1, 0}) - 1e-9,
                   .concrete_below = end_.concrete_below + bundle_.height / 2,
                   .concrete_above = end_.concrete_above - bundle_.height / 2});
    }

    /// The half turn and the tail, less what the straight part already counts.
    double hook_length() const {
        const auto [mandrel, tail] = subject_.provisions->hook(bundle_.diameter);
        return std::numbers::pi * (mandrel + bundle_.diameter) / 2 + tail - (mandrel / 2 + bundle_.diameter);
    }

    const Subject& subject_;
    const BarEnd& end_;
    const Bundle& bundle_;
    const Faces& faces_;
    double face_cover_;
    double beyond_;  ///< From the node to where the bars must stop.
};

bool works(const std::optional<Anchoring>& anchoring) {
    return anchoring && anchoring->utilisation() <= 1;
}

}  // namespace

double Anchoring::utilisation() const {
    return anchorage.is_checked ? Check{.demand = anchorage.needed, .capacity = anchorage.available}.utilisation() : 0;
}

Anchoring anchor(const Subject& subject, const BarEnd& end, const Bundle& bundle, double clearance,
                 const std::optional<Bundle>& chord) {
    const Options options(subject, end, bundle, clearance);
    switch (end.setting) {
        case BarEnd::Setting::support:
            return options.unchecked("continued", false);
        case BarEnd::Setting::unknown:
            return options.unchecked("straight", true);
        case BarEnd::Setting::plate:
            return {.anchorage = {.kind = "welded"}, .force = end.pulls.front().force};
        case BarEnd::Setting::concrete:
            break;
    }
    if (const auto straight = options.bonded(Anchor::straight); works(straight)) {
        return *straight;
    }
    if (const auto hooked = options.bonded(Anchor::hooked);
        works(hooked) && options.has_room_to_hook(hooked->overrun)) {
        return *hooked;
    }
    if (const auto looped = chord ? options.looped(*chord) : std::nullopt; works(looped)) {
        return *looped;
    }
    if (const auto headed = options.bonded(Anchor::headed); works(headed)) {
        return *headed;
    }
    return options.plate();
}

void report_anchoring(const Subject& subject, const BarEnd& end, const Anchoring& anchoring, const std::string& mark,
                      Verdict& verdict) {
    const Wording& say = subject.say;
    const auto& [kind, needed, available, is_checked] = anchoring.anchorage;
    if (kind == "welded") {
        verdict.warnings.push_back(
            fmt::format("bars {} are welded to a plate at node {} for {}: the welds are not designed", mark,
                        say.node(end.node), say.force(anchoring.force)));
    }
    if (!is_checked) {
        return;
    }
    const bool is_plate = kind == "plate";
    if (is_plate) {
        verdict.warnings.push_back(fmt::format(
            "bars {} have no room to anchor by bond at node {}, and end on a plate {} by {}: its thickness, its welds "
            "and its protection from corrosion are not designed",
            mark, say.node(end.node), say.length(needed), say.length(subject.thickness)));
    }
    const std::string formula = is_plate
                                    ? "T/(σ t) ≤ the height that fits behind the node; σ = " + anchoring.rule.formula
                                : kind == "looped" ? anchoring.rule.formula + ", with room to pass round the chord"
                                                   : anchoring.rule.formula;
    record(verdict, {Topic::anchorage, end.member, end.node, is_plate && available > 0},
           {.name = fmt::format("anchorage of {} at node {} ({})", mark, say.node(end.node), kind),
            .clause = anchoring.rule.clause,
            .recalled = anchoring.rule.recalled,
            .formula = formula,
            .numbers = fmt::format("{} for {} against {}", say.length(needed), say.force(anchoring.force),
                                   say.length(available)),
            .quantity = Quantity::length,
            .demand = needed,
            .capacity = available,
            .remedy = "move the node away from the face, or let the concrete run further beyond it"});
}

}  // namespace biela::verifier
