#include "lp/normal_equations.hpp"

#ifdef BIELA_HAS_CHOLMOD
#include <dlfcn.h>
#include <omp.h>

#include <Eigen/CholmodSupport>
#else
#include <Eigen/SparseCholesky>
#endif

namespace biela::lp {
namespace {

template <class Visit>
void for_pairs(const NormalEquations::Matrix& a, const Visit& visit) {
    for (int column = 0; column < a.cols(); ++column) {
        for (NormalEquations::Matrix::InnerIterator first(a, column); first; ++first) {
            for (auto second = first; second; ++second) {
                visit(second.index(), first.index(), column, first.value() * second.value());
            }
        }
    }
}

}  // namespace

#ifdef BIELA_HAS_CHOLMOD
/// On one thread: more gain little at these sizes, and would change the last bits.
struct NormalEquations::Factors : Eigen::CholmodDecomposition<Matrix> {
    Factors() {
        cholmod().print = 0;
        cholmod().final_ll = 1;
        cholmod().supernodal_switch = 200;  // Many tiny supernodes cost more than they save.
        if (void* set_threads = dlsym(RTLD_DEFAULT, "openblas_set_num_threads")) {
            reinterpret_cast<void (*)(int)>(set_threads)(1);
        }
    }

    void refactor(const Matrix& matrix) {
        const int levels = omp_get_max_active_levels();
        omp_set_max_active_levels(0);  // CHOLMOD asks for four threads, whatever is set.
        factorize(matrix);
        omp_set_max_active_levels(levels);
    }
};
#else
struct NormalEquations::Factors : Eigen::SimplicialLLT<Matrix> {
    void refactor(const Matrix& matrix) { factorize(matrix); }
};
#endif

NormalEquations::NormalEquations(const Matrix& a)
    : a_(a), lower_(a.rows(), a.rows()), factors_(std::make_unique<Factors>()) {
    std::vector<Eigen::Triplet<double>> entries;
    entries.reserve(a.rows());
    for (int row = 0; row < a.rows(); ++row) {
        entries.emplace_back(row, row, 1);
    }
    for_pairs(a, [&](int row, int column, int, double) { entries.emplace_back(row, column, 1); });
    lower_.setFromTriplets(entries.begin(), entries.end());
    for_pairs(a, [&](int row, int column, int, double) {
        places_.push_back(static_cast<int>(&lower_.coeffRef(row, column) - lower_.valuePtr()));
    });
    factors_->analyzePattern(lower_);
}

NormalEquations::~NormalEquations() = default;

bool NormalEquations::factor(const Eigen::ArrayXd& weights) {
    lower_.coeffs() = 0;
    auto place = places_.begin();
    for_pairs(a_,
              [&](int, int, int column, double product) { lower_.valuePtr()[*place++] += weights[column] * product; });
    while (shift_ < 1e-6) {
        Matrix shifted = lower_;
        shifted.diagonal() = (1 + shift_) * lower_.diagonal().array() + 1e-20;
        factors_->refactor(shifted);
        if (factors_->info() == Eigen::Success) {
            return true;
        }
        shift_ *= 100;
    }
    return false;
}

Eigen::VectorXd NormalEquations::solve(const Eigen::VectorXd& right) const {
    const Eigen::VectorXd first = factors_->solve(right);
    const Eigen::VectorXd left_over = right - lower_.selfadjointView<Eigen::Lower>() * first;
    return first + factors_->solve(left_over);
}

}  // namespace biela::lp
