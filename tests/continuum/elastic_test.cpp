#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>
#include <random>

#include "biela/continuum/analysis.hpp"
#include "support/models.hpp"

namespace biela::samples {
namespace {

using continuum::analyse;
using continuum::Region;

/// 2 m by 1 m by 0.3 m, pulled by 600 kN and free to contract.
Model tie_bar(int dimension) {
    Model model = cantilever(dimension, 2, 1, 0.3, 0.1, {600e3, 0, 0});
    model.supports = {{along({0, 0}, {0, 1}), {true, false, false}}, {at(0, 0), {false, true, false}}};
    if (dimension == 3) {
        model.supports.push_back({at(0, 0, 0), {false, false, true}});
    }
    return model;
}

TEST_CASE("a bar in tension has the closed form's stress, displacement and energy") {
    const int dimension = GENERATE(2, 3);
    Model model = tie_bar(dimension);
    model.probes = {{"p", at(1.33, 0.71)}};
    const auto result = analyse(model);
    const auto& probe = result.governing.probes[0];
    CHECK(probe.stress[0] == Approx(2e6).epsilon(1e-7));
    CHECK(probe.von_mises == Approx(2e6).epsilon(1e-7));
    CHECK(probe.displacement[0] == Approx(1.33 * 2e6 / 30e9).epsilon(1e-7));
    CHECK(probe.displacement[1] == Approx(-0.2 * 0.71 * 2e6 / 30e9).epsilon(1e-6));
    CHECK(result.governing.compliance == Approx(600e3 * 2 * 2e6 / 30e9).epsilon(1e-8));
    CHECK(result.governing.support_reactions[0][0] == Approx(-600e3).epsilon(1e-8));
    CHECK(result.governing.max_tension == Approx(2e6).epsilon(1e-6));
    CHECK(std::abs(result.cases[0].fields.major_direction[0]) == Approx(1));
}

TEST_CASE("a thicker region carries the same force at a lower stress") {
    const int dimension = GENERATE(2, 3);
    Model model = cantilever(dimension, 8, 0.2, 0.2, 0.1, {400e3, 0, 0});
    model.material.poisson = 0;
    model.regions = {{.place = over({0, 0}, {4, 0.2}), .thickness = 0.4}};
    model.probes = {{"thick", at(2, 0.1)}, {"thin", at(6, 0.1)}};
    const auto result = analyse(model);
    CHECK(result.overview.volume == Approx(4 * 0.2 * (0.4 + 0.2)));
    CHECK(result.governing.probes[0].stress[0] == Approx(5e6).epsilon(1e-5));
    CHECK(result.governing.probes[1].stress[0] == Approx(10e6).epsilon(1e-5));
    CHECK(result.overview.warnings.empty());
}

TEST_CASE("a cantilever bends as Timoshenko's beam, with the stress at its very face") {
    Model model = cantilever(2, 10, 1, 0.25, 0.025, {0, -50e3, 0});
    model.probes = {{"top", at(5, 1)}, {"axis", at(5, 0.5)}};
    const auto result = analyse(model);
    const double deflection = 50e3 * 1000 / (3 * 30e9 * 0.25 / 12) + 1.2 * 50e3 * 10 / (12.5e9 * 0.25);
    CHECK(result.governing.compliance == Approx(50e3 * deflection).epsilon(2e-3));
    CHECK(result.governing.probes[0].stress[0] == Approx(50e3 * 5 / (0.25 / 6)).epsilon(1e-3));
    CHECK(result.governing.probes[1].stress[3] == Approx(-1.5 * 50e3 / 0.25).epsilon(1e-2));
    CHECK(result.overview.design_loads[0].moment[2] == Approx(-500e3));
}

TEST_CASE("a cantilever 80 times its depth keeps its digits") {
    // From a plain assembled direct solve.
    const auto result = analyse(cantilever(3, 12, 0.15, 0.1, 0.05, {0, -1e3, 0}));
    CHECK(result.governing.compliance == Approx(648.02777).epsilon(1e-6));
}

TEST_CASE("a column under its own weight shortens as the closed form says") {
    const int dimension = GENERATE(2, 3);
    Model model = block(dimension, 0.4, 6, 0.3, 0.1);
    model.material.poisson = 0;
    model.supports = {{along({0, 0}, {0.4, 0}), {true, true, dimension == 3}}};
    model.cases[0].loads = {{.force = {0, -1, 0}, .self_weight = true}};
    model.probes = {{"head", at(0.2, 6)}, {"foot", at(0.2, 0)}};
    const auto response = analyse(model).governing;
    CHECK(response.reaction[1] == Approx(25e3 * 0.4 * 6 * 0.3).epsilon(1e-8));
    CHECK(response.probes[0].displacement[1] == Approx(-25e3 * 36 / (2 * 30e9)).epsilon(1e-7));
    CHECK(response.probes[1].stress[1] == Approx(-25e3 * 6).epsilon(1e-6));
}

TEST_CASE("a combination is the factored sum of its cases, and the softest one governs") {
    Model model = cantilever(2, 2, 1, 0.3, 0.1, {0, -100e3, 0});
    model.cases.push_back({"wind", {{at(1, 1), {40e3, 0, 0}}}});
    model.combinations = {{"light", {1, 0}}, {"heavy", {1.35, -1.5}}};
    model.probes = {{"tip", at(2, 0.3)}};
    const auto result = analyse(model);
    REQUIRE(result.cases.size() == 4);
    const auto sag = [&](int n) { return result.cases[n].response.probes[0].displacement[1]; };
    CHECK(sag(1) == Approx(1.35 * sag(2) - 1.5 * sag(3)).epsilon(1e-7));
    CHECK(result.cases[result.governing_case].name == "heavy");
    CHECK(result.governing.reaction[0] == Approx(60e3));
    CHECK(result.cases[3].fields.stress.empty());
}

TEST_CASE("translation, mirroring, scale and the order of vertices change nothing") {
    const int dimension = GENERATE(2, 3);
    std::mt19937 random(GENERATE(1, 2, 3));
    const auto between = [&](double low, double high) { return std::uniform_real_distribution(low, high)(random); };
    const double load_x = between(0.6, 0.9);
    const double hole_y = between(0.2, 0.3);
    const auto compliance = [&](double scale, double mirror, geometry::Vec2 shift, bool reverses) {
        const auto moved = [&](double x, double y) {
            return geometry::Vec2{shift[0] + scale * mirror * x, shift[1] + scale * y};
        };
        Model model = block(dimension, 1, 1, 0.2 * scale, 0.05 * scale);
        model.shape = {{moved(0, 0), moved(0.5, 0), moved(1, 0.5), moved(1, 0.8), moved(0, 0.8)},
                       {{moved(0.2, hole_y), moved(0.41, hole_y), moved(0.3, 0.55)}}};
        if (reverses) {
            std::reverse(model.shape.outline.begin(), model.shape.outline.end());
        }
        model.supports = {{along(moved(0, 0.12), moved(0, 0.71)), {true, true, dimension == 3}}};
        const auto [x, y] = moved(load_x, 0.8);
        model.cases[0].loads = {{pad(at(x, y), 0.13 * scale), {mirror * 20e3, -100e3, 0}}};
        return scale * analyse(model).governing.compliance;
    };
    const Approx same = Approx(compliance(1, 1, {0, 0}, false)).epsilon(1e-7);
    CHECK(compliance(1, 1, {between(-500, 500), between(-500, 500)}, true) == same);
    CHECK(compliance(1, -1, {0, 0}, false) == same);
    CHECK(compliance(between(0.01, 100), 1, {0, 0}, false) == same);
}

TEST_CASE("a void region is an opening") {
    Model with_opening = cantilever(2, 2, 1, 0.3, 0.1, {0, -100e3, 0});
    Model with_region = with_opening;
    with_opening.shape.openings = {box({0.5, 0.2}, {1.2, 0.6})};
    with_region.regions = {{.place = over({0.5, 0.2}, {1.2, 0.6}), .state = Region::State::empty}};
    const auto result = analyse(with_region);
    CHECK(result.overview.cells == 200 - 28);
    CHECK(result.governing.compliance == analyse(with_opening).governing.compliance);
}

TEST_CASE("a body of one cell is solved") {
    const int dimension = GENERATE(2, 3);
    Model model = cantilever(dimension, 1, 1, 1, 1, {3e6, 0, 0});
    model.material.poisson = 0;
    CHECK(analyse(model).governing.compliance == Approx(3e6 * 3e6 / 30e9).epsilon(1e-8));
}

}  // namespace
}  // namespace biela::samples
