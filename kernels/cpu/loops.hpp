#pragma once

#include "kernels/backend.hpp"

/// The CPU's loops, each compiled for every instruction set and chosen at run time.
namespace biela::kernels::cpu {

/// One thread's share of a block: the planes from `first` up to `last`.
struct Share {
    Block block;
    int first = 0;
    int last = 0;
    Totals<double>* totals = nullptr;  ///< One for each of its planes, or null.
};

void sweep_share(const Share& share, const Level& level, const Sweep& operation);
void visit_share(const Share& share, const Lattice& lattice, const SiteOperation& operation);
void blur_share(const Share& share, const Lattice& lattice, const Cone& cone, const float* in, float* out);

/// The floats in a vector of the instruction set in use, and that set's name.
int float_lanes();
const char* instruction_set();

}  // namespace biela::kernels::cpu
