#include <algorithm>

#include "codes/each_code.hpp"

namespace biela::codes {

double aci_block_depth(double fc) {
    return std::clamp(0.85 - 0.05 * (fc / mpa - 28) / 7, 0.65, 0.85);
}

SectionRules aci_318_sections(const Materials& materials) {
    // The block holds only at failure. Strains come from a parabola with the same peak, as 22.2.2.3 allows.
    return {.concrete = {0.85 * materials.fck, 2, 2e-3, 3e-3},
            .steel_strength = std::min(materials.fyk, 690 * mpa),
            .steel_strain_limit = unlimited_strain,
            .block = ReducedBlock{aci_block_depth(materials.fck), 0.65, 0.9, 3e-3, 0.8},  // 21.2.2, 22.4.2: with ties
            .strength = {0, "ACI 22.2, 22.4, 21.2.2", "φ Sn, with the rectangular block"},
            .least_steel = {0.01, "ACI 10.6.1.1", "Ast ≥ 0.01 Ag"},
            .most_steel = {0.08, "ACI 10.6.1.1", "Ast ≤ 0.08 Ag"},
            .least_diameter = 12 * mm,
            .stiffness = 0.75,  // As in 6.6.4.5.2.
            .second_order = {0, "ACI 6.8", "", true},
            .tilt = [](double /*height*/) { return 0.0; },
            .least_eccentricity = [](double depth) { return 15 * mm + 0.03 * depth; }};  // 6.6.4.5.4
}

}  // namespace biela::codes
