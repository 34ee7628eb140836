#include <algorithm>
#include <limits>
#include <numeric>

#include "kernels/cuda/sparse_matrix.cuh"

namespace biela::kernels::cuda {
namespace {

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
    const int* block_columns;
    int* columns;
};

__device__ __forceinline__ void evaluate_entry(const FindColumns& op, Offset entry, Totals<double>& /*totals*/) {
    const int width = op.layout.width;
    const int column = static_cast<int>(entry) / width;
    op.columns[op.layout.place(static_cast<int>(entry))] = op.block_columns[column / width] * width + column % width;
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

struct BlockPattern {
    std::vector<int> first_blocks{0};
    std::vector<int> block_rows;
    std::vector<int> block_columns;
    std::vector<int> term_order;
    std::vector<int> term_starts;
};

/// This is on the host because Thrust's sort, scan and `unique_by_key` each spill registers on some architecture.
BlockPattern find_pattern(int size, const std::vector<int>& rows, const std::vector<int>& columns) {
    if (rows.empty() || rows.size() != columns.size() || rows.size() >= std::numeric_limits<int>::max()) {
        throw RunError("a sparse matrix needs from 1 to 2^31 - 2 terms, each with a row and a column");
    }
    const auto terms = static_cast<int>(rows.size());
    std::vector<int> first_terms(size + 1);
    for (int term = 0; term < terms; ++term) {
        if (std::min(rows[term], columns[term]) < 0 || std::max(rows[term], columns[term]) >= size) {
            throw RunError("a term lies outside its sparse matrix");
        }
        ++first_terms[rows[term]];
    }
    std::partial_sum(first_terms.begin(), first_terms.end(), first_terms.begin());
    BlockPattern pattern;
    std::vector<int>& order = pattern.term_order;
    order.resize(terms);
    for (int term = terms - 1; term >= 0; --term) {
        order[--first_terms[rows[term]]] = term;
    }
    for (int row = 0; row < size; ++row) {
        std::stable_sort(order.begin() + first_terms[row], order.begin() + first_terms[row + 1],
                         [&](int a, int b) { return columns[a] < columns[b]; });
        for (int n = first_terms[row]; n < first_terms[row + 1]; ++n) {
            if (n == first_terms[row] || columns[order[n]] != pattern.block_columns.back()) {
                pattern.block_rows.push_back(row);
                pattern.block_columns.push_back(columns[order[n]]);
                pattern.term_starts.push_back(n);
            }
        }
        pattern.first_blocks.push_back(static_cast<int>(pattern.block_rows.size()));
    }
    pattern.term_starts.push_back(terms);
    return pattern;
}

}  // namespace

SparseMatrix::SparseMatrix(CudaBackend& backend, int size, const std::vector<int>& rows,
                           const std::vector<int>& columns, int width)
    : backend_(backend), width_(width), row_starts_(backend, Offset{size} * width + 1) {
    const BlockPattern pattern = find_pattern(size, rows, columns);
    const Offset entries = std::ssize(pattern.block_rows) * width * width;
    if (std::max(entries, row_starts_.size()) > std::numeric_limits<int>::max()) {
        throw RunError("the matrix has more entries than the GPU's 32-bit indices reach; use a larger mesh.size");
    }
    columns_ = {backend, entries};
    values_ = {backend, entries};
    first_blocks_ = {backend, pattern.first_blocks};
    block_rows_ = {backend, pattern.block_rows};
    term_order_ = {backend, pattern.term_order};
    term_starts_ = {backend, pattern.term_starts};

    const Buffer<int> block_columns(backend, pattern.block_columns);
    const BlockLayout layout{first_blocks_.data(), block_rows_.data(), width};
    for_entries(backend.queue(), row_starts_.size(), FindRowStarts{layout, row_starts()});
    for_entries(backend.queue(), entries, FindColumns{layout, block_columns.data(), columns_.data()});
}

double SparseMatrix::bytes(double size, double terms, double blocks, int width) {
    const double entries = blocks * width * width;
    return sizeof(int) * (size * (width + 1) + terms + 2 * blocks + entries) + sizeof(double) * entries;
}

void SparseMatrix::assemble(const double* terms) const {
    const BlockLayout layout{first_blocks_.data(), block_rows_.data(), width_};
    for_entries(backend_.queue(), entry_count(),
                GatherTerms{layout, term_starts_.data(), term_order_.data(), terms, values()});
}

}  // namespace biela::kernels::cuda
