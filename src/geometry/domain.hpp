#pragma once

#include <optional>
#include <vector>

#include "geometry/plane.hpp"

namespace biela::geometry {

/// A vertex at which the void points into the concrete.
struct Notch {
    Point at;
    Point back;   ///< Along the face that arrives here, away from the vertex.
    Point ahead;  ///< Along the face that leaves.
};

/// The concrete, known by its faces.
class Domain {
public:
    Domain() = default;
    /// `annexes` count as concrete too.
    explicit Domain(const Shape& shape, const std::vector<Polygon>& annexes = {});

    /// Each has the concrete on its left.
    const std::vector<Line>& faces() const { return faces_; }
    const std::vector<Notch>& notches() const { return notches_; }
    double resolution() const { return resolution_; }

    const Line& nearest_face(const Point& point) const;
    /// The distance to the nearest face; negative outside.
    double clearance(const Point& point) const;
    /// The least clearance along a line that lies in the concrete.
    double clearance(const Line& line) const;
    /// Whether the line stays in the concrete, or within `tolerance` of it.
    bool holds(const Line& line, double tolerance = 0) const;

private:
    std::vector<Line> faces_;
    std::vector<Notch> notches_;
    double resolution_ = 0;
};

/// How far along `line` it meets `other`, ends included. Nothing if they miss or are parallel.
std::optional<double> meeting(const Line& line, const Line& other);

/// From 0 to 1, with every place between at which one of `others` meets the line.
std::vector<double> cuts_along(const Line& line, const std::vector<Line>& others);

/// Whether the point lies within an odd number of the loops that the sides make.
bool encloses(const std::vector<Line>& sides, const Point& point);

}  // namespace biela::geometry
