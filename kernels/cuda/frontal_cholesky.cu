// All fronts of a tier go through each kernel together. Neighbouring threads take neighbouring columns, and each
// entry has one writer.

#include <cmath>

#include "kernels/cuda/frontal_cholesky.cuh"

namespace biela::kernels::cuda {
namespace {

using plate::unknowns;
using Range = FrontalCholesky::Range;

/// The rows of its column that one thread takes.
constexpr int strip_length = 32;

/// One unknown of one front.
struct FrontPlace {
    Front front;
    FrontSlot slot;
    int index;

    __device__ __forceinline__ Offset in_vector() const { return front.vector_start() + index; }
    __device__ __forceinline__ Offset in_mesh() const { return Offset{slot.node} * unknowns + index % unknowns; }
};

struct Tier {
    const Front* fronts;
    const FrontSlot* slots;
    Range range;
    double* factor;
    double* remainders;

    __device__ __forceinline__ FrontPlace place(Offset entry) const {
        const Offset unknown = range.first + entry % range.count;
        const FrontSlot slot = slots[unknown / unknowns];
        const Front front = fronts[slot.front];
        return {front, slot, static_cast<int>(unknown - front.vector_start())};
    }

    __device__ __forceinline__ int first_row_of_strip(Offset entry) const {
        return static_cast<int>(entry / range.count) * strip_length;
    }

    /// Of the lower triangle.
    __device__ __forceinline__ double& at(const Front& front, int row, int column) const {
        const int pivots = front.pivot_size();
        return column < pivots ? factor[front.factor_start + Offset{row} * pivots + column]
                               : remainders[front.remainder_start + packed(row - pivots, column - pivots)];
    }

    static __device__ __forceinline__ Offset packed(Offset row, Offset column) { return row * (row + 1) / 2 + column; }
};

/// An entry is a strip of a column.
struct FillFronts {
    Tier tier;
    const double* terms;
    const double* from_children;
};

__device__ __forceinline__ void evaluate_entry(const FillFronts& op, Offset entry, Totals<double>& /*totals*/) {
    const auto [front, slot, column] = op.tier.place(entry);
    const int top = op.tier.first_row_of_strip(entry);
    for (int row = top > column ? top : column; row < top + strip_length && row < front.size(); ++row) {
        const FrontSlot& other = op.tier.slots[front.first_slot + row / unknowns];
        double sum = 0;
        if (front.element >= 0) {
            sum = op.terms[block_start(front.element, other.sources[0], slot.sources[0]) +
                           Offset{column % unknowns} * unknowns + row % unknowns];
        }
        BIELA_UNROLL
        for (int side = 0; side < 2; ++side) {
            if (front.element < 0 && slot.sources[side] >= 0 && other.sources[side] >= 0) {
                const Front& child = op.tier.fronts[front.children[side]];
                const int first = child.first_slot + child.pivot_count;
                const int i = (other.sources[side] - first) * unknowns + row % unknowns;
                const int j = (slot.sources[side] - first) * unknowns + column % unknowns;
                sum += op.from_children[child.remainder_start + (i > j ? Tier::packed(i, j) : Tier::packed(j, i))];
            }
        }
        op.tier.at(front, row, column) = sum;
    }
}

/// With L the Cholesky factor of the next node's diagonal block, the panel is L⁻¹ times that node's rows: those of M
/// to the left of the block, the identity in it, and the stiffness to its right. An entry is a column.
struct FormPanel {
    Tier tier;
    int pivot;  ///< The node's first unknown.
    double* panel;
};

__device__ __forceinline__ void evaluate_entry(const FormPanel& op, Offset entry, Totals<double>& /*totals*/) {
    const auto [front, slot, column] = op.tier.place(entry);
    double lower[unknowns][unknowns];  // With the reciprocals of its diagonal.
    double values[unknowns];
    BIELA_UNROLL
    for (int i = 0; i < unknowns; ++i) {
        const int row = op.pivot + i;
        double value = column < op.pivot               ? op.tier.at(front, row, column)
                       : column >= op.pivot + unknowns ? op.tier.at(front, column, row)
                                                       : static_cast<double>(column == row);
        double diagonal = op.tier.at(front, row, row);
        BIELA_UNROLL
        for (int j = 0; j < i; ++j) {
            double sum = op.tier.at(front, row, op.pivot + j);
            BIELA_UNROLL
            for (int k = 0; k < j; ++k) {
                sum -= lower[i][k] * lower[j][k];
            }
            lower[i][j] = sum * lower[j][j];
            diagonal -= lower[i][j] * lower[i][j];
            value -= lower[i][j] * values[j];
        }
        lower[i][i] = 1 / std::sqrt(diagonal);
        values[i] = value * lower[i][i];
    }
    BIELA_UNROLL
    for (int i = 0; i < unknowns; ++i) {
        op.panel[entry * unknowns + i] = values[i];
    }
}

/// The node's rows become the panel, and those below lose panelᵀ panel. An entry is a strip of a column.
struct EliminateNode {
    Tier tier;
    int pivot;
    const double* panel;
};

__device__ __forceinline__ void evaluate_entry(const EliminateNode& op, Offset entry, Totals<double>& /*totals*/) {
    const auto [front, slot, column] = op.tier.place(entry);
    const int top = op.pivot + op.tier.first_row_of_strip(entry);
    const int end = top + strip_length < front.size() ? top + strip_length : front.size();
    const int below = op.pivot + unknowns;
    const double* panel = op.panel + (front.vector_start() - op.tier.range.first) * unknowns;
    const double* own = panel + Offset{column} * unknowns;
    int row = top > column ? top : column;
    for (; row < below; ++row) {
        op.tier.at(front, row, column) = own[row - op.pivot];
    }
    const double weights[unknowns] = {own[0], own[1], own[2], own[3], own[4]};
    const bool starts_empty = column >= op.pivot && column < below;
    for (; row < end; ++row) {
        double& target = op.tier.at(front, row, column);
        double value = starts_empty ? 0 : target;
        BIELA_UNROLL
        for (int k = 0; k < unknowns; ++k) {
            value -= __ldg(panel + Offset{row} * unknowns + k) * weights[k];
        }
        target = value;
    }
}

struct GatherLoads {
    Tier tier;
    const double* rhs;
    const double* reduced;
    double* gathered;
};

__device__ __forceinline__ void evaluate_entry(const GatherLoads& op, Offset entry, Totals<double>& /*totals*/) {
    const FrontPlace place = op.tier.place(entry);
    double sum = place.index < place.front.pivot_size() ? op.rhs[place.in_mesh()] : 0;
    BIELA_UNROLL
    for (const int source : place.slot.sources) {
        if (place.front.element < 0 && source >= 0) {
            sum += op.reduced[Offset{source} * unknowns + place.index % unknowns];
        }
    }
    op.gathered[place.in_vector()] = sum;
}

struct SubstituteUp {
    Tier tier;
    const double* gathered;
    double* reduced;
};

__device__ __forceinline__ void evaluate_entry(const SubstituteUp& op, Offset entry, Totals<double>& /*totals*/) {
    const auto [front, slot, row] = op.tier.place(entry);
    const int pivots = front.pivot_size();
    const double* loads = op.gathered + front.vector_start();
    const double* weights = op.tier.factor + front.factor_start + Offset{row} * pivots;
    double sum = row < pivots ? 0 : loads[row];
    for (int column = 0, end = row < pivots ? row + 1 : pivots; column < end; ++column) {
        sum += weights[column] * loads[column];
    }
    op.reduced[front.vector_start() + row] = sum;
}

/// Writes the solution at the pivots, and reads it at the other nodes, which tiers above have done.
struct SubstituteDown {
    Tier tier;
    const double* reduced;
    double* solution;
};

__device__ __forceinline__ void evaluate_entry(const SubstituteDown& op, Offset entry, Totals<double>& /*totals*/) {
    const FrontPlace place = op.tier.place(entry);
    const Front& front = place.front;
    const int pivots = front.pivot_size();
    if (place.index >= pivots) {
        return;
    }
    const double* weights = op.tier.factor + front.factor_start + place.index;
    double sum = 0;
    for (Offset row = place.index; row < pivots; ++row) {
        sum += weights[row * pivots] * op.reduced[front.vector_start() + row];
    }
    for (Offset node = front.pivot_count; node < front.node_count; ++node) {
        const double* motion = op.solution + Offset{op.tier.slots[front.first_slot + node].node} * unknowns;
        BIELA_UNROLL
        for (int k = 0; k < unknowns; ++k) {
            sum += weights[(node * unknowns + k) * pivots] * motion[k];
        }
    }
    op.solution[place.in_mesh()] = sum;
}

Range range_of(const Front& first, const Front& last) {
    return {first.vector_start(), last.vector_start() + last.size() - first.vector_start()};
}

std::vector<Range> tiers_of(const FrontTree& tree) {
    std::vector<Range> tiers;
    for (std::size_t n = 1; n < tree.first_fronts.size(); ++n) {
        tiers.push_back(range_of(tree.fronts[tree.first_fronts[n - 1]], tree.fronts[tree.first_fronts[n] - 1]));
    }
    return tiers;
}

Offset panel_size(const FrontTree& tree) {
    Offset most = 0;
    for (const Range& tier : tiers_of(tree)) {
        most = std::max(most, tier.count * unknowns);
    }
    return most;
}

}  // namespace

FrontalCholesky::FrontalCholesky(CudaBackend& backend, const FrontTree& tree, const double* terms)
    : backend_(backend),
      tiers_(tiers_of(tree)),
      fronts_(backend, tree.fronts),
      slots_(backend, tree.slots),
      factor_(backend, tree.factor_size),
      gathered_(backend, slots_.size() * unknowns),
      reduced_(backend, slots_.size() * unknowns) {
    factor(tree, terms);
}

void FrontalCholesky::factor(const FrontTree& tree, const double* terms) const {
    const Queue queue = backend_.queue();
    const Buffer<double> panel(backend_, panel_size(tree));
    Buffer<double> remainders(backend_, tree.remainder_size);
    Buffer<double> from_children(backend_, tree.remainder_size);
    for (auto depth = std::ssize(tiers_) - 1; depth >= 0; --depth) {
        const auto first = tree.fronts.begin() + tree.first_fronts[depth];
        const auto end = tree.fronts.begin() + tree.first_fronts[depth + 1];
        const int rows =
            std::max_element(first, end, [](const Front& a, const Front& b) { return a.size() < b.size(); })->size();
        Tier tier{fronts_.data(), slots_.data(), tiers_[depth], factor_.data(), remainders.data()};
        for_entries(queue, tier.range.count * parts_of(rows, strip_length),
                    FillFronts{tier, terms, from_children.data()});
        for (int pivot = 0; pivot < first->pivot_size(); pivot += unknowns) {
            const auto finished =
                std::partition_point(first, end, [&](const Front& front) { return front.pivot_size() > pivot; });
            tier.range = range_of(*first, *(finished - 1));
            for_entries(queue, tier.range.count, FormPanel{tier, pivot, panel.data()});
            for_entries(queue, tier.range.count * parts_of(rows - pivot, strip_length),
                        EliminateNode{tier, pivot, panel.data()});
        }
        remainders.swap(from_children);
    }
}

void FrontalCholesky::solve(const double* rhs, double* solution) const {
    const Queue queue = backend_.queue();
    const auto tier = [&](const Range& range) {
        return Tier{fronts_.data(), slots_.data(), range, factor_.data(), nullptr};
    };
    std::for_each(tiers_.rbegin(), tiers_.rend(), [&](const Range& range) {
        for_entries(queue, range.count, GatherLoads{tier(range), rhs, reduced_.data(), gathered_.data()});
        for_entries(queue, range.count, SubstituteUp{tier(range), gathered_.data(), reduced_.data()});
    });
    for (const Range& range : tiers_) {
        for_entries(queue, range.count, SubstituteDown{tier(range), reduced_.data(), solution});
    }
}

double FrontalCholesky::bytes_kept(const FrontTree& tree) {
    return static_cast<double>(tree.fronts.size() * sizeof(Front) + tree.factor_size * sizeof(double) +
                               tree.slots.size() * (sizeof(FrontSlot) + sizeof(double) * 2 * unknowns));
}

double FrontalCholesky::bytes_borrowed(const FrontTree& tree) {
    return static_cast<double>((panel_size(tree) + 2 * tree.remainder_size) * sizeof(double));
}

}  // namespace biela::kernels::cuda
