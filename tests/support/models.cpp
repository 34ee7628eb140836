#include "support/models.hpp"

namespace biela::samples {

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

}  // namespace biela::samples
