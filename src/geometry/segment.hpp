#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>

#include "biela/geometry/polygon.hpp"

namespace biela::geometry {

struct Segment {
    Vec2 from{};
    Vec2 to{};

    Vec2 span() const { return {to[0] - from[0], to[1] - from[1]}; }
    double length() const { return std::hypot(span()[0], span()[1]); }
    Vec2 direction() const { return {span()[0] / length(), span()[1] / length()}; }
    Vec2 at(double fraction) const { return {from[0] + fraction * span()[0], from[1] + fraction * span()[1]}; }

    /// Twice the signed area that `point` makes with the segment: positive on its left.
    double side(const Vec2& point) const { return span()[0] * (point[1] - from[1]) - span()[1] * (point[0] - from[0]); }

    double nearest_fraction(const Vec2& point) const {
        const Vec2 along = span();
        const double squared = along[0] * along[0] + along[1] * along[1];
        const double reach = (point[0] - from[0]) * along[0] + (point[1] - from[1]) * along[1];
        return squared > 0 ? std::clamp(reach / squared, 0.0, 1.0) : 0.0;
    }

    double distance(const Vec2& point) const {
        const Vec2 nearest = at(nearest_fraction(point));
        return std::hypot(point[0] - nearest[0], point[1] - nearest[1]);
    }

    Box2 bounds() const {
        return {{std::min(from[0], to[0]), std::min(from[1], to[1])},
                {std::max(from[0], to[0]), std::max(from[1], to[1])}};
    }

    /// How far along this segment `other` passes from one side of it to the other.
    std::optional<double> crossing(const Segment& other) const {
        const auto opposite = [](double a, double b) { return (a < 0 && b > 0) || (a > 0 && b < 0); };
        const double start = other.side(from);
        const double end = other.side(to);
        if (opposite(start, end) && opposite(side(other.from), side(other.to))) {
            return start / (start - end);
        }
        return std::nullopt;
    }
};

inline Segment edge(const Polygon& polygon, std::size_t index) {
    return {polygon[index], polygon[index + 1 == polygon.size() ? 0 : index + 1]};
}

inline bool overlap(const Box2& a, const Box2& b, double margin = 0) {
    return a.low[0] <= b.high[0] + margin && b.low[0] <= a.high[0] + margin && a.low[1] <= b.high[1] + margin &&
           b.low[1] <= a.high[1] + margin;
}

/// Points closer than this are one point: it is well above what a change of units does to a coordinate.
inline double resolution(const Polygon& polygon) {
    const Box2 box = bounds(polygon);
    const double extent = std::max(box.high[0] - box.low[0], box.high[1] - box.low[1]);
    const double farthest = std::max({-box.low[0], -box.low[1], box.high[0], box.high[1]});
    return std::max(1e-11 * extent, 1e-14 * farthest);
}

}  // namespace biela::geometry
