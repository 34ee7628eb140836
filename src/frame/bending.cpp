#include "frame/bending.hpp"

namespace biela::frame {

std::vector<Piece> pieces_of(const Structure& structure, const Load& load) {
    std::vector<Piece> pieces;
    for (const PointForce& force : load.points) {
        const double distance = std::min(force.distance, structure.spans[force.member].length);
        pieces.push_back({force.member, {distance, distance}, point_of(force.force)});
    }
    for (const SpreadForce& force : load.spread) {
        const double length = structure.spans[force.member].length;
        const Interval given = force.between.value_or(Interval{0, length});
        pieces.push_back({force.member,
                          {std::min(given.low, length), std::min(given.high, length)},
                          (given.high - given.low) * point_of(force.per_length)});
    }
    return pieces;
}

double free_moment(const Span& span, const Piece& piece, double distance) {
    const auto [from, to] = piece.part;
    double arm = influence(span, distance, piece.centre());
    if (distance > from && distance < to) {
        arm = distance * (span.length - piece.centre()) / span.length -
              (distance - from) * (distance - from) / (2 * (to - from));
    }
    return -dot(piece.force, span.up) * arm;
}

std::array<double, 2> free_turns(const Span& span, const Piece& piece) {
    std::array<double, 2> turns{};
    for (const double near : gauss_points(piece.part)) {
        const double far = span.length - near;
        const double common = -dot(piece.force, span.up) / 2 * near * far / (6 * span.length);
        turns[0] += common * (span.length + far);
        turns[1] += common * (span.length + near);
    }
    return turns;
}

}  // namespace biela::frame
