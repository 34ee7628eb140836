// The stiffness times a vector, fused with what the solver does next. A thread marches a column of cells along the
// last axis. What a cell owes to its far nodes waits in registers (that axis), passes by a shuffle (x), or in 3D
// through shared memory (y). Each node is then written by one thread, so there are no atomics.

#include "kernels/common/scalar.hpp"
#include "kernels/cuda/cuda_backend.cuh"

namespace biela::kernels::cuda {
namespace {

/// By component: the modes of a cell's face across the march.
template <int Dim, class T>
using Layer = std::array<std::array<T, (1 << (Dim - 1))>, Dim>;

template <int Dim, class T>
__device__ __forceinline__ Layer<Dim, T> load_layer(const Lattice& lattice, const T* corner) {
    Layer<Dim, T> layer;
    BIELA_UNROLL
    for (int c = 0; c < Dim; ++c) {
        BIELA_UNROLL
        for (int n = 0; n < 1 << (Dim - 1); ++n) {
            layer[c][n] = __ldg(corner + c * lattice.row_stride() + (n & 1) + (n >> 1) * lattice.row_stride(Dim));
        }
        BIELA_UNROLL
        for (int axis = 0; axis < Dim - 1; ++axis) {
            scalar::to_modes_along(1 << axis, layer[c]);
        }
    }
    return layer;
}

/// Moves `face` to the cell's far side. Adds the cell's forces on its near side to `near`, and gives those on the far.
template <int Dim, bool Finest, class T>
__device__ __forceinline__ Layer<Dim, T> cross_cell(const Level& level, const Site& cell, const T* in,
                                                    const scalar::ModalStiffness<T>& k, Layer<Dim, T>& face,
                                                    Layer<Dim, T>& near) {
    constexpr int half = 1 << (Dim - 1);
    const Lattice& lattice = level.lattice;
    const Offset march_stride = Dim == 3 ? lattice.plane_stride(Dim) : lattice.row_stride(Dim);
    Layer<Dim, T> far = load_layer<Dim>(lattice, in + lattice.offset(cell, Dim) + march_stride);
    scalar::Modes<Dim, T> u;
    BIELA_UNROLL
    for (int n = 0; n < Dim * half; ++n) {
        u[n / half][n % half] = far[n / half][n % half] + face[n / half][n % half];
        u[n / half][n % half + half] = far[n / half][n % half] - face[n / half][n % half];
    }
    face = far;
    const auto force = scalar::cell_forces<Dim, Finest>(level, cell, u, k);
    BIELA_UNROLL
    for (int n = 0; n < Dim * half; ++n) {
        near[n / half][n % half] += force[n / half][n % half] - force[n / half][n % half + half];
        far[n / half][n % half] = force[n / half][n % half] + force[n / half][n % half + half];
    }
    return far;
}

/// The force on the node at the thread's low corner, from the layers of all the block's threads. Every thread calls it.
/// With `side` alternating between calls, one barrier is enough.
template <int Dim, class T>
__device__ __forceinline__ scalar::Vector<Dim, T> gather_node(const Layer<Dim, T>& layer, int side) {
    scalar::Vector<Dim, T> node;
    scalar::Vector<Dim, T> slope;
    BIELA_UNROLL
    for (int c = 0; c < Dim; ++c) {
        node[c] = (layer[c][0] - layer[c][1]) + __shfl_up_sync(whole_warp, layer[c][0] + layer[c][1], 1);
        if constexpr (Dim == 3) {
            slope[c] = (layer[c][2] - layer[c][3]) + __shfl_up_sync(whole_warp, layer[c][2] + layer[c][3], 1);
        }
    }
    if constexpr (Dim == 3) {
        __shared__ std::array<std::array<std::array<T, block_size>, 3>, 2> owed;
        BIELA_UNROLL
        for (int c = 0; c < Dim; ++c) {
            owed[side][c][thread_number()] = node[c] + slope[c];
        }
        __syncthreads();
        BIELA_UNROLL
        for (int c = 0; c < Dim; ++c) {
            node[c] = threadIdx.y > 0 ? (node[c] - slope[c]) + owed[side][c][thread_number() - warp_size] : 0;
        }
    }
    return node;
}

template <int Dim, bool Finest, class Op>
__global__ void __launch_bounds__(block_size) sweep_columns(Totals<double>* partials, Tiling tiling, Level level, Op op,
                                                            scalar::ModalStiffness<typename Op::Real> k) {
    using T = typename Op::Real;
    const Lattice& lattice = level.lattice;
    const auto lane = static_cast<int>(threadIdx.x);
    const auto warp = static_cast<int>(threadIdx.y);
    Totals<double> sums{};
    int side = 0;
    for (Offset tile = blockIdx.x; tile < tiling.count(); tile += gridDim.x) {
        const Site low = tiling.origin(tile);
        if (!tiling.touches_body(low)) {
            continue;
        }
        const int x = low.x + lane - 1 + (Dim == 2 ? warp * (warp_size - 1) : 0);
        const int y = Dim == 3 ? low.y + warp - 1 : 0;
        const bool has_cells = x >= 0 && x < lattice.cells[0] && y >= 0 && y < lattice.cells[1];
        const bool has_nodes = lane > 0 && (Dim == 2 || warp > 0) && x <= lattice.cells[0] && y <= lattice.cells[1];
        const int first = Dim == 3 ? low.z : low.y;
        const int end =
            scalar::min_of(first + (Dim == 3 ? tiling.extent.z : tiling.extent.y), lattice.cells[Dim - 1] + 1);
        const int start = scalar::max_of(first - 1, 0);

        Layer<Dim, T> face{};
        Layer<Dim, T> carried{};
        Totals<T> totals{};
        for (int step = start; step < end; ++step) {
            const Site at = Dim == 3 ? Site{x, y, step} : Site{x, step, 0};
            Layer<Dim, T> near = carried;
            if (has_cells && step < lattice.cells[Dim - 1]) {
                if (step == start) {
                    face = load_layer<Dim>(lattice, op.in + lattice.offset(at, Dim));
                }
                carried = cross_cell<Dim, Finest>(level, at, op.in, k, face, near);
            }
            if (step < first) {
                continue;
            }
            side = 1 - side;
            const auto node = gather_node<Dim>(near, side);
            BIELA_UNROLL
            for (int c = 0; c < Dim; ++c) {
                if (has_nodes) {
                    scalar::finish<Dim, Finest>(op, level, at, c, node[c], totals);
                }
            }
        }
        add_to(sums, totals);
    }
    leave_block_totals(sums, partials);
}

template <int Dim, class Op>
void launch_sweep(const Queue& queue, const Tiling& tiling, const Level& level, const Op& op, Totals<double>* totals) {
    auto kernel = &sweep_columns<Dim, true, Op>;
    if constexpr (Op::on_any_level) {
        kernel = level.is_finest ? kernel : &sweep_columns<Dim, false, Op>;
    }
    queue.run(kernel, tiling.count(), totals, tiling, level, op,
              scalar::modal_stiffness<Dim, typename Op::Real>(level.lame));
}

}  // namespace

void CudaBackend::sweep(const Domain& domain, const Level& level, const Sweep& operation, Totals<double>* totals) {
    const Tiling tiling = sweep_tiling(domain);
    std::visit(
        [&](const auto& op) {
            level.lattice.dimension == 3 ? launch_sweep<3>(queue(), tiling, level, op, totals)
                                         : launch_sweep<2>(queue(), tiling, level, op, totals);
        },
        operation);
}

}  // namespace biela::kernels::cuda
