// The stiffness times a vector, with no matrix. A sweep walks the cells along x, then y, then z, and transforms
// one axis at a time, so that neighbouring cells share most of the sums. What a cell owes to its far nodes waits
// in a buffer for each axis; each node is written once, when it is complete.

#include "kernels/cpu/loops.hpp"
#include "kernels/cpu/memory.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/cpu/sweep.cpp"
#include <hwy/foreach_target.h>

#include "kernels/cpu/pack-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace biela::kernels::HWY_NAMESPACE {

/// A block's first row needs the nodes and the cells before it, which are worked again for what they carry.
enum class RowRole { only_transforms, only_carries, finishes };

/// By component: the modes of a cell's face across y, that is 1 and ξ, then in 3D ζ and ξζ.
template <int Dim, class V>
using Face = std::array<std::array<V, (1 << (Dim - 1))>, Dim>;

BIELA_INLINE constexpr int face_mode(int mode) {
    return (mode & 1) | (mode >> 2) << 1;
}

/// What a row of cells leaves for the next: its far face's displacements, and its forces on that face.
template <int Dim, class V>
struct RowCarry {
    Face<Dim, V> displacement;
    Face<Dim, V> force;
};

template <int Dim, class V, class T>
BIELA_INLINE Face<Dim, V> load_face(const Lattice& lattice, const T* row, Offset i) {
    Face<Dim, V> face;
    const T* next_plane = row + lattice.plane_stride(Dim);
    BIELA_UNROLL
    for (int c = 0; c < Dim; ++c) {
        BIELA_UNROLL
        for (int n = 0; n < 1 << (Dim - 1); ++n) {
            face[c][n] = load<V>((n < 2 ? row : next_plane) + (i + c * lattice.row_stride()) + (n & 1));
        }
        if constexpr (Dim == 3) {
            to_modes_along(2, face[c]);
        }
        to_modes_along(1, face[c]);
    }
    return face;
}

/// Takes the far face's displacements, and leaves in their place all the forces on the near face.
/// Two blocks at a time share three of the face's values, and touch no others.
template <int Dim, class V>
BIELA_INLINE void cross_uniform_cell(Face<Dim, V>& face, RowCarry<Dim, V>& carry, V modulus,
                                     const ModalStiffness<V>& k) {
    BIELA_UNROLL
    for (int pair = 0; pair < 1 << (Dim - 1); ++pair) {
        const int first_block = (pair & 1) | (pair >> 1) << 2;
        std::array<Vector<Dim, V>, 2> blocks;
        BIELA_UNROLL
        for (int c = 0; c < Dim; ++c) {
            const int m = face_mode(mode_in_block(first_block, c));
            blocks[c == 1 ? 1 : 0][c] = face[c][m] + carry.displacement[c][m];
            blocks[c == 1 ? 0 : 1][c] = face[c][m] - std::exchange(carry.displacement[c][m], face[c][m]);
        }
        blocks = {block_forces<Dim>(first_block, blocks[0], k), block_forces<Dim>(first_block | 2, blocks[1], k)};
        Vector<Dim, V> near;
        BIELA_UNROLL
        for (int c = 0; c < Dim; ++c) {
            const int m = face_mode(mode_in_block(first_block, c));
            const V even = blocks[c == 1 ? 1 : 0][c];
            const V odd = blocks[c == 1 ? 0 : 1][c];
            const V far = modulus * (m == 0 ? odd : even + odd);
            near[c] = m == 0 ? carry.force[c][m] - far : mul_add(modulus, even - odd, carry.force[c][m]);
            carry.force[c][m] = far;
        }
        BIELA_UNROLL
        for (int c = 0; c < Dim; ++c) {
            face[c][face_mode(mode_in_block(first_block, c))] = near[c];
        }
    }
}

/// The same for a coarse cell, whose modes all mix.
template <int Dim, class V>
BIELA_INLINE void cross_graded_cell(Face<Dim, V>& face, RowCarry<Dim, V>& carry, const float* moments, Offset pitch,
                                    const ModalStiffness<V>& k) {
    Modes<Dim, V> u;
    BIELA_UNROLL
    for (int n = 0; n < Dim << Dim; ++n) {
        const int c = n >> Dim;
        const int mode = n & ((1 << Dim) - 1);
        const V near = carry.displacement[c][face_mode(mode)];
        u[c][mode] = (mode & 2) == 0 ? face[c][face_mode(mode)] + near : face[c][face_mode(mode)] - near;
    }
    carry.displacement = face;
    // Side by side, the moments need one address register between them.
    constexpr int count = moment_count(Dim);
    std::array<V, count> gathered;
    BIELA_UNROLL
    for (int n = 0; n < count; ++n, moments += pitch) {
        gathered[n] = load<V>(moments);
        __builtin_prefetch(moments + count * pitch, 0, 2);
    }
    const auto force = graded_forces<Dim>(u, reinterpret_cast<const float*>(gathered.data()), lanes<V>, k);
    BIELA_UNROLL
    for (int n = 0; n < Dim << Dim; ++n) {
        const int c = n >> Dim;
        if (const int mode = n & ((1 << Dim) - 1); (mode & 2) == 0) {
            face[c][face_mode(mode)] = carry.force[c][face_mode(mode)] + (force[c][mode] - force[c][mode | 2]);
            carry.force[c][face_mode(mode)] = force[c][mode] + force[c][mode | 2];
        }
    }
}

/// Asks for what the next row will need from memory. The processor does not look that far ahead by itself.
template <int Dim, bool Finest, class Op>
BIELA_INLINE void prefetch_next_row(const Level& level, const Op& op, const Site& at) {
    const Lattice& lattice = level.lattice;
    const Offset ahead = lattice.row_stride(Dim);
    BIELA_UNROLL
    for (int c = 0; c < Dim; ++c) {
        const Offset i = lattice.offset(at, Dim) + c * lattice.row_stride();
        __builtin_prefetch(op.in + (Dim == 3 ? lattice.plane_stride(Dim) : 0) + 2 * ahead + i);
        if constexpr (requires { op.rhs; }) {
            __builtin_prefetch(op.rhs + ahead + i);
        }
        if constexpr (requires { op.out; }) {
            __builtin_prefetch(op.out + ahead + i);
        } else {
            __builtin_prefetch(op.high + ahead + i);
            __builtin_prefetch(op.low + ahead + i);
        }
    }
    if constexpr (Finest) {
        __builtin_prefetch(level.stiffness + lattice.offset(at) + lattice.pitch);
        __builtin_prefetch(level.inverse_diagonal + lattice.offset(at) + lattice.pitch);
    }
}

template <class V>
BIELA_INLINE V* left_side(V* sides, Offset vectors, int component) {
    return sides + (vectors + 1) * 2 * component;
}

/// Leaves in `sides`, for each component, a row of the forces on the cells' left nodes and then a row of those on
/// their right nodes. Each row ends in a vector of zeros.
template <int Dim, bool Finest, RowRole Role, class T, class V = Pack<T>>
HWY_NOINLINE void cross_row(const Level& level, const T* in, const ModalStiffness<V>& k, const Site& start,
                            Offset vectors, RowCarry<Dim, V>* y_carry, V* z_carry, V* sides) {
    const Lattice lattice = level.lattice;
    const T* far_row = in + lattice.offset(start, Dim) + lattice.row_stride(Dim);
    const float* stiffness = level.stiffness + lattice.offset(start, Finest ? 1 : moment_count(Dim));
    for (Offset n = 0; n < vectors; ++n, ++y_carry) {
        const Offset x = n * lanes<V>;
        auto face = load_face<Dim, V>(lattice, far_row, x);
        if constexpr (Role == RowRole::only_transforms) {
            *y_carry = {.displacement = face, .force = {}};
            continue;
        } else if constexpr (Finest) {
            cross_uniform_cell<Dim>(face, *y_carry, load<V>(stiffness + x), k);
        } else {
            cross_graded_cell<Dim>(face, *y_carry, stiffness + x, lattice.pitch, k);
        }
        BIELA_UNROLL
        for (int c = 0; c < Dim && Role != RowRole::only_carries; ++c) {
            BIELA_UNROLL
            for (int m = 0; m < 2 && Dim == 3; ++m, ++z_carry) {
                const V owed = std::exchange(*z_carry, face[c][m] + face[c][m + 2 * (Dim - 2)]);
                face[c][m] = owed + (face[c][m] - face[c][m + 2 * (Dim - 2)]);
            }
            if constexpr (Role == RowRole::finishes) {
                left_side(sides, vectors, c)[n] = face[c][0] - face[c][1];
                left_side(sides, vectors, c)[vectors + 1 + n] = face[c][0] + face[c][1];
            }
        }
    }
}

/// A loop apart from the cells', whose registers are all taken.
template <int Dim, bool Finest, class Op, class V = Pack<typename Op::Real>>
HWY_NOINLINE Totals<V> finish_row(const Level level, const Op op, Site at, Offset vectors, const V* sides) {
    Totals<V> totals{V(0), V(0), V(0)};
    for (Offset n = 0; n < vectors; ++n, at.x += lanes<V>) {
        BIELA_UNROLL
        for (int c = 0; c < Dim; ++c) {
            const V* left = left_side(sides, vectors, c) + n;
            const V node = *left + load<V>(reinterpret_cast<const typename V::Lane*>(left + vectors + 1) - 1);
            finish<Dim, Finest>(op, level, at, c, node, totals);
        }
        prefetch_next_row<Dim, Finest>(level, op, at);
    }
    return totals;
}

template <int Dim, bool Finest, class Op>
void sweep_planes(const cpu::Share& share, const Level& level, const Op& op) {
    using V = Pack<typename Op::Real>;
    const auto [low, high] = share.block;
    const Offset vectors = (high.x - low.x) / lanes<V>;
    const Offset z_carries_a_row = Dim == 3 ? 6 * vectors : 0;
    const Offset zeroed = 6 * (vectors + 1) + z_carries_a_row * (high.y - low.y);
    auto* const y_carry =
        static_cast<RowCarry<Dim, V>*>(cpu::thread_scratch(vectors * sizeof(RowCarry<Dim, V>) + zeroed * sizeof(V)));
    V* const sides = reinterpret_cast<V*>(y_carry + vectors);
    V* const first_z_carry = sides + 6 * (vectors + 1);
    std::fill_n(reinterpret_cast<typename V::Lane*>(sides), zeroed * lanes<V>, 0);
    const auto k = modal_stiffness<Dim, V>(level.lame);

    for (int z = std::max(share.first - 1, low.z); z <= share.first || share.goes_on(); ++z) {
        V* z_carry = first_z_carry;
        cross_row<Dim, Finest, RowRole::only_transforms>(level, op.in, k, {low.x, std::max(low.y - 2, -1), z}, vectors,
                                                         y_carry, z_carry, sides);
        if (low.y > 0) {
            cross_row<Dim, Finest, RowRole::only_carries>(level, op.in, k, {low.x, low.y - 1, z}, vectors, y_carry,
                                                          z_carry, sides);
        }
        SlabTotals<V> totals;
        for (int y = low.y; y < high.y; ++y, z_carry += z_carries_a_row) {
            cross_row<Dim, Finest, RowRole::finishes>(level, op.in, k, {low.x, y, z}, vectors, y_carry, z_carry, sides);
            if (z >= share.first) {
                totals.add_row(finish_row<Dim, Finest>(level, op, {low.x, y, z}, vectors, sides));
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
    } else if constexpr (Op::on_any_level) {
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
