// The stiffness times a vector, with no matrix. A sweep walks the cells along x, then y, then z, and undoes the
// transform one axis at a time, so that neighbouring cells share most of the sums. What a cell owes to its far
// nodes waits in a row buffer (y), a register (x) or a plane buffer (z); each node is written once, when complete.

#include "kernels/cpu/loops.hpp"
#include "kernels/cpu/memory.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/cpu/sweep.cpp"
#include <hwy/foreach_target.h>

#include "kernels/cpu/pack-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace biela::kernels::HWY_NAMESPACE {

/// A share's first row and plane need the cells before them, which are worked again for what they carry.
enum class RowRole { carries_along_y, carries_along_z, finishes };

template <int Dim, bool Finest, RowRole Role, class Op, class T = typename Op::Real>
HWY_NOINLINE Totals<Pack<T>> sweep_row(const Level level, const Op op, const ModalStiffness<T>& k, Site at, int end,
                                       T* HWY_RESTRICT y_carry, T* HWY_RESTRICT z_carry) {
    using V = Pack<T>;
    constexpr int layers = Dim - 1;  // The modes that are left once y and x are undone: 1, and ζ.
    Totals<V> totals{V(0), V(0), V(0)};
    std::array<V, std::size_t{Dim} * layers> x_carry;
    x_carry.fill(V(0));
    for (; at.x < end; at.x += lanes<V>) {
        const auto u = load_modes<Dim, V>(level.lattice, op.in + level.lattice.offset(at, Dim));
        const auto force = cell_forces<Dim, Finest>(level, at, u, k);
        BIELA_UNROLL
        for (int c = 0; c < Dim; ++c) {
            std::array<V, layers> column;
            BIELA_UNROLL
            for (int layer = 0; layer < layers; ++layer) {
                std::array<V, 2> edge;
                BIELA_UNROLL
                for (int along_x = 0; along_x < 2; ++along_x, y_carry += lanes<V>) {
                    const int mode = 4 * layer + along_x;
                    const V odd = force[c][mode | 2];
                    edge[along_x] = mode == 0 ? load<V>(y_carry) - odd : load<V>(y_carry) + (force[c][mode] - odd);
                    store(mode == 0 ? odd : force[c][mode] + odd, y_carry);
                }
                column[layer] = (edge[0] - edge[1]) + shift_up(edge[0] + edge[1], x_carry[c * layers + layer]);
            }
            V node = column[0];
            if constexpr (Dim == 3 && Role != RowRole::carries_along_y) {
                node = load<V>(z_carry) + (column[0] - column[1]);
                store(column[0] + column[1], z_carry);
                z_carry += lanes<V>;
            }
            if constexpr (Role == RowRole::finishes) {
                finish<Dim, Finest>(op, level, at, c, node, totals);
            }
        }
    }
    return totals;
}

template <int Dim, bool Finest, class Op>
void sweep_planes(const cpu::Share& share, const Level& level, const Op& op) {
    using T = typename Op::Real;
    const auto [low, high] = share.block;
    const Offset z_carries_a_row = Dim == 3 ? Offset{Dim} * (high.x - low.x) : 0;
    const Offset y_carries = Offset{Dim} * 2 * (Dim - 1) * (high.x - low.x);
    const Offset carries = y_carries + z_carries_a_row * (high.y - low.y);
    T* const y_carry = static_cast<T*>(cpu::thread_scratch(carries * sizeof(T)));
    std::fill_n(y_carry, carries, T{0});
    const auto k = modal_stiffness<Dim, T>(level.lame);

    for (int z = std::max(share.first - 1, low.z); z < share.last; ++z) {
        if (low.y > 0) {
            sweep_row<Dim, Finest, RowRole::carries_along_y>(level, op, k, {low.x, low.y - 1, z}, high.x, y_carry,
                                                             y_carry + y_carries);
        } else {
            std::fill_n(y_carry, y_carries, T{0});
        }
        SlabTotals<Pack<T>> totals;
        T* z_carry = y_carry + y_carries;
        for (int y = low.y; y < high.y; ++y, z_carry += z_carries_a_row) {
            if (z >= share.first) {
                totals.add_row(
                    sweep_row<Dim, Finest, RowRole::finishes>(level, op, k, {low.x, y, z}, high.x, y_carry, z_carry));
            } else if constexpr (Dim == 3) {
                sweep_row<Dim, Finest, RowRole::carries_along_z>(level, op, k, {low.x, y, z}, high.x, y_carry, z_carry);
            }
        }
        if (z >= share.first && share.totals != nullptr) {
            share.totals[z - share.first] = totals.total();
        }
    }
}

template <class Op>
void sweep_level(const cpu::Share& share, const Level& level, const Op& op) {
    const bool is_solid = level.lattice.dimension == 3;
    if (level.is_finest) {
        is_solid ? sweep_planes<3, true>(share, level, op) : sweep_planes<2, true>(share, level, op);
    } else if constexpr (std::is_same_v<Op, Smooth> || std::is_same_v<Op, Defect>) {
        is_solid ? sweep_planes<3, false>(share, level, op) : sweep_planes<2, false>(share, level, op);
    }
}

void sweep_any(const cpu::Share& share, const Level& level, const Sweep& operation) {
    std::visit([&](const auto& op) { sweep_level(share, level, op); }, operation);
}

}  // namespace biela::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace biela::kernels {

HWY_EXPORT(sweep_any);

void cpu::sweep_share(const Share& share, const Level& level, const Sweep& operation) {
    HWY_DYNAMIC_DISPATCH(sweep_any)(share, level, operation);
}

}  // namespace biela::kernels
#endif
