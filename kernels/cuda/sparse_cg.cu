#include <cusparse.h>

#include <cmath>
#include <memory>

#include "kernels/cuda/sparse_cg.cuh"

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

/// out = in + share × out. With no share, what `out` held does not matter.
struct Blend {
    const double* in;
    Ratio share;
    double* out;
};

__device__ __forceinline__ void evaluate_entry(const Blend& op, Offset i, Totals<double>& /*totals*/) {
    op.out[i] = op.share.numerator == nullptr ? op.in[i] : op.in[i] + quotient(op.share) * op.out[i];
}

struct InnerProduct {
    const double* a;
    const double* b;
};

__device__ __forceinline__ void evaluate_entry(const InnerProduct& op, Offset i, Totals<double>& totals) {
    totals.first += op.a[i] * op.b[i];
}

/// residual = rhs − image. Total: its square.
struct RenewResidual {
    const double* rhs;
    const double* image;
    double* residual;
};

__device__ __forceinline__ void evaluate_entry(const RenewResidual& op, Offset i, Totals<double>& totals) {
    const double residual = op.rhs[i] - op.image[i];
    op.residual[i] = residual;
    totals.first += residual * residual;
}

/// Total: the residual's square.
struct StepAlong {
    Ratio length;
    const double* direction;
    const double* image;
    double* solution;
    double* residual;
};

__device__ __forceinline__ void evaluate_entry(const StepAlong& op, Offset i, Totals<double>& totals) {
    const double length = quotient(op.length);
    const double residual = op.residual[i] - length * op.image[i];
    op.residual[i] = residual;
    op.solution[i] += length * op.direction[i];
    totals.first += residual * residual;
}

}  // namespace

ConjugateGradients::ConjugateGradients(const SparseMatrix& matrix, Preconditioner precondition)
    : backend_(matrix.backend()),
      residual_(backend_, matrix.size()),
      preconditioned_(backend_, matrix.size()),
      direction_(backend_, matrix.size()),
      image_(backend_, matrix.size()),
      totals_(backend_, 4),
      precondition_(std::move(precondition)),
      multiply_([product = std::make_shared<Product>(matrix, direction_.data(), image_.data())] { (*product)(); }) {}

ConjugateGradients::Outcome ConjugateGradients::solve(const double* rhs, double* solution, double tolerance,
                                                      int max_iterations) const {
    const Queue queue = backend_.queue();
    const Offset size = residual_.size();
    double* const residual = residual_.data();
    double* const direction = direction_.data();
    Totals<double>* const square = totals_.data();
    Totals<double>* const curvature = totals_.data() + 1;
    Totals<double>* energy = totals_.data() + 2;
    Totals<double>* last_energy = totals_.data() + 3;
    const auto residual_norm = [&] {
        std::array<Totals<double>, 1> total{};
        totals_.read(0, total);
        return std::sqrt(total[0].first);
    };

    backend_.clear(solution, size * sizeof(double));
    for_entries(queue, size, Blend{rhs, {}, residual});
    for_entries(queue, size, InnerProduct{rhs, rhs}, square);
    const double rhs_norm = residual_norm();
    Outcome outcome{.residual = rhs_norm == 0 ? 0.0 : 1.0};
    for (bool gains = true; gains && outcome.residual > tolerance && outcome.iterations < max_iterations;) {
        Ratio turn;
        do {
            precondition_(residual, preconditioned_.data());
            for_entries(queue, size, InnerProduct{residual, preconditioned_.data()}, energy);
            for_entries(queue, size, Blend{preconditioned_.data(), turn, direction});
            multiply_();
            for_entries(queue, size, InnerProduct{direction, image_.data()}, curvature);
            for_entries(queue, size,
                        StepAlong{{&energy->first, &curvature->first}, direction, image_.data(), solution, residual},
                        square);
            std::swap(energy, last_energy);
            turn = {&energy->first, &last_energy->first};
        } while (++outcome.iterations < max_iterations && residual_norm() > tolerance * rhs_norm);

        // The recurrence drifts from the true residual, which alone decides.
        for_entries(queue, size, Blend{solution, {}, direction});
        multiply_();
        for_entries(queue, size, RenewResidual{rhs, image_.data(), residual}, square);
        const double reached = residual_norm() / rhs_norm;
        gains = reached < outcome.residual / 2;
        outcome.residual = reached;
    }
    return outcome;
}

}  // namespace biela::kernels::cuda
