#include <algorithm>
#include <cmath>

#include "codes/each_code.hpp"

namespace biela::codes {
namespace {

class Eurocode2Slabs final : public SlabRules {
public:
    explicit Eurocode2Slabs(const Materials& materials)
        : fck_(materials.fck),
          fyk_(materials.fyk),
          factors_(materials.factors),
          fcd_(factors_.alpha_cc * fck_ / factors_.gamma_c) {}

    LoadFactors load_factors() const override {  // EN 1990, (6.10) and table A1.1
        return {.permanent = 1.35, .variable = 1.5, .permanent_alone = 1.35, .frequent = 0.5, .sustained = 0.3};
    }

    TendonLimits tendon_limits(double strength, double proof_stress, bool /*bonded*/) const override {
        return {{std::min(0.8 * strength, 0.9 * proof_stress), "EC2 5.10.2.1", "min(0.8 fpk, 0.9 fp0.1k)"},
                {std::min(0.75 * strength, 0.85 * proof_stress), "EC2 5.10.3(2)", "min(0.75 fpk, 0.85 fp0.1k)"}};
    }

    ConcreteLimits concrete_limits(double fck_at_transfer) const override {
        return {.transfer_compression = {0.6 * fck_at_transfer, "EC2 5.10.2.2(5)", "0.6 fck(t)"},
                .transfer_tension = {mean_tensile_strength(fck_at_transfer), "EC2 7.1(2)", "fctm(t)", true},
                .compression = {0.6 * fck_, "EC2 7.2(2)", "0.6 fck", true},
                .sustained_compression = Limit{0.45 * fck_, "EC2 7.2(3)", "0.45 fck", true},
                // No crack stands in for the limit on the cracks' width.
                .tension = {mean_tensile_strength(fck_), "EC2 7.1(2)", "fctm", true},
                .tension_is_frequent = true,
                .cracking = mean_tensile_strength(fck_)};
    }

    double long_term_loss(const AgeingTendon& tendon) const override { return eurocode_long_term_loss(tendon); }

    BendingRules bending() const override {  // 3.1.7(3)
        const bool is_high = fck_ > 50 * mpa;
        BendingRules rules = european_stress_block(fck_, fcd_);
        rules.bar_stress = fyk_ / factors_.gamma_s;
        rules.strand_factor = factors_.gamma_s;
        rules.deepest_axis = {is_high ? 0.35 : 0.45, "EC2 6.1, 5.6.3(2)", is_high ? "x ≤ 0.35 d" : "x ≤ 0.45 d", true};
        return rules;
    }

    double unbonded_rise(double /*span*/, double /*thickness*/, double /*tendon_depth*/,
                         double /*steel_ratio*/) const override {
        return 100 * mpa;  // 5.10.8(2)
    }

    double least_steel(const SlabSection& section) const override {  // 9.2.1.1(1)
        return std::max(0.26 * mean_tensile_strength(fck_) / fyk_, 0.0013) * section.depth;
    }

    PunchingRules punching() const override {
        return {.distance = 2,
                .opening_depths = 6,
                .at_face = Limit{0.4 * 0.6 * (1 - fck_ / (250 * mpa)) * fcd_, "EC2 6.4.5(3)", "0.4 ν fcd", true}};
    }

    Limit punching_strength(const PunchedSlab& slab) const override {
        const double size = std::min(2.0, 1 + std::sqrt(200 * mm / slab.depth));
        const double bars =
            0.18 / factors_.gamma_c * size * std::cbrt(100 * std::min(slab.steel_ratio, 0.02) * fck_ / mpa);
        const double plain = 0.035 * std::pow(size, 1.5) * std::sqrt(fck_ / mpa);
        const double precompression = std::min((slab.precompression[0] + slab.precompression[1]) / 2, 0.2 * fcd_);
        return {std::max(bars, plain) * mpa + 0.1 * precompression, "EC2 6.4.4",
                "max((0.18/γc) k (100 ρ fck)^⅓, 0.035 k^1.5 √fck) + 0.1 σcp"};
    }

    Studs studs(const PunchedSlab& slab, double stress) const override {  // 6.4.5
        const double plain = punching_strength(slab).value;
        const double yield = std::min((250 + 0.25 * slab.depth / mm) * mpa, fyk_ / factors_.gamma_s);
        const double spacing = 0.75 * slab.depth;
        return {Limit{1.5 * plain, "EC2 6.4.5(1)", "1.5 vRd,c", true},
                (stress - 0.75 * plain) * slab.perimeter * spacing / (1.5 * yield), spacing, plain, 1.5 * slab.depth};
    }

private:
    double fck_;
    double fyk_;
    Factors factors_;
    double fcd_;
};

}  // namespace

std::unique_ptr<SlabRules> eurocode_2_slabs(const Materials& materials) {
    return std::make_unique<Eurocode2Slabs>(materials);
}

double mean_tensile_strength(double fck) {
    return mpa * (fck <= 50 * mpa ? 0.3 * std::pow(fck / mpa, 2.0 / 3) : 2.12 * std::log(1 + (fck / mpa + 8) / 10));
}

BendingRules european_stress_block(double fck, double peak) {
    const double excess = std::clamp(fck / mpa - 50, 0.0, 40.0);
    return {.stress = (1 - excess / 200) * peak,
            .depth = 0.8 - excess / 400,
            .strain = parabola_rectangle(fck, peak).ultimate_strain};
}

double eurocode_long_term_loss(const AgeingTendon& tendon) {
    constexpr double thousands_of_hours = 500;
    const double level = tendon.stress / tendon.strength;
    const double relaxed = tendon.stress * 0.66 * 100 * tendon.relaxation * std::exp(9.1 * level) *
                           std::pow(thousands_of_hours, 0.75 * (1 - level)) * 1e-5;
    return (tendon.shrinkage * tendon.modulus + 0.8 * relaxed +
            tendon.modular_ratio * tendon.creep * tendon.concrete_stress) /
           (1 + tendon.modular_ratio * tendon.restraint * (1 + 0.8 * tendon.creep));
}

}  // namespace biela::codes
