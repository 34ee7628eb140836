#include <algorithm>
#include <cmath>

#include "codes/each_code.hpp"

namespace biela::codes {
namespace {

/// NBR 6118:2014.
class Nbr6118 final : public Provisions {
public:
    explicit Nbr6118(const Materials& materials)
        : materials_(materials),
          fcd_(materials.fck / materials.factors.gamma_c),
          fyd_(materials.fyk / materials.factors.gamma_s) {}

    Scope scope() const override { return {{20 * mpa, 90 * mpa}, 600 * mpa}; }

    TrussLimits truss_limits(const std::optional<WebSteel>& placed) const override {
        const double softened = std::max(0.0, 1 - materials_.fck / (250 * mpa)) * fcd_;
        const Limit fcd1{0.85 * softened, "NBR 22.3.2", "fcd1 = 0.85 αv2 fcd"};
        const Limit fcd2{0.60 * softened, "NBR 22.3.2", "fcd2 = 0.60 αv2 fcd"};
        const Limit fcd3{0.72 * softened, "NBR 22.3.2", "fcd3 = 0.72 αv2 fcd"};
        return {.tie = {fyd_, "NBR 22.3.3", "fyk/γs"},
                .cracked_strut = fcd2,
                .boundary_strut = fcd1,
                .node = {fcd1, fcd3, fcd2},
                .least_angle = {std::atan(0.57), "NBR 22.3.1", "tan θ ≥ 0.57"},
                .greatest_angle = Limit{std::atan(2.0), "NBR 22.3.1", "tan θ ≤ 2"},
                .struts_may_spread = !placed};
    }

    Limit bearing_strength() const override { return {fcd_, "NBR 21.2.1", "fcd"}; }

    double confinement_cap() const override { return 3.3; }

    /// No source gives a spacing, so Eurocode 2's is taken.
    MinimumMesh minimum_mesh(double thickness) const override {
        return {{2 * 0.00075, "NBR 22.4.4", "ρ ≥ 0.075 % on each face"}, std::min(2 * thickness, 300 * mm)};
    }

    std::vector<double> bar_diameters() const override {
        return {6.3 * mm, 8 * mm, 10 * mm, 12.5 * mm, 16 * mm, 20 * mm, 25 * mm, 32 * mm};
    }

    Limit clear_spacing(double diameter) const override {
        return {std::max(diameter, 1.2 * 20 * mm), "NBR 18.3.2.2", "max(Ø, 1.2 dmax)", true};
    }

    double bond_cover(double diameter) const override { return diameter; }  // 7.4.7.5

    std::optional<Limit> anchorage_length(Anchor anchor, const AnchoredBar& bar) const override {
        if (anchor == Anchor::headed) {
            return std::nullopt;
        }
        const double basic = std::max(bar.diameter / 4 * fyd_ / bond_strength(bar), 25 * bar.diameter);
        const double alpha = anchor == Anchor::hooked && bar.side_cover >= 3 * bar.diameter ? 0.7 : 1.0;
        return Limit{std::max({alpha * basic * bar.stress / fyd_, 0.3 * basic, 10 * bar.diameter, 100 * mm}),
                     "NBR 9.4.2.5", "lb,nec = α lb As,calc/As,ef ≥ max(0.3 lb, 10 Ø, 100 mm)"};
    }

    Hook hook(double diameter) const override {  // 9.4.2.3
        return {(diameter < 19.5 * mm ? 5 : 8) * diameter, 2 * diameter};
    }

    Limit thickest_stirrup() const override {
        return {16 * mm, "NBR 9.4.6", "a stirrup with a bar inside its hook", true};
    }

private:
    /// 9.3.1, 9.3.2.1 and 8.2.5.
    double bond_strength(const AnchoredBar& bar) const {
        const double fck = materials_.fck / mpa;
        const double fctm = fck <= 50 ? 0.3 * std::cbrt(fck * fck) : 2.12 * std::log(1 + 0.11 * fck);
        const bool is_shallow = bar.concrete_above + bar.concrete_below < 600 * mm;
        const bool is_good =
            bar.slope > 45 * degree || (is_shallow ? bar.concrete_below <= 300 * mm : bar.concrete_above >= 300 * mm);
        const double eta_3 = std::min(1.0, (132 - bar.diameter / mm) / 100);
        return 2.25 * (is_good ? 1.0 : 0.7) * std::max(eta_3, 0.0) * 0.7 * fctm * mpa / materials_.factors.gamma_c;
    }

    Materials materials_;
    double fcd_;
    double fyd_;
};

}  // namespace

std::unique_ptr<Provisions> nbr_6118(const Materials& materials) {
    return std::make_unique<Nbr6118>(materials);
}

}  // namespace biela::codes
