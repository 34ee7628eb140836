// The cone filter, exact and folded by its symmetry: rows that are equally far from the cell's own are added before
// any weight is applied, and each weighted sum serves the cells on both sides. In 3D at a radius of 8 cells,
// that takes 380 operations a cell in place of 2,100.

#include "kernels/cpu/loops.hpp"
#include "kernels/cpu/memory.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/cpu/blur.cpp"
#include <hwy/foreach_target.h>

#include "kernels/cpu/pack-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace biela::kernels::HWY_NAMESPACE {

/// Vectors worked at once, to hide the latency of their sums.
constexpr int strip_vectors = 4;
constexpr int strip_width = strip_vectors * lanes<Floats>;
using Strip = std::array<Floats, strip_vectors>;

BIELA_INLINE void add_to_strip(Strip& strip, float weight, const float* from) {
    BIELA_UNROLL
    for (int n = 0; n < strip_vectors; ++n) {
        strip[n] = mul_add(Floats(weight), load<Floats>(from + Offset{n} * lanes<Floats>), strip[n]);
    }
}

BIELA_INLINE void store_strip(const Strip& strip, float* to) {
    BIELA_UNROLL
    for (int n = 0; n < strip_vectors; ++n) {
        store(strip[n], to + Offset{n} * lanes<Floats>);
    }
}

/// For one strip of a row: at each distance along x, the weighted sum of the rings. `columns` are `stride` apart.
BIELA_INLINE void sum_columns(const Lattice& lattice, const Cone& cone, const float* in, const Site& at, float* rings,
                              float* columns, Offset stride) {
    for (int ring = 0; ring < cone.ring_count; ++ring) {
        Strip sum;
        sum.fill(Floats(0));
        for (int n = cone.ring_starts[ring]; n < cone.ring_starts[ring + 1]; ++n) {
            const Site row{at.x, at.y + cone.rows[n].y, at.z + cone.rows[n].z};
            if (row.y >= 0 && row.y < lattice.rows() && row.z >= 0 && row.z < lattice.planes()) {
                add_to_strip(sum, 1, in + lattice.offset(row));
            }
        }
        store_strip(sum, rings + Offset{ring} * strip_width);
    }
    for (int distance = 0; distance <= cone.reach; ++distance) {
        const float* weights = cone.weights + Offset{distance} * cone.ring_count;
        Strip sum;
        sum.fill(Floats(0));
        for (int ring = 0; ring < cone.rings_within[distance]; ++ring) {
            add_to_strip(sum, weights[ring], rings + Offset{ring} * strip_width);
        }
        store_strip(sum, columns + distance * stride);
    }
}

void blur_planes(const cpu::Share& share, const Lattice& lattice, const Cone& cone, const float* in, float* out) {
    const auto [low, high] = share.block;
    const int margin = (cone.reach + strip_width - 1) / strip_width * strip_width;
    const int first = std::max(0, low.x - cone.reach) / lanes<Floats> * lanes<Floats>;
    const int end = std::min(lattice.cells[0], high.x + cone.reach);
    const Offset stride = lattice.pitch + 2 * margin + strip_width;
    const Offset size = Offset{cone.ring_count} * strip_width + (cone.reach + 1) * stride;
    auto* const rings = static_cast<float*>(cpu::thread_scratch(size * sizeof(float)));
    std::fill_n(rings, size, 0.0F);
    float* const columns = rings + Offset{cone.ring_count} * strip_width + margin;

    for (int z = share.first; z == share.first || share.goes_on(); ++z) {
        for (int y = low.y; y < high.y; ++y) {
            int x = first;
            for (; x < end; x += strip_width) {
                sum_columns(lattice, cone, in, {x, y, z}, rings, columns + x, stride);
            }
            // The last strip may have run on into the next row.
            for (int distance = 0; x > lattice.pitch && distance <= cone.reach; ++distance) {
                std::fill_n(columns + distance * stride + lattice.pitch, x - lattice.pitch, 0.0F);
            }
            for (x = low.x; x < high.x; x += lanes<Floats>) {
                Floats sum = load<Floats>(columns + x);
                for (int distance = 1; distance <= cone.reach; ++distance) {
                    const float* column = columns + distance * stride + x;
                    sum = sum + (load<Floats>(column - distance) + load<Floats>(column + distance));
                }
                store(sum, out + lattice.offset({x, y, z}));
            }
        }
    }
}

}  // namespace biela::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace biela::kernels {

HWY_EXPORT(blur_planes);

void cpu::blur_share(const Share& share, const Lattice& lattice, const Cone& cone, const float* in, float* out) {
    HWY_DYNAMIC_DISPATCH(blur_planes)(share, lattice, cone, in, out);
}

}  // namespace biela::kernels
#endif
