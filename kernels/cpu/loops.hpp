#pragma once

#include "kernels/cpu/planes.hpp"

/// The CPU's loops, each compiled for every instruction set and chosen at run time.
namespace biela::kernels::cpu {

void sweep_share(const Share& share, const Level& level, const Sweep& operation);
void visit_share(const Share& share, const Lattice& lattice, const SiteOperation& operation);
void blur_share(const Share& share, const Lattice& lattice, const Cone& cone, const float* in, float* out);

/// The floats in a vector of the instruction set in use, and that set's name.
int float_lanes();
const char* instruction_set();

}  // namespace biela::kernels::cpu
