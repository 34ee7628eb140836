#pragma once

#include <functional>

#include "kernels/cuda/sparse_matrix.cuh"

namespace biela::kernels::cuda {

/// Preconditioned conjugate gradients on an assembled matrix, in double precision. Every vector is on the device.
class ConjugateGradients {
public:
    using Preconditioner = std::function<void(const double* residual, double* out)>;

    struct Outcome {
        int iterations = 0;
        double residual = 0;  ///< The true one, over the norm of the right-hand side. It may not be a number.
    };

    static constexpr int vector_count = 4;

    /// The matrix must outlive it.
    ConjugateGradients(const SparseMatrix& matrix, Preconditioner precondition);

    /// Starts from zero, and allocates nothing. Stops early when rounding keeps the residual from falling.
    Outcome solve(const double* rhs, double* solution, double tolerance, int max_iterations) const;

private:
    CudaBackend& backend_;
    Buffer<double> residual_;
    Buffer<double> preconditioned_;
    Buffer<double> direction_;
    Buffer<double> image_;
    Buffer<Totals<double>> totals_;
    Preconditioner precondition_;
    std::function<void()> multiply_;  ///< image = matrix direction.
};

}  // namespace biela::kernels::cuda
