#pragma once

#include <memory>

#include "kernels/front_tree.hpp"
#include "kernels/plate_solver.hpp"

namespace biela::kernels::cuda {

std::unique_ptr<PlateSolver> make_plate_solver(int device, const PlateSystem& system, const FrontTree& tree);

double plate_solver_bytes(const PlateSystem& system, const FrontTree& tree);

}  // namespace biela::kernels::cuda
