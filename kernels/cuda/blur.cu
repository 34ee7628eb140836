// The cone filter, folded as on the CPU. A thread adds the rows of each ring at its own x, and weights them for
// several distances along x at once; the sums then pass through shared memory to the cells at those distances.
// Threads take the lattice as one long row, so that narrow bodies fill their blocks.

#include "kernels/cuda/cuda_backend.cuh"

namespace biela::kernels::cuda {
namespace {

using Columns = std::array<float, blur_distances>;

/// What the site at `position` gives to the cells from `nearest` to `nearest + blur_distances − 1` away along x.
__device__ __forceinline__ Columns weigh_rings(const Lattice& lattice, const Cone& cone, const float* in,
                                               Offset position, int nearest) {
    Columns columns{};
    if (position < 0 || position >= lattice.plane_stride() * lattice.planes()) {
        return columns;
    }
    const Offset row = position / lattice.pitch;
    const auto y = static_cast<int>(row % lattice.rows());
    const auto z = static_cast<int>(row / lattice.rows());
    for (int ring = 0; ring < cone.rings_within[nearest]; ++ring) {
        float sum = 0;
        for (int n = cone.ring_starts[ring]; n < cone.ring_starts[ring + 1]; ++n) {
            const Site step = cone.rows[n];
            if (y + step.y >= 0 && y + step.y < lattice.rows() && z + step.z >= 0 && z + step.z < lattice.planes()) {
                sum += __ldg(in + position + lattice.offset(step));
            }
        }
        BIELA_UNROLL
        for (int n = 0; n < blur_distances; ++n) {
            if (nearest + n <= cone.reach) {
                columns[n] += cone.weights[Offset{nearest + n} * cone.ring_count + ring] * sum;
            }
        }
    }
    return columns;
}

__global__ void __launch_bounds__(block_size)
    blur_sites(Totals<double>* /*partials*/, Lattice lattice, Cone cone, const float* in, float* out) {
    __shared__ std::array<std::array<float, block_size>, blur_distances> given;
    constexpr int margin = blur_distances - 1;
    const int thread = thread_number();
    const Offset sites = lattice.plane_stride() * lattice.planes();
    const int furthest = cone.reach / blur_distances * blur_distances;
    for (Offset first = Offset{blockIdx.x} * blur_outputs; first < sites; first += Offset{gridDim.x} * blur_outputs) {
        const Offset position = first + thread - margin;
        const bool has_output = thread >= margin && thread < block_size - margin && position < sites;
        const auto x = static_cast<int>(position % lattice.pitch);
        float sum = 0;
        for (int shift = -furthest; shift <= furthest; shift += blur_distances) {
            const Columns columns = weigh_rings(lattice, cone, in, position + shift, shift < 0 ? -shift : shift);
            BIELA_UNROLL
            for (int n = 0; n < blur_distances; ++n) {
                given[n][thread] = columns[n];
            }
            __syncthreads();
            BIELA_UNROLL
            for (int n = -margin; n <= margin; ++n) {
                const bool is_in_row = x + shift + n >= 0 && x + shift + n < lattice.cells[0];
                if (has_output && is_in_row && shift * n >= 0) {
                    sum += given[n < 0 ? -n : n][thread + n];
                }
            }
            __syncthreads();
        }
        if (has_output) {
            out[position] = sum;
        }
    }
}

}  // namespace

void CudaBackend::blur(const Domain& domain, const Cone& cone, const float* in, float* out) {
    const Lattice& lattice = domain.lattice;
    queue().run(blur_sites, parts_of(lattice.plane_stride() * lattice.planes(), blur_outputs), nullptr, lattice, cone,
                in, out);
}

}  // namespace biela::kernels::cuda
