#pragma once

#include "frame/structure.hpp"

namespace biela::frame {

/// A force spread evenly along part of a member; a point load where the part has no length.
struct Piece {
    std::size_t member = 0;
    Interval part;
    Point force;  ///< The total.

    double centre() const { return (part.low + part.high) / 2; }
};

/// Those of a load that does not travel.
std::vector<Piece> pieces_of(const Structure& structure, const Load& load);

/// The moment at one point of a simple span under a unit load at another. It is also how far the one sinks below the
/// chord when a hinge at the other turns by a unit.
inline double influence(const Span& span, double one, double other) {
    return std::min(one, other) * (span.length - std::max(one, other)) / span.length;
}

/// The moment that the piece would cause if its member were simply supported.
double free_moment(const Span& span, const Piece& piece, double distance);

/// The turn of each end of that simple span, times EI.
std::array<double, 2> free_turns(const Span& span, const Piece& piece);

/// Two points which, each standing for half the part, integrate a cubic exactly.
inline std::array<double, 2> gauss_points(const Interval& part) {
    const double offset = (part.high - part.low) / std::sqrt(12.0);
    return {(part.low + part.high) / 2 - offset, (part.low + part.high) / 2 + offset};
}

}  // namespace biela::frame
