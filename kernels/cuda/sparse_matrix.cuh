#pragma once

#include <vector>

#include "kernels/cuda/cuda_backend.cuh"

namespace biela::kernels::cuda {

/// A square matrix in compressed rows on the device, assembled there from terms that add up.
/// Each entry gathers its own terms in their given order, so assembly needs no atomics and repeats bit for bit.
class SparseMatrix {
public:
    /// Finds the pattern. Term t belongs to entry (`rows[t]`, `columns[t]`).
    SparseMatrix(CudaBackend& backend, int size, const std::vector<int>& rows, const std::vector<int>& columns);

    /// `terms` is on the device.
    void assemble(const double* terms) const;

    CudaBackend& backend() const { return backend_; }
    int size() const { return static_cast<int>(row_starts_.size() - 1); }
    Offset entry_count() const { return values_.size(); }
    int* row_starts() const { return row_starts_.data(); }
    int* columns() const { return columns_.data(); }
    double* values() const { return values_.data(); }

private:
    CudaBackend& backend_;
    Buffer<int> row_starts_;
    Buffer<int> columns_;
    Buffer<double> values_;
    Buffer<int> term_order_;   ///< The terms, sorted by entry.
    Buffer<int> term_starts_;  ///< Where each entry's begin there.
};

/// Conjugate gradients with Jacobi's preconditioner, in double precision, from zero. The vectors are on the device.
/// Returns the iterations. Throws `RunError` unless the true residual, over the norm of `rhs`, reaches `tolerance`.
int solve_by_cg(const SparseMatrix& matrix, const double* rhs, double* solution, double tolerance, int max_iterations);

}  // namespace biela::kernels::cuda
