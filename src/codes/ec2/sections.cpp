#include <algorithm>
#include <cmath>

#include "codes/each_code.hpp"

namespace biela::codes {

ConcreteLaw parabola_rectangle(double fck, double peak) {
    const double excess = std::min(fck / mpa - 50, 40.0);
    if (excess <= 1e-9) {
        return {peak, 2, 2e-3, 3.5e-3};
    }
    const double brittleness = std::pow((40 - excess) / 100, 4);
    const double ultimate = 2.6e-3 + 35e-3 * brittleness;
    return {peak, 1.4 + 23.4 * brittleness, std::min(2e-3 + 0.085e-3 * std::pow(excess, 0.53), ultimate), ultimate};
}

SectionRules eurocode_2_sections(const Materials& materials) {
    const Factors& factors = materials.factors;
    return {.concrete = parabola_rectangle(materials.fck, factors.alpha_cc * materials.fck / factors.gamma_c),
            .steel_strength = materials.fyk / factors.gamma_s,
            .steel_strain_limit = unlimited_strain,  // 3.2.7(2)b
            .strength = {0, "EC2 6.1, 3.1.7(1)", "parabola and rectangle"},
            .least_steel = {0.002, "EC2 9.5.2(2)", "As ≥ max(0.10 NEd/fyd, 0.002 Ac)"},
            .steel_share_of_force = 0.1,
            .most_steel = {0.04, "EC2 9.5.2(3)", "As ≤ 0.04 Ac", true},
            .least_diameter = 8 * mm,
            .second_order = {0, "EC2 5.8.6", "", true},
            .tilt = [](double height) { return std::clamp(2 / std::sqrt(height), 2.0 / 3, 1.0) / 200; },  // 5.2(5)
            .least_eccentricity = [](double depth) { return std::max(depth / 30, 20 * mm); }};            // 6.1(4)
}

}  // namespace biela::codes
