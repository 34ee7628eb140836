#pragma once

#include <catch2/catch.hpp>

#include "support/backend_checks.hpp"
#include "support/models.hpp"

/// What every back end must pass, on sizes that are multiples of no vector, tile or block.
namespace biela::checks {

inline void require_right_operator(Backend& backend) {
    for (const geometry::Index3& cells : {geometry::Index3{37, 53, 0}, {14, 3, 0}, {35, 43, 3}, {13, 7, 19}}) {
        CAPTURE(cells);
        const Structure body = samples::ragged_body(cells);
        const OperatorErrors errors = operator_errors(backend, body);
        CHECK(errors.single < 1e-6);
        CHECK(errors.twice < 1e-13);
        CHECK(errors.dot < 1e-6);
        CHECK(galerkin_error(backend, body) < 1e-4);  // The coarse moments are smeared by 1e-5 a level.
    }
}

inline void require_right_solver(Backend& backend) {
    for (const geometry::Index3& cells : {geometry::Index3{131, 67, 0}, {23, 13, 11}}) {
        CAPTURE(cells);
        const Structure body = samples::ragged_body(cells);
        CHECK(cycle_asymmetry(backend, body) < 1e-4);
        const SolveErrors errors = solve_errors(backend, body, 1e-8);
        CHECK(errors.displacement < 1e-6);
        CHECK(errors.residual < 1e-8);
        CHECK(errors.claimed_residual == Approx(errors.residual).epsilon(0.01));
        CHECK(errors.iterations < 70);
    }
}

inline void require_right_fields(Backend& backend) {
    for (const geometry::Index3& cells : {geometry::Index3{71, 53, 0}, {35, 11, 7}}) {
        const Structure body = samples::ragged_body(cells);
        for (const double radius : {0.8, 1.5, 2.0, 4.3, cells[2] == 0 ? 19.0 : 8.0}) {
            CAPTURE(cells, radius);
            CHECK(blur_error(backend, body, radius) < 1e-6);
        }
        CHECK(stress_error(backend, body) < 1e-6);
    }
}

inline void require_right_gradients(Backend& backend) {
    for (const geometry::Index3& cells : {geometry::Index3{11, 7, 0}, {7, 4, 3}}) {
        for (const double sharpness : {0, 6}) {
            CAPTURE(cells, sharpness);
            topology::Settings settings = samples::simp(0.5, topology::Filter::density, 1.8);
            settings.projection = sharpness > 0;
            settings.penalty = sharpness > 0 ? 2.5 : 3;
            settings.min_stiffness = 1e-3;
            const GradientErrors errors = gradient_errors(backend, samples::ragged_body(cells), settings, sharpness);
            CHECK(errors.compliance < 1e-5);
            CHECK(errors.volume < 1e-5);
        }
    }
}

}  // namespace biela::checks
