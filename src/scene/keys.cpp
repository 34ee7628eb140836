#include "scene/schema.hpp"

// A key reads best as two lines, its rules and then its help.
// clang-format off
namespace biela::scene {
namespace {

using enum Type;
using dimension::length;
using dimension::stress;

constexpr Range coordinate_range{-1e7, 1e7};
constexpr Range size_range{1e-9, 1e7};
constexpr Range fraction_range{0, 1, true, true};
constexpr Range modulus_range{1e-6, 1e14};

const Table& units_keys() {
    static const Table keys{{
        {.name = "length", .type = unit, .dimension = length, .help = "Unit of bare lengths"},
        {.name = "force", .type = unit, .dimension = dimension::force, .help = "Unit of bare forces"},
        {.name = "stress", .type = unit, .dimension = stress, .help = "Unit of bare stresses and moduli"},
    }};
    return keys;
}

const Table& material_keys() {
    static const Table keys{{
        {.name = "E", .dimension = stress, .range = modulus_range, .derived = "from `concrete.fck` and `code`",
         .help = "Young's modulus"},
        {.name = "poisson", .range = {0, 0.49}, .fallback = "0.2",
         .help = "Poisson's ratio"},
        {.name = "unit_weight", .dimension = dimension::unit_weight, .range = {0, 1e6, true}, .fallback = "25 kN/m3",
         .help = "Acts only through a load with `self_weight = true`"},
    }};
    return keys;
}

const Table& concrete_keys() {
    static const Table keys{{
        {.name = "fck", .dimension = stress, .range = {5e6, 150e6},
         .help = "Characteristic cylinder strength (f'c in ACI)"},
    }};
    return keys;
}

const Table& steel_keys() {
    static const Table keys{{
        {.name = "fyk", .dimension = stress, .range = {100e6, 2500e6}, .help = "Characteristic yield strength"},
        {.name = "E", .dimension = stress, .range = {10e9, 1000e9}, .help = "Young's modulus"},
    }};
    return keys;
}

const Table& shape_keys() {
    static const Table keys{{
        {.name = "box", .type = two_points, .dimension = length, .range = coordinate_range,
         .help = "Low and high corner of a rectangle"},
        {.name = "circle", .type = vector, .dimension = length, .range = coordinate_range,
         .help = "Centre of a circle"},
        {.name = "diameter", .dimension = length, .range = size_range,
         .help = "Diameter of that circle"},
        {.name = "dxf", .type = unavailable, .help = "give the vertices as [[x, y], ...]"},
        {.name = "layer", .type = unavailable, .help = "give the vertices as [[x, y], ...] in place of a dxf drawing"},
    }};
    return keys;
}

const Table& geometry_keys() {
    static const Table keys{{
        {.name = "outline", .type = shape, .dimension = length, .range = coordinate_range, .table = &shape_keys(),
         .required_as = "[[x, y], ...]", .help = "The body in the x-y plane"},
        {.name = "openings", .type = shapes, .dimension = length, .range = coordinate_range, .table = &shape_keys(),
         .fallback = "[]", .help = "Holes through it. They may overlap each other and the outline's edge"},
        {.name = "thickness", .dimension = length, .range = size_range, .required_as = "\"300 mm\"",
         .help = "Along z"},
    }};
    return keys;
}

const Table& mesh_keys() {
    static const Table keys{{
        {.name = "size", .dimension = length, .range = size_range, .required_as = "\"25 mm\"",
         .help = "Edge of a cell"},
        {.name = "dimension", .type = integer, .range = {2, 3}, .fallback = "2",
         .help = "2 is plane stress; 3 extrudes the outline from z = 0 to `thickness`"},
    }};
    return keys;
}

const Table& region_keys() {
    static const Table keys{{
        {.name = "over", .type = two_points, .dimension = length, .range = coordinate_range,
         .required_as = "[[x0, y0], [x1, y1]]", .help = "Low and high corner"},
        {.name = "state", .type = choice, .choices = {"solid", "void"},
         .help = "Kept solid by the optimizer, or cut out of the body. Where regions overlap, void wins"},
        {.name = "thickness", .dimension = length, .range = size_range,
         .help = "Its own thickness, centred in z. Where regions overlap, the later wins"},
    }};
    return keys;
}

Table placed(const std::vector<Key>& own) {
    Table keys{{
        {.name = "at", .type = vector, .dimension = length, .range = coordinate_range,
         .help = "A point"},
        {.name = "along", .type = two_points, .dimension = length, .range = coordinate_range,
         .help = "The ends of a line"},
        {.name = "over", .type = two_points, .dimension = length, .range = coordinate_range,
         .help = "Low and high corner of a box, which may be flat"},
        {.name = "node", .type = unavailable, .help = "give the place with at, along or over"},
        {.name = "pad", .type = one_or_two, .dimension = length, .range = size_range,
         .help = "A bearing plate centred on `at`: its width along the face, or `[width, depth]`"},
    }};
    keys.keys.insert(keys.keys.end(), own.begin(), own.end());
    return keys;
}

const Table& support_keys() {
    static const Table keys = placed({
        {.name = "fix", .type = choices, .choices = {"x", "y", "z", "rz"}, .required_as = R"(["x", "y"])",
         .help = "The directions held. A grid has no rotations, so these analyses refuse `rz`"},
    });
    return keys;
}

const Table& load_keys() {
    static const Table keys = placed({
        {.name = "force", .type = vector, .dimension = dimension::force, .range = {-1e15, 1e15},
         .help = "The total, spread over the place. In 3D a missing z is 0"},
        {.name = "self_weight", .type = boolean, .fallback = "false",
         .help = "The body's own weight, in place of a place and a force"},
        {.name = "direction", .type = vector, .range = {-1e6, 1e6}, .derived = "`[0, -1]`",
         .help = "Of gravity, for `self_weight`. Its length is ignored"},
        {.name = "case", .type = name, .fallback = "default",
         .help = "The load case. Loads of one case act together"},
    });
    return keys;
}

const Table& combination_keys() {
    static const Table keys{{
        {.name = "name", .type = name, .required_as = "\"ULS\"",
         .help = "Unlike that of any other combination or case"},
        {.name = "factors", .type = factors, .range = {-1000, 1000}, .required_as = "{ dead = 1.35, live = 1.5 }",
         .help = "A factor for each case that takes part"},
    }};
    return keys;
}

const Table& probe_keys() {
    static const Table keys{{
        {.name = "name", .type = name, .required_as = "\"tip\"",
         .help = "Unlike that of any other probe"},
        {.name = "at", .type = vector, .dimension = length, .range = coordinate_range, .required_as = "[x, y]",
         .help = "In 3D, a point without z lies at mid-thickness"},
    }};
    return keys;
}

const Table& topology_keys() {
    static const Table keys{{
        {.name = "volume_fraction", .range = {0, 1, true}, .derived = "0.4 in 2D, 0.2 in 3D",
         .help = "The share of the whole body to keep"},
        {.name = "penalty", .range = {1, 10}, .fallback = "3",
         .help = "SIMP's power: stiffness goes with density to this power"},
        {.name = "filter", .type = choice, .choices = {"density", "sensitivity"},
         .derived = "`sensitivity`; `density` with `projection`", .help = "What is averaged over `radius`"},
        {.name = "radius", .dimension = length, .range = size_range,
         .derived = "1.5 cells, or if more, √area / 40 in 2D and √area / 25 in 3D", .help = "Of the filter's cone. It sets the thinnest member"},
        {.name = "move", .range = {0, 1, true}, .fallback = "0.2",
         .help = "The most that a density may change in one iteration"},
        {.name = "min_stiffness", .range = {1e-12, 0.1}, .fallback = "1e-9",
         .help = "E of void over E of solid"},
        {.name = "optimizer", .type = choice, .choices = {"oc", "mma"}, .derived = "`oc`; `mma` with `projection`",
         .help = "Optimality criteria, or the method of moving asymptotes"},
        {.name = "projection", .type = boolean, .fallback = "false",
         .help = "Heaviside projection, for a black-and-white design. Needs the density filter"},
        {.name = "sharpness", .range = {1, 512}, .fallback = "16",
         .help = "The projection's last β; it doubles from 1 up to this"},
        {.name = "tolerance", .range = {0, 1, false, true}, .fallback = "0.01",
         .help = "Stop when no density changes by more"},
        {.name = "objective_tolerance", .range = fraction_range,
         .help = "If given, the relative change of compliance must also be below it"},
        {.name = "max_iterations", .type = integer, .range = {1, 100000}, .fallback = "2000",
         .help = "Reaching it is a warning, not a failure"},
        {.name = "solid_under_pads", .dimension = length, .range = {0, 1e7}, .fallback = "0",
         .help = "Depth kept solid behind every `pad`"},
        {.name = "coarse_start", .type = boolean, .derived = "`true` unless `max_iterations` is given",
         .help = "Optimize on coarser grids first, where the filter is wide enough for them"},
    }};
    return keys;
}

const Table& solver_keys() {
    static const Table keys{{
        {.name = "tolerance", .range = {1e-15, 1e-2}, .derived = "`1e-8` for elastic, `1e-6` for topology",
         .help = "On ‖f − Ku‖/‖f‖ of every solve that is reported"},
        {.name = "max_iterations", .type = integer, .range = {1, 1e6}, .fallback = "5000",
         .help = "Of conjugate gradients in one solve. Reaching it ends the run with status 1"},
    }};
    return keys;
}

const Table& output_keys() {
    static const Table keys{{
        {.name = "series_every", .type = integer, .range = {0, 100000}, .fallback = "0",
         .help = "Save the density every so many iterations; 0 for never"},
        {.name = "iso_level", .range = fraction_range, .fallback = "0.5",
         .help = "The density at which the surface of a 3D design is drawn"},
        {.name = "fields", .type = boolean, .fallback = "true",
         .help = "`false` leaves out the field files and the surface"},
    }};
    return keys;
}

}  // namespace

const Table& scene_table() {
    static const Table keys{{
        {.name = "format", .type = integer, .range = {1, 1e6}, .fallback = "1",
         .help = "The layout of the scene. One newer than 1 is refused"},
        {.name = "analysis", .type = choice, .choices = {"elastic", "topology"},
         .unavailable_choices = {"strut-and-tie", "corbel", "slab", "section", "column", "frame"},
         .required_as = "\"topology\"", .help = "Stresses in the body as given, or the stiffest layout of part of it"},
        {.name = "title", .type = text, .derived = "the file's name", .help = "Heads the report"},
        {.name = "code", .type = choice, .choices = {"ec2", "aci", "nbr", "none"}, .fallback = "none",
         .help = "The design code. These analyses use it only to find E from `fck`"},
        {.name = "units", .type = table, .table = &units_keys(), .help = "The units of bare numbers"},
        {.name = "material", .type = table, .table = &material_keys(), .help = "Linear and isotropic"},
        {.name = "concrete", .type = table, .table = &concrete_keys(), .help = "Gives `material.E` where it is absent"},
        {.name = "steel", .type = table, .table = &steel_keys(), .help = "Accepted, but these analyses model no steel"},
        {.name = "geometry", .type = table, .table = &geometry_keys(), .help = "The body"},
        {.name = "mesh", .type = table, .table = &mesh_keys(),
         .help = "Equal squares or cubes, from the low corner of the outline's bounding box. A cell is in the body "
                 "when its centre is"},
        {.name = "region", .type = tables, .table = &region_keys(),
         .help = "A box of the body with a `state`, a `thickness` or both"},
        {.name = "support", .type = tables, .table = &support_keys(),
         .required_as = R"(a place and fix = ["x", "y"])", .help = "One of `at`, `along` and `over`, with `fix`"},
        {.name = "load", .type = tables, .table = &load_keys(), .required_as = "a place and force = [fx, fy]",
         .help = "One of `at`, `along` and `over`, with `force`; or `self_weight`"},
        {.name = "combination", .type = tables, .table = &combination_keys(),
         .help = "A factored sum of cases. With none, each case is a design load as given"},
        {.name = "probe", .type = tables, .table = &probe_keys(),
         .help = "A point whose displacement and stress go into the summary"},
        {.name = "topology", .type = table, .table = &topology_keys(), .only_for = "topology",
         .help = "Minimises the sum of the design loads' compliances. An elastic scene ignores it, with a warning"},
        {.name = "solver", .type = table, .table = &solver_keys(), .help = "The linear solver"},
        {.name = "output", .type = table, .table = &output_keys(), .help = "What a run writes"},
    }};
    return keys;
}

}  // namespace biela::scene
// clang-format on
