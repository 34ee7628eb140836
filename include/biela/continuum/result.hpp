#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "biela/geometry/grid.hpp"

/// What an elastic or a topology analysis found, in SI. Tension is positive.
namespace biela::continuum {

using geometry::Vec3;

/// A stress tensor in VTK's order: xx, yy, zz, xy, yz, xz.
using Stress = std::array<double, 6>;
inline constexpr std::array<const char*, 6> stress_components{"xx", "yy", "zz", "xy", "yz", "xz"};

/// The bounding box of what a load or a support touches on the grid.
struct Footprint {
    Vec3 low{};
    Vec3 high{};
};

struct Resultant {
    std::string name;
    Vec3 force{};
    Vec3 moment{};  ///< About the origin.
};

/// The model as the grid has it, known before any solving.
struct Overview {
    geometry::Grid grid;
    std::int64_t cells = 0;     ///< In the body.
    std::int64_t unknowns = 0;  ///< Displacements that are not fixed.
    double area = 0;            ///< Of the outline less its openings, exact.
    double volume = 0;          ///< Of the body's cells.
    double memory = 0;          ///< Bytes that a run needs, estimated.
    std::vector<Resultant> design_loads;
    std::vector<Footprint> supports;            ///< As `Model::supports`.
    std::vector<std::vector<Footprint>> loads;  ///< As `Model::cases`, then their loads.
    std::vector<std::string> warnings;
};

struct ProbeResult {
    std::string name;
    Vec3 displacement{};
    Stress stress{};
    double von_mises = 0;
};

/// Values in the grid's numbering, components side by side; zero outside the body. 2D has all components too.
struct Fields {
    std::vector<float> displacement;         ///< 3 a node.
    std::vector<float> stress;               ///< 6 a cell, at its centre, ordered as `Stress`.
    std::vector<float> principal_stress;     ///< 3 a cell, descending. In 2D: the two in the plane, then zero.
    std::vector<float> major_direction;      ///< 3 a cell: unit vector of the most tensile principal stress.
    std::vector<float> minor_direction;      ///< 3 a cell: that of the most compressive. In the plane in 2D.
    std::vector<float> von_mises;            ///< 1 a cell.
    std::vector<float> tension_compression;  ///< 1 a cell: the principal stress of largest magnitude, signed.
};

/// The numbers that a summary gives for one load, or for the governing one.
struct Response {
    double compliance = 0;  ///< f·u, J.
    double residual = 0;    ///< ‖f − Ku‖/‖f‖, recomputed in double precision.
    Vec3 applied{};
    Vec3 reaction{};
    std::vector<Vec3> support_reactions;  ///< As `Model::supports`. A node that two hold counts for the first.
    double max_displacement = 0;
    double max_tension = 0;      ///< The largest principal stress of any cell.
    double max_compression = 0;  ///< The least; negative.
    std::vector<ProbeResult> probes;
};

struct CaseResult {
    std::string name;
    bool is_design_load = true;  ///< False for a case that only enters combinations: it has no fields.
    Response response;
    Fields fields;
};

struct Iteration {
    double compliance = 0;  ///< Of the design that the iteration started from, summed over the design loads.
    double change = 0;      ///< The largest change of a design variable that it made.
    double volume_fraction = 0;
    double sharpness = 0;  ///< The projection's β; zero with no projection.
    int solver_iterations = 0;
    int coarsening = 1;  ///< Its cells' edge over the scene's: above 1 during a coarse start.
};

struct Optimization {
    double volume_fraction = 0;
    double greyness = 0;  ///< Mean of 4ρ(1 − ρ): 0 for black and white, 1 for uniform grey.
    bool converged = false;
    std::vector<Iteration> history;  ///< Entry 0 is the uniform start.
};

struct Result {
    Overview overview;  ///< Its warnings include those of the run.
    std::string backend;
    std::string device;  ///< The instruction set, or the GPU's name.
    int threads = 0;
    double seconds = 0;
    int solver_iterations = 0;       ///< Of conjugate gradients, in all.
    std::vector<std::uint8_t> body;  ///< 1 a cell: 1 in the body, else 0.
    std::vector<float> density;      ///< 1 a cell. An elastic body has 1 throughout.
    std::vector<CaseResult> cases;   ///< The design loads first.
    std::size_t governing_case = 0;  ///< The design load of the largest compliance.
    /// Resultants of the governing case; the worst residual, extremes and probe values of any design load.
    /// The compliance is the largest for an elastic analysis, and for a topology the sum that was minimised.
    Response governing;
    std::optional<Optimization> optimization;
};

}  // namespace biela::continuum
