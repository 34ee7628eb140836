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

/// A block's key is its row × size + its column.
struct FindBlockRows {
    const Offset* keys;
    int size;
    int* rows;
};

__device__ __forceinline__ void evaluate_entry(const FindBlockRows& op, Offset block, Totals<double>& /*totals*/) {
    op.rows[block] = static_cast<int>(op.keys[block] / op.size);
}

/// Where the entries of blocks lie among the compressed rows.
struct BlockLayout {
    const int* first_blocks;
    const int* block_rows;
    int width;

    __device__ __forceinline__ int row_start(int block_row, int within) const {
        const int first = first_blocks[block_row];
        return (first * width + (within == 0 ? 0 : within * (first_blocks[block_row + 1] - first))) * width;
    }

    /// `entry` counts through the blocks, and by columns through each.
    __device__ __forceinline__ int place(int entry) const {
        const int block = entry / width / width;
        const int block_row = block_rows[block];
        return row_start(block_row, entry % width) + (block - first_blocks[block_row]) * width + entry / width % width;
    }
};

struct FindRowStarts {
    BlockLayout layout;
    int* starts;
};

__device__ __forceinline__ void evaluate_entry(const FindRowStarts& op, Offset row, Totals<double>& /*totals*/) {
    op.starts[row] =
        op.layout.row_start(static_cast<int>(row) / op.layout.width, static_cast<int>(row) % op.layout.width);
}

struct FindColumns {
    BlockLayout layout;
    const Offset* keys;
    int size;
    int* columns;
};

__device__ __forceinline__ void evaluate_entry(const FindColumns& op, Offset entry, Totals<double>& /*totals*/) {
    const int width = op.layout.width;
    const int column = static_cast<int>(entry) / width;
    op.columns[op.layout.place(static_cast<int>(entry))] =
        static_cast<int>(op.keys[column / width] % op.size) * width + column % width;
}

struct GatherTerms {
    BlockLayout layout;
    const int* starts;
    const int* order;
    const double* terms;
    double* values;
};

__device__ __forceinline__ void evaluate_entry(const GatherTerms& op, Offset entry, Totals<double>& /*totals*/) {
    const int area = op.layout.width * op.layout.width;
    const int block = static_cast<int>(entry) / area;
    const int within = static_cast<int>(entry) % area;
    double sum = 0;
    for (int n = op.starts[block]; n < op.starts[block + 1]; ++n) {
        sum += op.terms[Offset{op.order[n]} * area + within];
    }
    op.values[op.layout.place(static_cast<int>(entry))] = sum;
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
                           const std::vector<int>& columns, int width)
    : backend_(backend),
      width_(width),
      row_starts_(backend, Offset{size} * width + 1),
      first_blocks_(backend, size + 1) {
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
    const Offset blocks =
        thrust::unique_by_key(thrust::device, keys.data(), keys.data() + terms, starts).second - starts;
    term_starts_.write(blocks, std::array{static_cast<int>(terms)});
    const Offset entries = blocks * width * width;
    if (std::max(entries, row_starts_.size()) > std::numeric_limits<int>::max()) {
        throw RunError("the matrix has more entries than the GPU's 32-bit indices reach; use a larger mesh.size");
    }

    block_rows_ = {backend, blocks};
    columns_ = {backend, entries};
    values_ = {backend, entries};
    const Queue queue = backend.queue();
    for_entries(queue, blocks, FindBlockRows{keys.data(), size, block_rows_.data()});
    thrust::lower_bound(thrust::device, block_rows_.data(), block_rows_.data() + blocks,
                        thrust::counting_iterator<int>(0), thrust::counting_iterator<int>(size + 1),
                        first_blocks_.data());
    const BlockLayout layout{first_blocks_.data(), block_rows_.data(), width};
    for_entries(queue, row_starts_.size(), FindRowStarts{layout, row_starts()});
    for_entries(queue, entries, FindColumns{layout, keys.data(), size, columns_.data()});
}

double SparseMatrix::bytes(double size, double terms, double blocks, int width) {
    const double entries = blocks * width * width;
    return sizeof(int) * (size * (width + 1) + 2 * terms + blocks + entries) + sizeof(double) * entries;
}

void SparseMatrix::assemble(const double* terms) const {
    const BlockLayout layout{first_blocks_.data(), block_rows_.data(), width_};
    for_entries(backend_.queue(), entry_count(),
                GatherTerms{layout, term_starts_.data(), term_order_.data(), terms, values()});
}

}  // namespace biela::kernels::cuda
