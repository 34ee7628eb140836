#pragma once

#include "biela/codes/slab_rules.hpp"
#include "slab/plan.hpp"

namespace biela::slab {

/// A column, or the drop panel round it.
struct LoadedArea {
    Point centre;
    Point first{1, 0};  ///< The direction of its first side.
    Vec2 size{};
    bool is_round = false;

    Point way(std::size_t axis) const { return axis == 0 ? first : left_of(first); }
};

/// A control perimeter, less what lies off the slab or behind an opening.
struct Perimeter {
    std::vector<Line> pieces;
    /// Along each axis: 1 or −1 where it runs out to the slab's edge on that side alone, else 0.
    std::array<int, 2> open_towards{};
    int free_sides = 0;
    double overhang = HUGE_VAL;  ///< The least distance from a face to an edge that it runs out to.

    double length() const;
};

/// The shortest at that distance: closed, or running straight out to the nearest edges.
Perimeter perimeter_round(const Plan& plan, const LoadedArea& area, double distance, bool has_square_corners,
                          double opening_reach);

/// The greatest shear stress on it times the effective depth. `moment` is about the area's centre, along its axes.
double shear_flow(const Perimeter& perimeter, const LoadedArea& area, const codes::PunchingRules& rules, double depth,
                  double force, const Vec2& moment);

}  // namespace biela::slab
