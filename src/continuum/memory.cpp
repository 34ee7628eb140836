#include "continuum/memory.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "biela/core/machine.hpp"
#include "continuum/raster.hpp"
#include "kernels/common/lattice.hpp"

namespace biela::continuum {
namespace {

/// The solver is gone before the result's fields are made, so the larger of the two counts.
double memory_needed(const Model& model, const Vec3& cells, const Workload& workload) {
    constexpr double program = 60e6;
    constexpr double mean_padding = 10;
    constexpr double result_floats = 20;
    const double dimension = model.mesh.dimension;
    const double sites = (cells[0] + mean_padding) * (cells[1] + 1) * (dimension == 3 ? cells[2] + 1 : 1);
    const double vector = 4 * dimension;
    double listed_forces = 0;
    for (const LoadCase& load_case : model.cases) {
        const bool is_dense = std::any_of(load_case.loads.begin(), load_case.loads.end(),
                                          [](const Load& load) { return load.self_weight; });
        listed_forces = is_dense ? 32.0 * workload.solves : listed_forces;
    }
    const double kept = 2 * vector * workload.solves + listed_forces + 3 * 4;
    const double coarse_levels =
        (4 * kernels::moment_count(model.mesh.dimension) + 4 * vector) / (std::exp2(dimension) - 1);
    const double solving = 4 * vector + 4 + coarse_levels + 4 * workload.cell_fields;
    const double reporting = 4 * result_floats * workload.design_loads + 10;
    return program + sites * (kept + std::max(solving, reporting));
}

}  // namespace

double require_memory(const Model& model, const Workload& workload) {
    // Kernels count along an axis in single precision.
    constexpr double most_along_an_axis = 1 << 23;
    const Vec3 cells = cell_counts(model);
    const double needed = memory_needed(model, cells, workload);
    const double limit = memory_limit();
    const std::string size = show(model.mesh.size, model.units.length);
    if (!(needed <= limit)) {
        const double fitting = 1.1 * model.mesh.size * std::pow(needed / limit, 1.0 / model.mesh.dimension);
        throw InputError(model.mesh.origin,
                         fmt::format("a size of {} makes {:.3g} cells, which need {} of memory, and there are {}; use "
                                     "a size of about {:.2g} {} or more",
                                     size, cells[0] * cells[1] * cells[2], show_bytes(needed), show_bytes(limit),
                                     fitting / model.units.length.in_si, model.units.length.name));
    }
    if (const double longest = *std::max_element(cells.begin(), cells.end()); longest > most_along_an_axis) {
        throw InputError(
            model.mesh.origin,
            fmt::format("a size of {} makes {:.0f} cells along one axis, and the limit is {:.0f}; use a larger size",
                        size, longest, most_along_an_axis));
    }
    return needed;
}

}  // namespace biela::continuum
