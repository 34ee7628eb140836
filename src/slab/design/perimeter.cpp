#include "slab/design/perimeter.hpp"

#include <algorithm>
#include <numbers>

namespace biela::slab {
namespace {

/// Sides count anticlockwise from the one that faces the first axis.
Point outward(const LoadedArea& area, std::size_t side) {
    return (side < 2 ? 1.0 : -1.0) * area.way(side % 2);
}

/// A rectangle with its sides at `reaches` from the centre, grown by `radius`.
std::vector<Line> loop_of(const LoadedArea& area, const std::array<double, 4>& reaches, double radius) {
    const int steps = radius > 0 ? 24 : 0;
    Polygon corners;
    for (std::size_t side = 0; side < 4; ++side) {
        const Point here = outward(area, side);
        const Point next = outward(area, (side + 1) % 4);
        for (int step = 0; step <= steps; ++step) {
            const double turn = std::numbers::pi / 2 * step / std::max(steps, 1);
            corners.push_back(vec_of(area.centre + (reaches[side] + radius * std::cos(turn)) * here +
                                     (reaches[(side + 1) % 4] + radius * std::sin(turn)) * next));
        }
    }
    return sides_of(corners);
}

std::vector<Line> on_slab(const Plan& plan, const std::vector<Line>& loop) {
    std::vector<Line> pieces;
    for (const Line& line : loop) {
        const std::vector<double> cuts = geometry::cuts_along(line, plan.body.faces());
        for (std::size_t n = 1; n < cuts.size(); ++n) {
            const Line piece{line.at(cuts[n - 1]), line.at(cuts[n])};
            if (piece.length() > plan.body.resolution() && plan.body.clearance(piece.at(0.5)) > 0) {
                pieces.push_back(piece);
            }
        }
    }
    return pieces;
}

/// Less what lies between the tangents from the area's centre to any opening within reach of its faces.
std::vector<Line> unshadowed(const Plan& plan, const LoadedArea& area, const std::vector<Line>& pieces, double reach) {
    const double radius = std::hypot(area.size[0], area.is_round ? 0 : area.size[1]) / 2;
    std::vector<Line> blinds;
    std::vector<Line> tangents;
    const auto ray_through = [&](const Point& point) {
        return Line{area.centre, area.centre + 1e3 * (radius + reach) * unit(point - area.centre)};
    };
    for (const Polygon& opening : plan.model.shape.openings) {
        const std::vector<Line> sides = sides_of(opening);
        if (std::any_of(sides.begin(), sides.end(),
                        [&](const Line& side) { return side.distance(area.centre) <= radius + reach; })) {
            blinds.insert(blinds.end(), sides.begin(), sides.end());
        }
    }
    tangents.reserve(blinds.size());
    for (const Line& blind : blinds) {
        tangents.push_back(ray_through(blind.from));
    }
    std::vector<Line> kept;
    for (const Line& line : pieces) {
        const std::vector<double> cuts = geometry::cuts_along(line, tangents);
        for (std::size_t n = 1; n < cuts.size(); ++n) {
            const Line piece{line.at(cuts[n - 1]), line.at(cuts[n])};
            if (cuts[n] > cuts[n - 1] && geometry::cuts_along(ray_through(piece.at(0.5)), blinds).size() == 2) {
                kept.push_back(piece);
            }
        }
    }
    return kept;
}

/// The pieces' ends, as distances along an axis from the area's centre, and their lengths.
struct Spread {
    struct Piece {
        double from = 0;
        double to = 0;
        double length = 0;
    };

    Spread(const std::vector<Line>& lines, const LoadedArea& area, std::size_t axis) {
        double length = 0;
        for (const Line& line : lines) {
            pieces.push_back({dot(line.from - area.centre, area.way(axis)), dot(line.to - area.centre, area.way(axis)),
                              line.length()});
            centroid += line.length() * (pieces.back().from + pieces.back().to) / 2;
            length += line.length();
        }
        centroid /= length;
    }

    /// ∫ |e| dl about the centroid.
    double plastic_modulus() const {
        double sum = 0;
        for (const auto& [from, to, length] : pieces) {
            const double a = from - centroid;
            const double b = to - centroid;
            sum += length * (a * b >= 0 ? std::abs(a + b) / 2 : (a * a + b * b) / (2 * std::abs(a - b)));
        }
        return sum;
    }

    /// ACI's Jc over d.
    double polar_inertia(double depth) const {
        double sum = 0;
        for (const auto& [from, to, length] : pieces) {
            const double a = from - centroid;
            const double b = to - centroid;
            sum += length * (a * a + a * b + b * b) / 3 + depth * depth / 12 * (a - b) * (a - b) / length;
        }
        return sum;
    }

    double extent() const {
        Interval range{HUGE_VAL, -HUGE_VAL};
        for (const Piece& piece : pieces) {
            range = {std::min({range.low, piece.from, piece.to}), std::max({range.high, piece.from, piece.to})};
        }
        return range.high - range.low;
    }

    std::vector<Piece> pieces;
    double centroid = 0;
};

/// ACI 8.4.4.2.
double linear_shear_flow(const Perimeter& perimeter, const LoadedArea& area, double depth, double force,
                         const Vec2& moment) {
    const std::array spreads{Spread(perimeter.pieces, area, 0), Spread(perimeter.pieces, area, 1)};
    Vec2 slopes{};
    for (const std::size_t axis : {0, 1}) {
        const double by_shear = 1 - 1 / (1 + 2.0 / 3 * std::sqrt(spreads[axis].extent() / spreads[1 - axis].extent()));
        const double inertia = spreads[axis].polar_inertia(depth);
        slopes[axis] = inertia > 0 ? by_shear * (moment[axis] - force * spreads[axis].centroid) / inertia : 0;
    }
    double most = 0;
    for (std::size_t n = 0; n < perimeter.pieces.size(); ++n) {
        for (const auto end : {&Spread::Piece::from, &Spread::Piece::to}) {
            const auto share = [&](std::size_t axis) {
                return slopes[axis] * (spreads[axis].pieces[n].*end - spreads[axis].centroid);
            };
            most = std::max(most, std::abs(force / perimeter.length() + share(0) + share(1)));
        }
    }
    return most;
}

/// At an edge, the legs count only as far as 1.5 d or half the column's side. Eurocode 2, figure 6.20; NBR 19.5.2.3.
Perimeter reduced(Perimeter perimeter, const LoadedArea& area, double depth) {
    for (const std::size_t axis : {0, 1}) {
        const Point towards = perimeter.open_towards[axis] * area.way(axis);
        const double limit = std::min(1.5 * depth - area.size[axis] / 2, 0.0);
        std::vector<Line> kept;
        for (const Line& line : perimeter.pieces) {
            const double from = dot(line.from - area.centre, towards) - limit;
            const double to = dot(line.to - area.centre, towards) - limit;
            if (perimeter.open_towards[axis] == 0 || std::max(from, to) <= 0) {
                kept.push_back(line);
            } else if (std::min(from, to) < 0) {
                kept.push_back({from < 0 ? line.from : line.to, line.at(from / (from - to))});
            }
        }
        perimeter.pieces = std::move(kept);
    }
    return perimeter;
}

/// The share of a moment that shear carries. Eurocode 2, table 6.1; NBR table 19.2.
double moment_share(const LoadedArea& area, std::size_t axis) {
    const double aspect = std::clamp(area.size[axis] / area.size[1 - axis], 0.5, 3.0);
    return aspect < 1 ? 0.3 + 0.3 * aspect : 0.5 + 0.1 * aspect;
}

double plastic_shear_flow(const Perimeter& perimeter, const LoadedArea& area, double depth, double force,
                          const Vec2& moment) {
    const Perimeter inner = reduced(perimeter, area, depth);
    if (inner.pieces.empty()) {
        return HUGE_VAL;
    }
    double flow = force / inner.length();
    for (const std::size_t axis : {0, 1}) {
        const Spread spread(perimeter.pieces, area, axis);
        double unbalanced = std::abs(moment[axis] - force * spread.centroid);
        // The reduced perimeter has already paid for an inward moment, as far as its own eccentricity goes.
        if (const int inward = -perimeter.open_towards[axis]; inward * moment[axis] > 0) {
            unbalanced = std::max(0.0, inward * (moment[axis] - force * Spread(inner.pieces, area, axis).centroid));
        }
        flow += unbalanced > 0 ? moment_share(area, axis) * unbalanced / spread.plastic_modulus() : 0;
    }
    return flow;
}

}  // namespace

double Perimeter::length() const {
    double sum = 0;
    for (const Line& piece : pieces) {
        sum += piece.length();
    }
    return sum;
}

Perimeter perimeter_round(const Plan& plan, const LoadedArea& area, double distance, bool has_square_corners,
                          double opening_reach) {
    const double radius = area.is_round ? area.size[0] / 2 + distance : has_square_corners ? 0 : distance;
    const double longest_leg = 2 * (area.size[0] + area.size[1]) + 7 * distance;
    std::array<double, 4> closed{};
    std::array<double, 4> open{};
    std::array<double, 4> overhangs{};
    for (std::size_t side = 0; side < 4; ++side) {
        closed[side] = area.size[side % 2] / 2 + distance - radius;
        const Line ray{area.centre - 2 * plan.tolerance * outward(area, side),
                       area.centre + longest_leg * outward(area, side)};
        // A small opening is no edge: it casts a shadow.
        const std::vector<Interval> chords = plan.chords(ray);
        const double edge = chords.empty() ? 0 : chords.back().high;
        overhangs[side] = edge * longest_leg - area.size[side % 2] / 2;
        open[side] = edge < 1 ? edge * longest_leg + 2 * (area.size[1 - side % 2] / 2 + distance) : -1;
    }
    std::optional<Perimeter> shortest;
    for (unsigned sides = 0; sides < 15; ++sides) {
        Perimeter trial;
        std::array<double, 4> reaches = closed;
        for (std::size_t side = 0; side < 4; ++side) {
            if ((sides >> side & 1U) != 0) {
                reaches[side] = open[side];
                trial.open_towards[side % 2] += side < 2 ? 1 : -1;
                ++trial.free_sides;
                trial.overhang = std::min(trial.overhang, overhangs[side]);
            }
        }
        if (*std::min_element(reaches.begin(), reaches.end()) < -0.5) {
            continue;
        }
        trial.pieces = on_slab(plan, loop_of(area, reaches, radius));
        // Where an edge cuts the closed one to the same length, it is an edge's perimeter.
        const auto rank = [&](const Perimeter& one) { return one.length() - one.free_sides * plan.tolerance; };
        if (!shortest || (!trial.pieces.empty() && rank(trial) < rank(*shortest))) {
            shortest = std::move(trial);
        }
    }
    shortest->pieces = unshadowed(plan, area, shortest->pieces, opening_reach);
    return *shortest;
}

double shear_flow(const Perimeter& perimeter, const LoadedArea& area, const codes::PunchingRules& rules, double depth,
                  double force, const Vec2& moment) {
    const double sign = force < 0 ? -1 : 1;
    const auto flow = rules.is_linear_elastic ? linear_shear_flow : plastic_shear_flow;
    const Vec2 turning{sign * moment[0], sign * moment[1]};
    const double at_an_edge = flow(perimeter, area, depth, sign * force, turning);
    // The reduced perimeter is meant for a column on the edge. Well inside it, the general rule may be used instead.
    Perimeter whole = perimeter;
    whole.open_towards = {};
    return perimeter.overhang < depth ? at_an_edge
                                      : std::min(at_an_edge, flow(whole, area, depth, sign * force, turning));
}

}  // namespace biela::slab
