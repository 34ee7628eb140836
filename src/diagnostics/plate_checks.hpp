#pragma once

#include "kernels/plate_solver.hpp"

namespace biela::diagnostics {

/// Each is the worst `reference::mismatch` of one component, so that small ones count as much as large ones.
struct PlateErrors {
    double motion = 0;
    double resultants = 0;
};

/// Against a matrix assembled plainly over the free motions alone, and solved by Eigen.
PlateErrors plate_errors(const kernels::PlateSystem& system, const std::vector<double>& load,
                         const kernels::PlateSolution& found);

}  // namespace biela::diagnostics
