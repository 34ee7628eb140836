#include "support/models.hpp"

#include <algorithm>
#include <random>

namespace biela::samples {

using geometry::Index3;
using geometry::Vec2;

Place at(double x, double y) {
    return {.first = {x, y, 0}};
}

Place at(double x, double y, double z) {
    return {.first = {x, y, z}, .has_z = true};
}

Place pad(Place place, double width, double depth) {
    place.pad = {width, depth};
    return place;
}

Place along(Vec2 from, Vec2 to) {
    return {.kind = Place::Kind::along, .first = {from[0], from[1], 0}, .second = {to[0], to[1], 0}};
}

Place over(Vec2 low, Vec2 high) {
    return {.kind = Place::Kind::over, .first = {low[0], low[1], 0}, .second = {high[0], high[1], 0}};
}

geometry::Polygon box(Vec2 low, Vec2 high) {
    return {low, {high[0], low[1]}, high, {low[0], high[1]}};
}

Model block(int dimension, double length, double height, double thickness, double size) {
    return {.material = {.modulus = 30e9, .poisson = 0.2, .unit_weight = 25e3},
            .shape = {.outline = box({0, 0}, {length, height})},
            .thickness = thickness,
            .mesh = {.size = size, .dimension = dimension},
            .solver = {.tolerance = 1e-9, .max_iterations = 300},
            .cases = {{.name = "default"}}};
}

Model cantilever(int dimension, double length, double height, double thickness, double size, const Vec3& force) {
    Model model = block(dimension, length, height, thickness, size);
    model.supports = {{along({0, 0}, {0, height}), {true, true, dimension == 3}}};
    model.cases[0].loads = {{along({length, 0}, {length, height}), force}};
    return model;
}

Model mbb_beam(int rows) {
    const double height = rows;
    Model model = block(2, 3 * height, height, 1, 1);
    model.material = {.modulus = 1, .poisson = 0.3};
    model.solver.tolerance = 1e-7;
    model.supports = {{along({0, 0}, {0, height}), {true, false, false}}, {at(3 * height, 0), {false, true, false}}};
    model.cases[0].loads = {{at(0, height), {0, -1, 0}}};
    return model;
}

topology::Settings simp(double volume_fraction, topology::Filter filter, double radius) {
    return {.volume_fraction = volume_fraction,
            .penalty = 3,
            .filter = filter,
            .radius = radius,
            .move = 0.2,
            .min_stiffness = 1e-9,
            .sharpness = 16,
            .tolerance = 0.01,
            .max_iterations = 500};
}

solver::Structure ragged_body(const Index3& cells) {
    const int dimension = cells[2] == 0 ? 2 : 3;
    solver::Structure body{.grid = {.dimension = dimension, .cells = {cells[0], cells[1], std::max(cells[2], 1)}},
                           .poisson = 0.3};
    solver::for_indices(body.grid.cells, [&](const Index3& cell) {
        const double x = (cell[0] + 0.5) / cells[0];
        const double y = (cell[1] + 0.5) / cells[1];
        const bool is_notch = x < 0.55 && y > 0.55;
        const bool is_step = dimension == 3 && y > 0.4 && cell[2] < cells[2] / 3;
        const bool is_hole = x > 0.65 && x < 0.8 && y > 0.25 && y < 0.5;
        const float thickness = dimension == 2 && y < 0.2 ? 1.5F : 1;
        body.weight.push_back(is_notch || is_step || is_hole ? 0 : x > 0.9 && y < 0.2 ? -thickness : thickness);
    });
    solver::for_indices({1, body.grid.nodes()[1], body.grid.nodes()[2]}, [&](const Index3& node) {
        body.for_cells_at(node, [&](const Index3& /*cell*/, int /*corner*/) {
            for (int component = 0; component < dimension; ++component) {
                body.fixed.push_back(solver::dof_of(body.grid, node, component));
            }
        });
    });
    body.fixed.push_back(solver::dof_of(body.grid, {cells[0] / 4 * 2 + 1, 0, dimension - 2}, 1));
    std::sort(body.fixed.begin(), body.fixed.end());
    body.fixed.erase(std::unique(body.fixed.begin(), body.fixed.end()), body.fixed.end());
    return body;
}

solver::NodalForces end_load(const solver::Structure& structure, unsigned seed) {
    std::mt19937 random(seed);
    std::uniform_real_distribution<double> force(-1, 2);
    const geometry::Grid& grid = structure.grid;
    solver::NodalForces load;
    for (int y = 0; y <= grid.cells[1]; ++y) {
        for (int component = 0; component < grid.dimension; ++component) {
            load.push_back({solver::dof_of(grid, {grid.cells[0], y, grid.nodes()[2] - 1}, component), force(random)});
        }
    }
    return load;
}

}  // namespace biela::samples
