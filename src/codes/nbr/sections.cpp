#include <algorithm>
#include <cmath>

#include "codes/each_code.hpp"

namespace biela::codes {

SectionRules nbr_6118_sections(const Materials& materials) {
    return {
        .concrete = parabola_rectangle(materials.fck, 0.85 * materials.fck / materials.factors.gamma_c),
        .steel_strength = materials.fyk / materials.factors.gamma_s,
        .steel_strain_limit = 0.01,
        .strength = {0, "NBR 17.2.2, 8.2.10.1", "parabola and rectangle"},
        .least_steel = {0.004, "NBR 17.3.5.3", "As ≥ max(0.15 Nd/fyd, 0.004 Ac)", true},
        .steel_share_of_force = 0.15,
        .most_steel = {0.08, "NBR 17.3.5.3", "As ≤ 0.08 Ac, laps included", true},
        .least_diameter = 10 * mm,
        .second_order = {0, "NBR 15.8.3.2", "", true},
        .tilt = [](double height) { return std::clamp(0.01 / std::sqrt(height), 1.0 / 300, 1.0 / 200); },  // 11.3.3.4
        .least_eccentricity = [](double depth) { return 15 * mm + 0.03 * depth; }};
}

}  // namespace biela::codes
