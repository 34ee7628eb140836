#include "topology/coarse_start.hpp"

#include <algorithm>
#include <optional>

#include "solver/tune.hpp"
#include "topology/design.hpp"

namespace biela::topology {
namespace {

struct Problem {
    solver::Structure structure;
    std::vector<solver::NodalForces> loads;
};

/// Nothing if the coarser grid would not give the same design, or would save too little.
std::optional<Problem> coarser_problem(const solver::Structure& structure, std::span<const solver::NodalForces> loads,
                                       const Settings& settings) {
    const double least_radius_in_cells = tune("MINR", 1.4);
    const double least_cells = tune("MINCELLS", 4000);
    Problem coarse{.structure = solver::coarser(structure)};
    const auto [whole, kept_solid] = volumes_of(coarse.structure);
    if (settings.radius < least_radius_in_cells * coarse.structure.grid.size || whole < least_cells ||
        kept_solid >= settings.volume_fraction * whole) {
        return std::nullopt;
    }
    const auto& fixed = coarse.structure.fixed;
    for (const solver::NodalForces& load : loads) {
        solver::NodalForces forces;
        for (const auto& [dof, value] : load) {
            for (const solver::Parent& parent : solver::parents_of(structure.grid, dof)) {
                if (!std::binary_search(fixed.begin(), fixed.end(), parent.dof)) {
                    forces.push_back({parent.dof, parent.weight * value});
                }
            }
        }
        if (coarse.loads.emplace_back(solver::merged(std::move(forces))).empty()) {
            return std::nullopt;
        }
    }
    return coarse;
}

Draft refined(const Draft& coarse, const solver::Structure& structure) {
    const geometry::Grid coarse_grid = solver::coarser(structure.grid);
    Draft fine{.variables = structure.weight, .sharpness = coarse.sharpness};
    solver::for_indices(structure.grid.cells, [&](const geometry::Index3& cell) {
        float& variable = fine.variables[structure.grid.cell_number(cell)];
        const float parent = coarse.variables[coarse_grid.cell_number({cell[0] / 2, cell[1] / 2, cell[2] / 2})];
        variable = variable > 0 ? std::max<float>(parent, tune("FLOOR", 1e-3)) : variable < 0 ? 1 : 0;
    });
    return fine;
}

double uniform_compliance(const Stage& stage, const Settings& settings) {
    const Draft uniform = uniform_draft(stage.structure, settings);
    Design design(stage.body, stage.structure.grid, settings, uniform.variables);
    design.set_sharpness(uniform.sharpness);
    design.apply();
    const double compliance = analyse_design(stage, 1e-3).compliance;
    for (solver::LoadState& load : stage.body.loads) {
        load.displacement.clear();
    }
    return compliance;
}

}  // namespace

Draft coarse_start(const Stage& fine, std::span<const solver::NodalForces> loads, const Settings& settings,
                   std::vector<continuum::Iteration>& history, const Observer& observe) {
    const auto coarse = settings.max_iterations >= 4 * fine.coarsening
                            ? coarser_problem(fine.structure, loads, settings)
                            : std::nullopt;
    if (!coarse) {
        return uniform_draft(fine.structure, settings);
    }
    continuum::LoadedBody body(fine.body.backend, coarse->structure, coarse->loads);
    const Stage stage{.structure = coarse->structure,
                      .body = body,
                      .stiffness = fine.stiffness * (coarse->structure.grid.dimension - 1),
                      .coarsening = 2 * fine.coarsening,
                      .max_solver_iterations = fine.max_solver_iterations};
    Draft start = coarse_start(stage, coarse->loads, settings, history, observe);
    const int iterations = (settings.max_iterations - static_cast<int>(history.size())) / stage.coarsening;
    Settings coarse_settings = settings;
    coarse_settings.tolerance *= tune("CTOL", 1);
    const Outcome outcome = descend(stage, coarse_settings, std::move(start), iterations, history, observe);
    if (fine.coarsening == 1) {
        history.front().compliance = uniform_compliance(fine, settings);
        history.front().coarsening = 1;
    }
    return refined(outcome.draft, fine.structure);
}

}  // namespace biela::topology
