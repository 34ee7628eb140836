#pragma once

#include <vector>

#include "kernels/cuda/cuda_backend.cuh"
#include "kernels/front_tree.hpp"

namespace biela::kernels::cuda {

/// Where the forces on node `row` of an element, for a unit motion of node `column`, begin among all elements' terms.
/// The 5 × 5 block there is stored by columns.
BIELA_INLINE Offset block_start(Offset element, int row, int column) {
    return ((element * plate::nodes + row) * plate::nodes + column) * plate::unknowns * plate::unknowns;
}

/// A multifrontal Cholesky factorization of a sum of element matrices, in double precision.
///
/// Of a front [A Bᵀ; B C] with A = L Lᵀ, it keeps M = [L⁻¹; −B A⁻¹] and passes C − B A⁻¹ Bᵀ up. Substitution is then a
/// product with M on the way up the tree and one with Mᵀ on the way down, with no chain of steps inside a front.
class FrontalCholesky {
public:
    /// `terms` is on the device, and is not kept. A sum that is not positive definite gives solutions of NaNs.
    FrontalCholesky(CudaBackend& backend, const FrontTree& tree, const double* terms);

    /// Both are on the device.
    void solve(const double* rhs, double* solution) const;

    static double bytes_kept(const FrontTree& tree);
    /// What it takes besides, while it is made.
    static double bytes_borrowed(const FrontTree& tree);

    /// The unknowns of consecutive fronts, as places in a vector that has values for every slot.
    struct Range {
        Offset first;
        Offset count;
    };

private:
    void factor(const FrontTree& tree, const double* terms) const;

    CudaBackend& backend_;
    std::vector<Range> tiers_;
    Buffer<Front> fronts_;
    Buffer<FrontSlot> slots_;
    Buffer<double> factor_;
    Buffer<double> gathered_;  ///< Each front's right-hand side.
    Buffer<double> reduced_;   ///< The same after its elimination.
};

}  // namespace biela::kernels::cuda
