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
            throw RunError(singular_stiffness);
        }
    }

    void solve(const float* rhs, float* solution) override {
        for (Eigen::Index n = 0; n < rhs_.size(); ++n) {
            rhs_[n] = rhs[system_.offsets[n]];
        }
        solution_ = factors_.solve(rhs_);
        for (Eigen::Index n = 0; n < rhs_.size(); ++n) {
            solution[system_.offsets[n]] = static_cast<float>(solution_[n]);
        }
    }

private:
    static constexpr int corners = 1 << Dim;
    static constexpr int cell_size = Dim * corners;

    /// Finds where each term of the lower triangle goes, in the order in which `factor` makes them.
    void lay_out_matrix() {
        std::vector<Eigen::Triplet<double>> terms;
        const auto add = [&](int a, int b) { terms.emplace_back(std::max(a, b), std::min(a, b), 0.0); };
        for (auto unknowns = system_.cell_unknowns.begin(); unknowns != system_.cell_unknowns.end();
             unknowns += cell_size) {
            for (int column = 0; column < cell_size; ++column) {
                for (int row = column; row < cell_size; ++row) {
                    add(unknowns[row], unknowns[column]);
                }
            }
        }
        for (const auto [row, column] : system_.spring_entries) {
            if (row >= column) {
                add(row, column);
            }
        }
        matrix_.resize(std::ssize(system_.offsets), std::ssize(system_.offsets));
        matrix_.setFromTriplets(terms.begin(), terms.end());
        for (const auto& term : terms) {
            positions_.push_back(static_cast<int>(&matrix_.coeffRef(term.row(), term.col()) - matrix_.valuePtr()));
        }
    }

    CoarsestSystem system_;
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
