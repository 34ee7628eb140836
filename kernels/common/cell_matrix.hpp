#pragma once

#include "kernels/common/scalar.hpp"

namespace biela::kernels::scalar {

/// The forces, by component and corner, that a unit displacement of one corner's component causes in a cell.
template <int Dim, bool Finest>
BIELA_INLINE Modes<Dim, double> cell_matrix_column(const Level& level, const Site& cell, int component, int corner) {
    Modes<Dim, double> u;
    BIELA_UNROLL
    for (int c = 0; c < Dim; ++c) {
        BIELA_UNROLL
        for (int mode = 0; mode < (1 << Dim); ++mode) {
            const int flips = mode & ~corner;
            u[c][mode] = c != component ? 0 : 1 - 2 * ((flips ^ flips >> 1 ^ flips >> 2) & 1);
        }
    }
    auto force = cell_forces<Dim, Finest>(level, cell, u, modal_stiffness<Dim, double>(level.lame));
    BIELA_UNROLL
    for (int n = 0; n < Dim * Dim; ++n) {
        to_corners_along(1 << n % Dim, force[n / Dim]);
    }
    return force;
}

}  // namespace biela::kernels::scalar
