#pragma once

#include <array>
#include <cstdint>

#include "biela/geometry/polygon.hpp"

namespace biela::geometry {

using Index3 = std::array<int, 3>;

/// A box of equal squares or cubes. Cells and nodes are numbered with x running fastest, then y, then z.
struct Grid {
    int dimension = 2;
    Index3 cells{1, 1, 1};  ///< `cells[2]` is 1 in 2D.
    Vec3 origin{};          ///< The low corner, m.
    double size = 1;        ///< A cell's edge, m.

    Index3 nodes() const { return {cells[0] + 1, cells[1] + 1, dimension == 3 ? cells[2] + 1 : 1}; }
    std::int64_t cell_count() const { return std::int64_t{cells[0]} * cells[1] * cells[2]; }
    std::int64_t node_count() const { return std::int64_t{nodes()[0]} * nodes()[1] * nodes()[2]; }

    std::int64_t cell_number(const Index3& at) const {
        return (std::int64_t{at[2]} * cells[1] + at[1]) * cells[0] + at[0];
    }
    std::int64_t node_number(const Index3& at) const {
        return (std::int64_t{at[2]} * (cells[1] + 1) + at[1]) * (cells[0] + 1) + at[0];
    }
    Vec3 position(const Index3& node) const {
        return {origin[0] + size * node[0], origin[1] + size * node[1], origin[2] + size * node[2]};
    }
};

}  // namespace biela::geometry
