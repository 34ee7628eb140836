#pragma once

#include <optional>

#include "biela/codes/truss_limits.hpp"

namespace biela::codes {

/// σ = peak (1 − (1 − ε/peak_strain)^exponent), and level beyond. No tension.
struct ConcreteLaw {
    double peak = 0;
    double exponent = 2;
    double peak_strain = 0;
    double ultimate_strain = 0;
};

/// ACI takes its strength from a rectangular block, and reduces the result.
struct ReducedBlock {
    double depth = 0;  ///< β1.
    double compression_factor = 0;
    double tension_factor = 0;
    double transition = 0;  ///< The strain beyond yield over which one factor becomes the other.
    double axial_cap = 0;   ///< Of the squash load.
};

/// What one code says of a section or a column of given materials, in SI.
struct SectionRules {
    ConcreteLaw concrete;
    double steel_strength = 0;
    double steel_strain_limit = 0;
    std::optional<ReducedBlock> block;
    Limit strength;  ///< Only its clause and its formula.

    Limit least_steel;                ///< Over the gross area.
    double steel_share_of_force = 0;  ///< The bars must also be able to carry this much of N.
    Limit most_steel;
    double least_diameter = 0;

    double stiffness = 1;  ///< A factor on a column's, in the second-order analysis.
    Limit second_order;    ///< Only its clause.
    double (*tilt)(double height) = nullptr;
    double (*least_eccentricity)(double depth) = nullptr;
};

/// The materials must have a code.
SectionRules section_rules_of(const Materials& materials);

}  // namespace biela::codes
