#include "kernels/cpu/sparse_cholesky.hpp"

#include <Eigen/SparseCholesky>
#include <algorithm>

#include "biela/core/error.hpp"
#include "kernels/common/cell_matrix.hpp"

namespace biela::kernels::cpu {
namespace {

template <int Dim>
class SparseCholesky final : public DirectSolver {
public:
    explicit SparseCholesky(CoarsestSystem system) : system_(std::move(system)) {
        for (const Site& cell : system_.cells) {
            for (int n = 0; n < cell_size; ++n) {
                offsets_.push_back(offset_of(cell, n));
            }
        }
        std::sort(offsets_.begin(), offsets_.end());
        offsets_.erase(std::unique(offsets_.begin(), offsets_.end()), offsets_.end());
        lay_out_matrix();
        factors_.analyzePattern(matrix_);
        rhs_.resize(matrix_.rows());
    }

    void factor() override {
        matrix_.coeffs().setZero();
        double* values = matrix_.valuePtr();
        auto position = positions_.begin();
        for (const Site& cell : system_.cells) {
            for (int column = 0; column < cell_size; ++column) {
                const auto force =
                    scalar::cell_matrix_column<Dim, false>(system_.level, cell, column / corners, column % corners);
                for (int row = column; row < cell_size; ++row) {
                    values[*position++] += force[row / corners][row % corners];
                }
            }
        }
        for (std::size_t n = 0; n < system_.spring_entries.size(); ++n) {
            if (const auto [row, column] = system_.spring_entries[n]; row >= column) {
                values[*position++] += system_.spring_values[n];
            }
        }
        factors_.factorize(matrix_);
        if (factors_.info() != Eigen::Success) {
            throw RunError(
                "the stiffness is singular to working precision; check the supports, or raise min_stiffness");
        }
    }

    void solve(const float* rhs, float* solution) override {
        for (Eigen::Index n = 0; n < rhs_.size(); ++n) {
            rhs_[n] = rhs[offsets_[n]];
        }
        solution_ = factors_.solve(rhs_);
        for (Eigen::Index n = 0; n < rhs_.size(); ++n) {
            solution[offsets_[n]] = static_cast<float>(solution_[n]);
        }
    }

private:
    static constexpr int corners = 1 << Dim;
    static constexpr int cell_size = Dim * corners;

    Offset offset_of(const Site& cell, int n) const {
        const Lattice& lattice = system_.level.lattice;
        return lattice.offset(scalar::corner_of(cell, n % corners), Dim) + n / corners * lattice.row_stride();
    }

    int unknown_at(Offset offset) const {
        return static_cast<int>(std::lower_bound(offsets_.begin(), offsets_.end(), offset) - offsets_.begin());
    }

    /// Finds where each term of the lower triangle goes, in the order in which `factor` makes them.
    void lay_out_matrix() {
        std::vector<Eigen::Triplet<double>> terms;
        const auto add = [&](int a, int b) { terms.emplace_back(std::max(a, b), std::min(a, b), 0.0); };
        for (const Site& cell : system_.cells) {
            std::array<int, cell_size> unknowns{};
            for (int n = 0; n < cell_size; ++n) {
                unknowns[n] = unknown_at(offset_of(cell, n));
            }
            for (int column = 0; column < cell_size; ++column) {
                for (int row = column; row < cell_size; ++row) {
                    add(unknowns[row], unknowns[column]);
                }
            }
        }
        for (const auto [row, column] : system_.spring_entries) {
            if (row >= column) {
                add(unknown_at(row), unknown_at(column));
            }
        }
        matrix_.resize(std::ssize(offsets_), std::ssize(offsets_));
        matrix_.setFromTriplets(terms.begin(), terms.end());
        for (const auto& term : terms) {
            positions_.push_back(static_cast<int>(&matrix_.coeffRef(term.row(), term.col()) - matrix_.valuePtr()));
        }
    }

    CoarsestSystem system_;
    std::vector<Offset> offsets_;  ///< Of each unknown in a vector.
    std::vector<int> positions_;
    Eigen::SparseMatrix<double> matrix_;
    Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factors_;
    Eigen::VectorXd rhs_;
    Eigen::VectorXd solution_;
};

}  // namespace

std::unique_ptr<DirectSolver> make_sparse_cholesky(CoarsestSystem system) {
    if (system.level.lattice.dimension == 3) {
        return std::make_unique<SparseCholesky<3>>(std::move(system));
    }
    return std::make_unique<SparseCholesky<2>>(std::move(system));
}

}  // namespace biela::kernels::cpu
