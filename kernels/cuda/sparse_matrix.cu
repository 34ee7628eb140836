#include <thrust/binary_search.h>
#include <thrust/execution_policy.h>
#include <thrust/iterator/counting_iterator.h>
#include <thrust/sequence.h>
#include <thrust/sort.h>
#include <thrust/unique.h>

#include <limits>

#include "kernels/cuda/sparse_matrix.cuh"

/// The test launcher, whose Thrust runs on the host, opens the device's memory for a scope that has this.
#ifndef BIELA_DEVICE_SCOPE
#define BIELA_DEVICE_SCOPE static_cast<void>(0)
#endif

namespace biela::kernels::cuda {
namespace {

/// An entry's key is its row × size + its column.
struct SplitKeys {
    const Offset* keys;
    int size;
    int* rows;
    int* columns;
};

__device__ __forceinline__ void evaluate_entry(const SplitKeys& op, Offset entry, Totals<double>& /*totals*/) {
    op.rows[entry] = static_cast<int>(op.keys[entry] / op.size);
    op.columns[entry] = static_cast<int>(op.keys[entry] % op.size);
}

struct GatherTerms {
    const int* starts;
    const int* order;
    const double* terms;
    double* values;
};

__device__ __forceinline__ void evaluate_entry(const GatherTerms& op, Offset entry, Totals<double>& /*totals*/) {
    double sum = 0;
    for (int n = op.starts[entry]; n < op.starts[entry + 1]; ++n) {
        sum += op.terms[op.order[n]];
    }
    op.values[entry] = sum;
}

std::vector<Offset> keys_of(int size, const std::vector<int>& rows, const std::vector<int>& columns) {
    if (rows.empty() || rows.size() != columns.size() || rows.size() >= std::numeric_limits<int>::max()) {
        throw RunError("a sparse matrix needs from 1 to 2^31 - 2 terms, each with a row and a column");
    }
    std::vector<Offset> keys;
    keys.reserve(rows.size());
    for (std::size_t n = 0; n < rows.size(); ++n) {
        if (std::min(rows[n], columns[n]) < 0 || std::max(rows[n], columns[n]) >= size) {
            throw RunError("a term lies outside its sparse matrix");
        }
        keys.push_back(Offset{rows[n]} * size + columns[n]);
    }
    return keys;
}

}  // namespace

SparseMatrix::SparseMatrix(CudaBackend& backend, int size, const std::vector<int>& rows,
                           const std::vector<int>& columns)
    : backend_(backend), row_starts_(backend, size + 1) {
    const Buffer<Offset> keys(backend, keys_of(size, rows, columns));
    const Offset terms = keys.size();
    term_order_ = {backend, terms};
    term_starts_ = {backend, terms + 1};

    BIELA_DEVICE_SCOPE;
    int* const order = term_order_.data();
    int* const starts = term_starts_.data();
    thrust::sequence(thrust::device, order, order + terms);
    thrust::stable_sort_by_key(thrust::device, keys.data(), keys.data() + terms, order);
    thrust::sequence(thrust::device, starts, starts + terms);
    const Offset entries =
        thrust::unique_by_key(thrust::device, keys.data(), keys.data() + terms, starts).second - starts;
    term_starts_.write(entries, std::array{static_cast<int>(terms)});

    const Buffer<int> entry_rows(backend, entries);
    columns_ = {backend, entries};
    values_ = {backend, entries};
    for_entries(backend.queue(), entries, SplitKeys{keys.data(), size, entry_rows.data(), columns_.data()});
    thrust::lower_bound(thrust::device, entry_rows.data(), entry_rows.data() + entries,
                        thrust::counting_iterator<int>(0), thrust::counting_iterator<int>(size + 1),
                        row_starts_.data());
}

void SparseMatrix::assemble(const double* terms) const {
    for_entries(backend_.queue(), entry_count(), GatherTerms{term_starts_.data(), term_order_.data(), terms, values()});
}

}  // namespace biela::kernels::cuda
