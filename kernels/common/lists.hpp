#pragma once

#include "kernels/common/solver_operations.hpp"

/// What the operations on lists do with one entry.
namespace biela::kernels {

BIELA_INLINE float row_product(const SparseRows& matrix, Offset row, const float* in) {
    float sum = 0;
    for (Offset entry = matrix.starts[row]; entry < matrix.starts[row + 1]; ++entry) {
        sum += matrix.values[entry] * in[matrix.columns[entry]];
    }
    return sum;
}

BIELA_INLINE void evaluate_entry(const AddLoad& op, Offset entry, Totals<double>& totals) {
    const Offset i = op.offsets[entry];
    op.high[i] = static_cast<float>(op.forces[entry] + op.high[i] + op.low[i]);
    totals.first += op.forces[entry] * op.solution[i];
}

BIELA_INLINE void evaluate_entry(const SparseProduct& op, Offset row, Totals<double>& /*totals*/) {
    op.out[row] = row_product(op.matrix, row, op.in);
}

BIELA_INLINE void evaluate_entry(const SubtractSprings& op, Offset row, Totals<double>& /*totals*/) {
    const Offset i = op.offsets[row];
    const float factor = op.inverse_diagonal != nullptr ? op.weight * op.inverse_diagonal[i] : 1.0F;
    op.out[i] -= factor * row_product(op.springs, row, op.in);
}

BIELA_INLINE void evaluate_entry(const BoundSprings& op, Offset row, Totals<double>& /*totals*/) {
    float bound = 1 / op.inverse_diagonal[op.offsets[row]];
    for (Offset entry = op.springs.starts[row]; entry < op.springs.starts[row + 1]; ++entry) {
        bound += op.springs.values[entry];
    }
    op.inverse_diagonal[op.offsets[row]] = 1 / bound;
}

}  // namespace biela::kernels
