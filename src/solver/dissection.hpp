#pragma once

#include "kernels/front_tree.hpp"
#include "kernels/plate_solver.hpp"

namespace biela::solver {

/// Nested dissection: halves the mesh again and again, down to single elements, by straight cuts through few nodes.
kernels::FrontTree dissect(const kernels::PlateSystem& system);

}  // namespace biela::solver
