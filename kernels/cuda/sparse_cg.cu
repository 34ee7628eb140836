#include <cusparse.h>

#include <memory>

#include "kernels/cuda/sparse_matrix.cuh"

namespace biela::kernels::cuda {
namespace {

void check_sparse(cusparseStatus_t status, const char* doing) {
    if (status != CUSPARSE_STATUS_SUCCESS) {
        throw RunError(std::string("cuSPARSE failed while ") + doing + ": " + cusparseGetErrorString(status));
    }
}

template <class Handle>
using Owned = std::shared_ptr<std::remove_pointer_t<Handle>>;

/// out = matrix in, for one pair of vectors. ALG2 is the algorithm that repeats bit for bit.
class Product {
public:
    Product(const SparseMatrix& matrix, double* in, double* out) {
        cusparseHandle_t handle = nullptr;
        check_sparse(cusparseCreate(&handle), "starting");
        handle_.reset(handle, cusparseDestroy);
        cusparseSpMatDescr_t description = nullptr;
        check_sparse(cusparseCreateCsr(&description, matrix.size(), matrix.size(), matrix.entry_count(),
                                       matrix.row_starts(), matrix.columns(), matrix.values(), CUSPARSE_INDEX_32I,
                                       CUSPARSE_INDEX_32I, CUSPARSE_INDEX_BASE_ZERO, CUDA_R_64F),
                     "describing a matrix");
        matrix_.reset(description, cusparseDestroySpMat);
        in_ = describe(matrix.size(), in);
        out_ = describe(matrix.size(), out);
        std::size_t bytes = 0;
        check_sparse(cusparseSpMV_bufferSize(handle, CUSPARSE_OPERATION_NON_TRANSPOSE, &one, description, in_.get(),
                                             &zero, out_.get(), CUDA_R_64F, CUSPARSE_SPMV_CSR_ALG2, &bytes),
                     "sizing its workspace");
        workspace_ = {matrix.backend(), static_cast<Offset>(bytes)};
    }

    void operator()() const {
        check_sparse(cusparseSpMV(handle_.get(), CUSPARSE_OPERATION_NON_TRANSPOSE, &one, matrix_.get(), in_.get(),
                                  &zero, out_.get(), CUDA_R_64F, CUSPARSE_SPMV_CSR_ALG2, workspace_.data()),
                     "multiplying");
    }

private:
    static Owned<cusparseDnVecDescr_t> describe(int size, double* values) {
        cusparseDnVecDescr_t description = nullptr;
        check_sparse(cusparseCreateDnVec(&description, size, values, CUDA_R_64F), "describing a vector");
        return {description, cusparseDestroyDnVec};
    }

    // On the host, as a new handle's pointer mode has it.
    static constexpr double one = 1;
    static constexpr double zero = 0;

    Owned<cusparseHandle_t> handle_;
    Owned<cusparseSpMatDescr_t> matrix_;
    Owned<cusparseDnVecDescr_t> in_;
    Owned<cusparseDnVecDescr_t> out_;
    Buffer<std::byte> workspace_;
};

struct CgVectors {
    double* solution;
    double* residual;
    double* direction;
    double* image;
    double* inverse_diagonal;
};

struct InvertDiagonal {
    const int* starts;
    const int* columns;
    const double* values;
    double* out;
};

__device__ __forceinline__ void evaluate_entry(const InvertDiagonal& op, Offset row, Totals<double>& /*totals*/) {
    for (int n = op.starts[row]; n < op.starts[row + 1]; ++n) {
        if (op.columns[n] == row) {
            op.out[row] = 1 / op.values[n];
        }
    }
}

/// direction = solution, for the product to act on.
struct OfferSolution {
    CgVectors vectors;
};

__device__ __forceinline__ void evaluate_entry(const OfferSolution& op, Offset i, Totals<double>& /*totals*/) {
    op.vectors.direction[i] = op.vectors.solution[i];
}

/// Given `rhs`, residual = rhs − image; else a step along the direction. Totals: r · D⁻¹r, and r · r.
struct UpdateResidual {
    CgVectors vectors;
    const double* rhs;
    Ratio step;
};

__device__ __forceinline__ void evaluate_entry(const UpdateResidual& op, Offset i, Totals<double>& totals) {
    const CgVectors& v = op.vectors;
    const double step = quotient(op.step);
    const double residual = op.rhs != nullptr ? op.rhs[i] - v.image[i] : v.residual[i] - step * v.image[i];
    v.residual[i] = residual;
    v.solution[i] += step * v.direction[i];
    totals.first += residual * residual * v.inverse_diagonal[i];
    totals.second += residual * residual;
}

struct TurnDirection {
    CgVectors vectors;
    Ratio turn;
};

__device__ __forceinline__ void evaluate_entry(const TurnDirection& op, Offset i, Totals<double>& /*totals*/) {
    const CgVectors& v = op.vectors;
    v.direction[i] = v.inverse_diagonal[i] * v.residual[i] + quotient(op.turn) * v.direction[i];
}

struct MeasureCurvature {
    CgVectors vectors;
};

__device__ __forceinline__ void evaluate_entry(const MeasureCurvature& op, Offset i, Totals<double>& totals) {
    totals.first += op.vectors.direction[i] * op.vectors.image[i];
}

}  // namespace

int solve_by_cg(const SparseMatrix& matrix, const double* rhs, double* solution, double tolerance, int max_iterations) {
    constexpr int steps_between_looks = 16;
    CudaBackend& backend = matrix.backend();
    const Queue queue = backend.queue();
    const int size = matrix.size();
    const std::array<Buffer<double>, 4> work{{{backend, size}, {backend, size}, {backend, size}, {backend, size}}};
    const CgVectors vectors{solution, work[0].data(), work[1].data(), work[2].data(), work[3].data()};
    const Product multiply(matrix, vectors.direction, vectors.image);
    const Buffer<Totals<double>> totals(backend, 3);
    Totals<double>* current = totals.data();
    Totals<double>* next = totals.data() + 1;
    Totals<double>* const curvature = totals.data() + 2;
    const auto residual_square = [&] { return totals.to_host()[current - totals.data()].second; };

    backend.clear(solution, size * sizeof(double));
    for_entries(queue, size,
                InvertDiagonal{matrix.row_starts(), matrix.columns(), matrix.values(), vectors.inverse_diagonal});
    double target = 0;
    for (int iterations = 0;;) {
        for_entries(queue, size, OfferSolution{vectors});
        multiply();
        for_entries(queue, size, UpdateResidual{vectors, rhs, {}}, current);
        const double square = residual_square();
        target = iterations == 0 ? tolerance * tolerance * square : target;
        if (square <= target) {
            return iterations;
        }
        if (iterations >= max_iterations || !(square > 0)) {
            throw RunError("the sparse solver did not converge in " + std::to_string(iterations) + " iterations");
        }
        Ratio turn;
        do {
            for (int step = 0; step < steps_between_looks; ++step, ++iterations) {
                for_entries(queue, size, TurnDirection{vectors, turn});
                multiply();
                for_entries(queue, size, MeasureCurvature{vectors}, curvature);
                for_entries(queue, size, UpdateResidual{vectors, nullptr, {&current->first, &curvature->first}}, next);
                turn = {&next->first, &current->first};
                std::swap(current, next);
            }
        } while (residual_square() > target && iterations < max_iterations);
    }
}

}  // namespace biela::kernels::cuda
