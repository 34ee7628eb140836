// The coarsest level: assembled on the device, and inverted there by cuSOLVER's dense Cholesky. A cycle visits it
// many times, and a product with the inverse is one short kernel where two triangular solves are many.

#include <cusolverDn.h>

#include <cmath>

#include "kernels/common/cell_matrix.hpp"
#include "kernels/cuda/sparse_matrix.cuh"

namespace biela::kernels::cuda {
namespace {

void check_dense(cusolverStatus_t status, const char* doing) {
    if (status != CUSOLVER_STATUS_SUCCESS) {
        throw RunError(std::string("cuSOLVER failed while ") + doing + ", with status " + std::to_string(status));
    }
}

/// An entry is one column of one cell's matrix.
template <int Dim>
struct CellTerms {
    Level level;
    const Site* cells;
    double* terms;
};

template <int Dim>
__device__ __forceinline__ void evaluate_entry(const CellTerms<Dim>& op, Offset entry, Totals<double>& /*totals*/) {
    constexpr int corners = 1 << Dim;
    constexpr int size = Dim * corners;
    const auto column = static_cast<int>(entry % size);
    const auto force =
        scalar::cell_matrix_column<Dim, false>(op.level, op.cells[entry / size], column / corners, column % corners);
    BIELA_UNROLL
    for (int row = 0; row < size; ++row) {
        op.terms[entry * size + row] = force[row / corners][row % corners];
    }
}

struct SpringTerms {
    const float* values;
    double* terms;
};

__device__ __forceinline__ void evaluate_entry(const SpringTerms& op, Offset entry, Totals<double>& /*totals*/) {
    op.terms[entry] = op.values[entry];
}

/// The matrix is symmetric, so a row is written as cuSOLVER's column.
struct SpreadRows {
    const int* starts;
    const int* columns;
    const double* values;
    int size;
    double* dense;
};

__device__ __forceinline__ void evaluate_entry(const SpreadRows& op, Offset row, Totals<double>& /*totals*/) {
    for (int n = op.starts[row]; n < op.starts[row + 1]; ++n) {
        op.dense[row * op.size + op.columns[n]] = op.values[n];
    }
}

/// Fills the upper triangle, by columns, from the lower.
struct MirrorLower {
    int size;
    double* dense;
};

__device__ __forceinline__ void evaluate_entry(const MirrorLower& op, Offset entry, Totals<double>& /*totals*/) {
    if (const Offset row = entry % op.size, column = entry / op.size; row < column) {
        op.dense[entry] = op.dense[row * op.size + column];
    }
}

/// A warp for each row.
__global__ void __launch_bounds__(block_size)
    apply_inverse(Totals<double>* /*partials*/, const double* inverse, int size, const Offset* offsets,
                  const float* rhs, float* solution) {
    for (Offset row = Offset{blockIdx.x} * warps + threadIdx.y; row < size; row += Offset{gridDim.x} * warps) {
        double sum = 0;
        for (Offset column = threadIdx.x; column < size; column += warp_size) {
            sum += inverse[row * size + column] * rhs[offsets[column]];
        }
        for (unsigned gap = warp_size / 2; gap > 0; gap /= 2) {
            sum += __shfl_down_sync(whole_warp, sum, gap);
        }
        if (threadIdx.x == 0) {
            solution[offsets[row]] = static_cast<float>(sum);
        }
    }
}

/// The terms are those of the cells, column by column, and then the springs'.
SparseMatrix pattern_of(CudaBackend& backend, const CoarsestSystem& system) {
    const std::size_t cell_size = system.cell_unknowns.size() / system.cells.size();
    std::vector<int> rows;
    std::vector<int> columns;
    for (std::size_t column = 0; column < system.cell_unknowns.size(); ++column) {
        const auto cell = system.cell_unknowns.begin() + static_cast<Offset>(column - column % cell_size);
        rows.insert(rows.end(), cell, cell + static_cast<Offset>(cell_size));
        columns.insert(columns.end(), cell_size, system.cell_unknowns[column]);
    }
    for (const auto& [row, column] : system.spring_entries) {
        rows.push_back(row);
        columns.push_back(column);
    }
    return {backend, static_cast<int>(system.offsets.size()), rows, columns};
}

template <int Dim>
class DenseInverse final : public DirectSolver {
public:
    DenseInverse(CudaBackend& backend, const CoarsestSystem& system)
        : backend_(backend),
          level_(system.level),
          spring_values_(system.spring_values),
          spring_count_(std::ssize(system.spring_entries)),
          matrix_(pattern_of(backend, system)),
          cells_(backend, system.cells),
          offsets_(backend, system.offsets),
          terms_(backend, cells_.size() * cell_size * cell_size + spring_count_),
          dense_(backend, offsets_.size() * offsets_.size()),
          outcomes_(backend, 2) {
        cusolverDnHandle_t handle = nullptr;
        check_dense(cusolverDnCreate(&handle), "starting");
        handle_.reset(handle, cusolverDnDestroy);
        const int size = matrix_.size();
        int to_factor = 0;
        int to_invert = 0;
        check_dense(cusolverDnDpotrf_bufferSize(handle, CUBLAS_FILL_MODE_LOWER, size, dense_.data(), size, &to_factor),
                    "sizing its workspace");
        check_dense(cusolverDnDpotri_bufferSize(handle, CUBLAS_FILL_MODE_LOWER, size, dense_.data(), size, &to_invert),
                    "sizing its workspace");
        workspace_ = {backend, std::max(to_factor, to_invert)};
    }

    void factor() override {
        const Queue queue = backend_.queue();
        const int size = matrix_.size();
        for_entries(queue, cells_.size() * cell_size, CellTerms<Dim>{level_, cells_.data(), terms_.data()});
        for_entries(queue, spring_count_, SpringTerms{spring_values_, terms_.data() + terms_.size() - spring_count_});
        matrix_.assemble(terms_.data());
        dense_.clear();
        for_entries(queue, size,
                    SpreadRows{matrix_.row_starts(), matrix_.columns(), matrix_.values(), size, dense_.data()});

        const auto room = static_cast<int>(workspace_.size());
        check_dense(cusolverDnDpotrf(handle_.get(), CUBLAS_FILL_MODE_LOWER, size, dense_.data(), size,
                                     workspace_.data(), room, outcomes_.data()),
                    "factoring");
        check_dense(cusolverDnDpotri(handle_.get(), CUBLAS_FILL_MODE_LOWER, size, dense_.data(), size,
                                     workspace_.data(), room, outcomes_.data() + 1),
                    "inverting");
        for_entries(queue, dense_.size(), MirrorLower{size, dense_.data()});
        if (outcomes_.to_host() != std::vector{0, 0}) {
            throw RunError(singular_stiffness);
        }
    }

    void solve(const float* rhs, float* solution) override {
        backend_.queue().run(apply_inverse, parts_of(matrix_.size(), warps), nullptr, dense_.data(), matrix_.size(),
                             offsets_.data(), rhs, solution);
    }

private:
    static constexpr Offset cell_size = Dim << Dim;

    CudaBackend& backend_;
    Level level_;
    const float* spring_values_;
    Offset spring_count_;
    SparseMatrix matrix_;
    Buffer<Site> cells_;
    Buffer<Offset> offsets_;
    Buffer<double> terms_;
    Buffer<double> dense_;
    Buffer<double> workspace_;
    Buffer<int> outcomes_;  ///< cuSOLVER's, of the factoring and of the inversion; zero for success.
    std::shared_ptr<std::remove_pointer_t<cusolverDnHandle_t>> handle_;
};

}  // namespace

// The inverse takes about n³ operations in double precision, on a card that has a sixty-fourth of its rate for them.
bool CudaBackend::solves_directly(double unknowns, double /*bandwidth*/, double finest_cells) const {
    return unknowns <= std::clamp(std::cbrt(200 * finest_cells), 200.0, 2500.0);
}

std::unique_ptr<DirectSolver> CudaBackend::direct_solver(CoarsestSystem system) {
    if (system.level.lattice.dimension == 3) {
        return std::make_unique<DenseInverse<3>>(*this, system);
    }
    return std::make_unique<DenseInverse<2>>(*this, system);
}

}  // namespace biela::kernels::cuda
