#pragma once

#include "biela/continuum/model.hpp"

namespace biela::continuum {

/// What an analysis needs beside the solver.
struct Workload {
    int solves = 1;        ///< Loads whose displacements are kept.
    int design_loads = 1;  ///< Those among them that get fields.
    int cell_fields = 0;   ///< Of an optimizer.
};

/// Bytes at the peak of a run, estimated. Throws `InputError` if the machine has fewer.
double require_memory(const Model& model, const Workload& workload);

}  // namespace biela::continuum
