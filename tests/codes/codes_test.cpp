#include <catch2/catch.hpp>
#include <cmath>

#include "biela/codes/provisions.hpp"

namespace biela::codes {

namespace {

constexpr double mpa = 1e6;
constexpr double mm = 1e-3;

Materials materials(Code code, double fck, double fyk = 500) {
    return {code, fck * mpa, fyk * mpa, default_factors(code)};
}

/// At yield, low in the pour, with as much cover and half as much spacing as gives no credit.
AnchoredBar bar(double diameter) {
    return {.diameter = diameter * mm,
            .stress = 500 * mpa / 1.15,
            .face_cover = diameter * mm,
            .side_cover = diameter * mm,
            .clear_spacing = 2 * diameter * mm,
            .concrete_below = 0.05,
            .concrete_above = 1};
}

/// In mm; zero where the code has no rule.
double length(const Materials& of, Anchor anchor, const AnchoredBar& anchored) {
    return provisions_of(of)->anchorage_length(anchor, anchored).value_or(Limit{}).value / mm;
}

}  // namespace

TEST_CASE("node strengths are those of Cedrim's tables 9 and 15") {
    const auto cct = [](Code code, double fck) { return truss_limits(materials(code, fck), {}).node[1].value / 1e3; };
    CHECK(cct(Code::nbr, 32) == Approx(14350.63));
    CHECK(cct(Code::nbr, 20) == Approx(9462.38).epsilon(1e-4));
    CHECK(cct(Code::ec2, 32) == Approx(15812.27));
    CHECK(cct(Code::ec2, 20) == Approx(10426.66));
    CHECK(cct(Code::aci, 32) == Approx(16320));
    CHECK(cct(Code::aci, 20) == Approx(10200));
}

TEST_CASE("the other strengths match a hand calculation") {
    const auto values = [](Code code) {
        const TrussLimits limits = truss_limits(materials(code, 25), {});
        return std::vector{limits.tie.value / mpa, limits.cracked_strut.value / mpa, limits.boundary_strut.value / mpa,
                           limits.node[0].value / mpa, limits.node[2].value / mpa};
    };
    CHECK_THAT(values(Code::ec2), Catch::Approx(std::vector{434.783, 9.0, 16.6667, 15.0, 11.25}));
    CHECK_THAT(values(Code::nbr), Catch::Approx(std::vector{434.783, 9.64286, 13.6607, 13.6607, 9.64286}));
    CHECK_THAT(values(Code::aci), Catch::Approx(std::vector{375.0, 11.9531, 15.9375, 15.9375, 9.5625}));
    CHECK(provisions_of(materials(Code::aci, 25))->bearing_strength().value == Approx(0.65 * 0.85 * 25 * mpa));
    CHECK(truss_limits(materials(Code::none, 25), {}).tie.value == 0);
}

TEST_CASE("a scene's own factors are used") {
    Materials national = materials(Code::ec2, 30);
    national.factors.alpha_cc = 0.85;
    national.factors.gamma_s = 1;
    CHECK(truss_limits(national, {}).boundary_strut.value == Approx(17 * mpa));
    CHECK(truss_limits(national, {}).tie.value == Approx(500 * mpa));
}

TEST_CASE("placed web steel stops struts from spreading, and sets ACI's βs") {
    CHECK(truss_limits(materials(Code::ec2, 30), {}).struts_may_spread);
    CHECK_FALSE(truss_limits(materials(Code::ec2, 30), WebSteel{0.01, 0.01}).struts_may_spread);
    CHECK_FALSE(truss_limits(materials(Code::nbr, 30), WebSteel{0.01, 0.01}).struts_may_spread);
    const auto beta = [](const WebSteel& placed) {
        return truss_limits(materials(Code::aci, 30), placed).cracked_strut.value / (0.75 * 0.85 * 30 * mpa);
    };
    CHECK(beta({0.0025, 0.0025}) == Approx(0.75));
    CHECK(beta({0.01, 0.0024}) == Approx(0.40));
}

TEST_CASE("Eurocode 2 anchors a bar in C25/30 in 40 diameters, or 58 where bond is poor") {
    const Materials c25 = materials(Code::ec2, 25);
    AnchoredBar anchored = bar(20);
    const double basic = 20 * 40.359;
    CHECK(length(c25, Anchor::straight, anchored) == Approx(basic).epsilon(1e-4));
    CHECK(length(c25, Anchor::hooked, anchored) == Approx(basic).epsilon(1e-4));
    CHECK(length(c25, Anchor::headed, anchored) == 0);
    SECTION("at the top of a deep pour") {
        std::swap(anchored.concrete_above, anchored.concrete_below);
        CHECK(length(c25, Anchor::straight, anchored) == Approx(basic / 0.7).epsilon(1e-4));
        anchored.slope = 1;
        CHECK(length(c25, Anchor::straight, anchored) == Approx(basic).epsilon(1e-4));
    }
    SECTION("with cover and pressure, which together give no more than 30 %") {
        anchored.face_cover = anchored.side_cover = 80 * mm;
        anchored.clear_spacing = 160 * mm;
        CHECK(length(c25, Anchor::hooked, anchored) == Approx(0.7 * 0.85 * basic).epsilon(1e-4));
        anchored.pressure = 5 * mpa;
        CHECK(length(c25, Anchor::straight, anchored) == Approx(0.7 * basic).epsilon(1e-4));
    }
    SECTION("with little stress") {
        anchored.stress = 10 * mpa;
        CHECK(length(c25, Anchor::straight, anchored) == Approx(200));
    }
}

TEST_CASE("NBR 6118 anchors a bar in C25 in 38 diameters, and never in under 25") {
    AnchoredBar anchored = bar(20);
    CHECK(length(materials(Code::nbr, 25), Anchor::straight, anchored) == Approx(20 * 37.669).epsilon(1e-4));
    CHECK(length(materials(Code::nbr, 70), Anchor::straight, anchored) == Approx(20 * 25));
    CHECK(length(materials(Code::nbr, 70), Anchor::hooked, anchored) == Approx(20 * 25));
    anchored.side_cover = 61 * mm;
    CHECK(length(materials(Code::nbr, 70), Anchor::hooked, anchored) == Approx(0.7 * 20 * 25));
}

TEST_CASE("ACI's development lengths match a hand calculation") {
    // A No. 8 bar of grade 420 in 28 MPa concrete, with cb = 1.5 db.
    const Materials usual = materials(Code::aci, 28, 420);
    AnchoredBar anchored = bar(25.4);
    CHECK(length(usual, Anchor::straight, anchored) == Approx(1221.85).epsilon(1e-4));
    CHECK(length(usual, Anchor::hooked, anchored) == Approx(765.73).epsilon(1e-4));
    CHECK(length(usual, Anchor::headed, anchored) == 0);
    anchored.face_cover = anchored.side_cover = 160 * mm;
    anchored.clear_spacing = 160 * mm;
    anchored.concrete_below = 0.4;
    CHECK(length(usual, Anchor::straight, anchored) == Approx(1221.85 * 1.3 * 1.5 / 2.5).epsilon(1e-4));
    CHECK(length(usual, Anchor::headed, anchored) == Approx(765.73 / 2 * 23 / 31).epsilon(1e-4));
}

TEST_CASE("Eurocode 2's minimum mesh is 150 mm²/m on each face of a thin wall") {
    const auto provisions = provisions_of(materials(Code::ec2, 25));
    CHECK(provisions->minimum_mesh(0.1).ratio.value == Approx(0.003));
    CHECK(provisions->minimum_mesh(0.1).greatest_spacing == Approx(0.2));
    CHECK(provisions->minimum_mesh(0.4).ratio.value == Approx(0.002));
}

TEST_CASE("a strut bursts by how far it can spread") {
    CHECK(bursting(1000, 0.2, 0.2, 4).tension.value == 0);
    CHECK(bursting(1000, 0.2, 0.8, 4).tension.value == Approx(187.5));
    CHECK(bursting(1000, 0.2, 3, 4).tension.value == Approx(241.25));
}

TEST_CASE("strengths outside a code's range are warned of") {
    CHECK(range_warnings(materials(Code::ec2, 90)).empty());
    CHECK(range_warnings(materials(Code::ec2, 100, 700)).size() == 2);
    CHECK_THAT(range_warnings(materials(Code::nbr, 15)).at(0), Catch::StartsWith("fck = 15 MPa is below the 20 MPa"));
}

}  // namespace biela::codes
