#pragma once

#include <array>
#include <cstdint>

#include "kernels/common/portable.hpp"

namespace biela::kernels {

using Offset = std::int64_t;

/// A node, or the cell that has it as its low corner.
struct Site {
    int x = 0;
    int y = 0;
    int z = 0;
};

/// How fields lie in memory: [z][y][component][x], with rows padded to `pitch`.
///
/// Cells take the nodes' layout. The cells past the last, the padding, and all that is outside the body hold zero,
/// so kernels read across edges with no branch.
struct Lattice {
    int dimension = 2;
    std::array<int, 3> cells{};  ///< `cells[2]` is 0 in 2D.
    int pitch = 0;               ///< At least two more than the nodes of a row.

    BIELA_INLINE int rows() const { return cells[1] + 1; }
    BIELA_INLINE int planes() const { return cells[2] + 1; }

    BIELA_INLINE Offset row_stride(int components = 1) const { return Offset{pitch} * components; }
    BIELA_INLINE Offset plane_stride(int components = 1) const { return row_stride(components) * rows(); }

    /// Of the first component; the next is `pitch` further on.
    BIELA_INLINE Offset offset(const Site& at, int components = 1) const {
        return (Offset{at.z} * rows() + at.y) * row_stride(components) + at.x;
    }

    /// The values of a field, with the slack that reads of the last sites' neighbours run into.
    Offset size(int components = 1) const {
        return plane_stride(components) * (planes() + dimension - 2) + row_stride(components + 2);
    }
};

/// A box of sites, from `low` up to but not including `high`. Its x range is in whole vectors.
struct Block {
    Site low;
    Site high;
};

/// Lamé's constants for a unit modulus. In 2D, `lambda` is that of plane stress.
struct Lame {
    double lambda = 0;
    double mu = 0;
};

inline Lame unit_lame(int dimension, double poisson) {
    const double confinement = dimension == 3 ? 1 - 2 * poisson : 1 - poisson;
    return {.lambda = poisson / ((1 + poisson) * confinement), .mu = 0.5 / (1 + poisson)};
}

/// The moments of the modulus that fix a coarse cell's stiffness: all up to degree 2 in each axis and 2(d − 1) in all.
BIELA_INLINE constexpr int moment_count(int dimension) {
    return dimension == 3 ? 23 : 6;
}

/// The stiffness of one multigrid level. Its pointers, like all in an operation, are into the back end's memory.
struct Level {
    Lattice lattice;
    Lame lame;
    /// The finest level has one modulus a cell, and one inverse diagonal a node, whose lowest bits tell which
    /// components are free. A coarse one has `moment_count` moments a cell, and an inverse diagonal a component.
    bool is_finest = true;
    float* stiffness = nullptr;
    float* inverse_diagonal = nullptr;
};

/// What an operation adds up over its sites.
template <class V>
struct Totals {
    V first;
    V second;
    V peak;  ///< The largest of values that are never negative.
};

}  // namespace biela::kernels
