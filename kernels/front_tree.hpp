#pragma once

#include <vector>

#include "kernels/common/lattice.hpp"
#include "kernels/common/plate_element.hpp"

namespace biela::kernels {

/// A dense matrix over some nodes: an element's, or the sum of what its two children leave.
/// Its first nodes, the pivots, belong to no element outside its subtree, and it eliminates them.
struct Front {
    int first_slot = 0;
    int node_count = 0;
    int pivot_count = 0;
    int element = -1;  ///< Only a leaf has one.
    int children[2] = {-1, -1};
    Offset factor_start = 0;     ///< Of the pivots' columns, stored row by row.
    Offset remainder_start = 0;  ///< Of the packed lower triangle of the other columns, among those of its tier.

    BIELA_INLINE int size() const { return plate::unknowns * node_count; }
    BIELA_INLINE int pivot_size() const { return plate::unknowns * pivot_count; }
    /// Of its first unknown, in a vector that has values for every slot.
    BIELA_INLINE Offset vector_start() const { return Offset{plate::unknowns} * first_slot; }
};

/// One node of one front.
struct FrontSlot {
    int front = 0;
    int node = 0;
    /// Its slot in each child that has it. In a leaf, the first is its number in the element.
    int sources[2] = {-1, -1};
};

/// The order of a multifrontal elimination. A tier is the fronts of one depth, which do not depend on each other.
struct FrontTree {
    std::vector<Front> fronts;  ///< Tier by tier from the root; in a tier, those with most pivots first.
    std::vector<FrontSlot> slots;
    std::vector<int> first_fronts;  ///< One a tier, and then the count.
    Offset factor_size = 0;
    Offset remainder_size = 0;  ///< Of the tier that has most.
};

}  // namespace biela::kernels
