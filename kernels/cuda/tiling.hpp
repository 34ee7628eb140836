#pragma once

#include <algorithm>

#include "kernels/backend.hpp"

/// The geometry of launches. It depends on the lattice alone, so sums have one order on every GPU.
namespace biela::kernels::cuda {

/// Every kernel runs in blocks of `warps` rows of `warp_size` threads.
inline constexpr int warp_size = 32;
inline constexpr int warps = 8;
inline constexpr int block_size = warp_size * warps;

/// Blocks take further tiles in turn. That keeps a grid within any device's limits, and the partial totals few.
inline constexpr Offset most_blocks = 4096;

inline unsigned blocks_for(Offset tiles) {
    return static_cast<unsigned>(std::clamp<Offset>(tiles, 1, most_blocks));
}

inline Offset parts_of(Offset length, Offset part) {
    return (length + part - 1) / part;
}

/// A lattice cut into equal boxes, and where the body is among them.
struct Tiling {
    static constexpr int box_count = 12;

    Site extent;
    std::array<int, 3> counts{};
    std::array<Block, box_count> boxes{};  ///< They cover the domain; those not needed are empty.

    BIELA_INLINE Offset count() const { return Offset{counts[0]} * counts[1] * counts[2]; }

    BIELA_INLINE Site origin(Offset tile) const {
        const Offset row = tile / counts[0];
        return {static_cast<int>(tile % counts[0]) * extent.x, static_cast<int>(row % counts[1]) * extent.y,
                static_cast<int>(row / counts[1]) * extent.z};
    }

    BIELA_INLINE bool touches_body(const Site& low) const {
        bool touches = false;
        BIELA_UNROLL
        for (int n = 0; n < box_count; ++n) {
            const Block box = boxes[n];
            touches = touches || (low.x < box.high.x && low.x + extent.x > box.low.x && low.y < box.high.y &&
                                  low.y + extent.y > box.low.y && low.z < box.high.z && low.z + extent.z > box.low.z);
        }
        return touches;
    }
};

inline Tiling tiling_of(const Domain& domain, const Site& extent) {
    const Lattice& lattice = domain.lattice;
    Tiling tiling{.extent = extent,
                  .counts = {static_cast<int>(parts_of(lattice.cells[0] + 1, extent.x)),
                             static_cast<int>(parts_of(lattice.rows(), extent.y)),
                             static_cast<int>(parts_of(lattice.planes(), extent.z))}};
    for (std::size_t n = 0; n < domain.blocks.size(); ++n) {
        const auto& [low, high] = domain.blocks[n];
        Block& box = tiling.boxes[n * Tiling::box_count / domain.blocks.size()];
        box.low = box.high.x == 0 ? low : Site{std::min(box.low.x, low.x), box.low.y, std::min(box.low.z, low.z)};
        box.high = {std::max(box.high.x, high.x), high.y, std::max(box.high.z, high.z)};
    }
    return tiling;
}

/// How far threads march along the last axis: far on a large lattice, and less where that would leave a GPU idle.
inline int march_length(const Lattice& lattice, int longest) {
    constexpr Offset threads_to_fill_a_gpu = 1 << 18;
    return static_cast<int>(
        std::clamp<Offset>(lattice.plane_stride() * lattice.planes() / threads_to_fill_a_gpu, 4, longest));
}

/// A sweep's threads are cells, and the first along x (and in 3D along y) only serves its neighbour's node.
inline Tiling sweep_tiling(const Domain& domain) {
    const int length = march_length(domain.lattice, 32);
    return tiling_of(domain, domain.lattice.dimension == 3 ? Site{warp_size - 1, warps - 1, length}
                                                           : Site{(warp_size - 1) * warps, length, 1});
}

inline Tiling site_tiling(const Domain& domain) {
    const int length = march_length(domain.lattice, 8);
    return tiling_of(
        domain, domain.lattice.dimension == 3 ? Site{warp_size, warps, length} : Site{warp_size, warps * length, 1});
}

/// The filter holds this many distances along x in registers, so each end of a block serves only its neighbours.
inline constexpr int blur_distances = 8;
inline constexpr int blur_outputs = block_size - 2 * (blur_distances - 1);

}  // namespace biela::kernels::cuda
