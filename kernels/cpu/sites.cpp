// The loop over sites, for every operation that works on one at a time.

#include "kernels/cpu/loops.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/cpu/sites.cpp"
#include <hwy/foreach_target.h>

#include "kernels/cpu/pack-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace biela::kernels::HWY_NAMESPACE {

/// Takes copies, which the compiler knows that no store can change.
template <int Dim, class Op>
HWY_NOINLINE void visit_planes(const cpu::Share share, const Lattice lattice, const Op op) {
    using V = Pack<typename Op::Real>;
    const auto [low, high] = share.block;
    for (int z = share.first; z == share.first || share.goes_on(); ++z) {
        SlabTotals<V> totals;
        for (int y = low.y; y < high.y; ++y) {
            Totals<V> row{V(0), V(0), V(0)};
            for (int x = low.x; x < high.x; x += lanes<V>) {
                evaluate<Dim>(op, lattice, {x, y, z}, row);
            }
            if (share.totals != nullptr) {
                totals.add_row(row);
            }
        }
        if (share.totals != nullptr) {
            share.totals[z - share.first] = totals.total();
        }
    }
}

void visit_any(const cpu::Share& share, const Lattice& lattice, const SiteOperation& operation) {
    std::visit(
        [&](const auto& op) {
            lattice.dimension == 3 ? visit_planes<3>(share, lattice, prepared(op))
                                   : visit_planes<2>(share, lattice, prepared(op));
        },
        operation);
}

int lanes_in_use() {
    return lanes<Floats>;
}

std::int64_t target_in_use() {
    return HWY_TARGET;
}

}  // namespace biela::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace biela::kernels {

HWY_EXPORT(visit_any);
HWY_EXPORT(lanes_in_use);
HWY_EXPORT(target_in_use);

void cpu::visit_share(const Share& share, const Lattice& lattice, const SiteOperation& operation) {
    HWY_DYNAMIC_DISPATCH(visit_any)(share, lattice, operation);
}

int cpu::float_lanes() {
    return HWY_DYNAMIC_DISPATCH(lanes_in_use)();
}

const char* cpu::instruction_set() {
    return hwy::TargetName(HWY_DYNAMIC_DISPATCH(target_in_use)());
}

}  // namespace biela::kernels
#endif
