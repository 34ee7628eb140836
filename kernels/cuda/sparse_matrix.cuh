#pragma once

#include <vector>

#include "kernels/cuda/cuda_backend.cuh"

namespace biela::kernels::cuda {

/// A square matrix in compressed rows on the device, assembled there from terms that add up.
/// Each entry gathers its own terms in their given order, so assembly needs no atomics and repeats bit for bit.
class SparseMatrix {
public:
    /// Finds the pattern of `size` × `size` blocks, each `width` × `width`.
    /// Term t is such a block, stored by columns, and belongs to (`rows[t]`, `columns[t]`).
    SparseMatrix(CudaBackend& backend, int size, const std::vector<int>& rows, const std::vector<int>& columns,
                 int width = 1);

    /// What one keeps of the device's memory, if its terms fall on that many blocks.
    static double bytes(double size, double terms, double blocks, int width);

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
    int width_;
    Buffer<int> row_starts_;
    Buffer<int> columns_;
    Buffer<double> values_;
    Buffer<int> first_blocks_;  ///< Of each row of blocks.
    Buffer<int> block_rows_;
    Buffer<int> term_order_;   ///< The terms, sorted by block.
    Buffer<int> term_starts_;  ///< Where each block's begin there.
};

}  // namespace biela::kernels::cuda
