#pragma once

#include <memory>

#include "kernels/backend.hpp"

namespace biela::kernels::cpu {

/// Assembles the coarsest level and factors it, in double precision.
std::unique_ptr<DirectSolver> make_sparse_cholesky(CoarsestSystem system);

}  // namespace biela::kernels::cpu
