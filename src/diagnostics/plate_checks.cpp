#include "diagnostics/plate_checks.hpp"

#include <Eigen/SparseCholesky>
#include <cmath>
#include <numeric>

#include "diagnostics/reference.hpp"

namespace biela::diagnostics {
namespace {

namespace plate = kernels::plate;
using kernels::PlateSystem;
using reference::Values;

/// A unit motion that a node's supports allow.
struct FreeMotion {
    int number = 0;
    double values[plate::unknowns] = {};

    double work(const double* forces) const {
        return std::inner_product(values, values + plate::unknowns, forces, 0.0);
    }
};

/// For each node, an orthonormal basis of its projector's range, by Gram and Schmidt.
std::vector<std::vector<FreeMotion>> free_motions(const PlateSystem& system, int& count) {
    std::vector<std::vector<FreeMotion>> motions;
    for (const plate::Freedom& freedom : system.freedoms) {
        auto& basis = motions.emplace_back();
        for (int k = 0; k < plate::unknowns; ++k) {
            FreeMotion next{.number = count};
            next.values[k] = 1;
            plate::project(freedom, next.values);
            for (const FreeMotion& earlier : basis) {
                const double share = earlier.work(next.values);
                std::transform(next.values, next.values + plate::unknowns, earlier.values, next.values,
                               [&](double own, double other) { return own - share * other; });
            }
            if (const double length = std::sqrt(next.work(next.values)); length > 0.1) {
                for (double& value : next.values) {
                    value /= length;
                }
                basis.push_back(next);
                ++count;
            }
        }
    }
    return motions;
}

Values plain_plate_motion(const PlateSystem& system, const Values& load) {
    int count = 0;
    const auto motions = free_motions(system, count);
    std::vector<Eigen::Triplet<double>> terms;
    for (std::size_t element = 0; element < system.elements.size(); ++element) {
        for (int pair = 0; pair < plate::nodes * plate::nodes; ++pair) {
            const int row = pair / plate::nodes;
            const int column = pair % plate::nodes;
            for (const FreeMotion& moved : motions[system.connections[element][column]]) {
                double forces[plate::unknowns] = {};
                plate::add_block_product(system.elements[element], system.material, row, column, moved.values, forces);
                for (int n = system.first_springs[element]; n < system.first_springs[element + 1]; ++n) {
                    const plate::Spring& spring = system.springs[n];
                    plate::add_spring_forces(
                        spring, moved.values,
                        plate::shape(row, spring.r, spring.s) * plate::shape(column, spring.r, spring.s), forces);
                }
                for (const FreeMotion& tested : motions[system.connections[element][row]]) {
                    terms.emplace_back(tested.number, moved.number, tested.work(forces));
                }
            }
        }
    }
    Eigen::SparseMatrix<double> stiffness(count, count);
    stiffness.setFromTriplets(terms.begin(), terms.end());
    Eigen::VectorXd rhs(count);
    for (std::size_t node = 0; node < motions.size(); ++node) {
        for (const FreeMotion& free : motions[node]) {
            rhs[free.number] = free.work(&load[node * plate::unknowns]);
        }
    }
    const Eigen::VectorXd amounts = Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>>(stiffness).solve(rhs);
    Values motion(load.size());
    for (std::size_t n = 0; n < motion.size(); ++n) {
        for (const FreeMotion& free : motions[n / plate::unknowns]) {
            motion[n] += amounts[free.number] * free.values[n % plate::unknowns];
        }
    }
    return motion;
}

Values plain_plate_resultants(const PlateSystem& system, const Values& motion) {
    Values resultants;
    for (std::size_t number = 0; number < system.elements.size(); ++number) {
        const plate::Element& element = system.elements[number];
        for (const double s : {-plate::sample_place, plate::sample_place}) {
            for (const double r : {-plate::sample_place, plate::sample_place}) {
                double values[plate::resultants] = {};
                for (int node = 0; node < plate::nodes; ++node) {
                    double own[plate::unknowns];
                    std::copy_n(&motion[std::size_t{plate::unknowns} * system.connections[number][node]],
                                plate::unknowns, own);
                    plate::Influence(element, {element, r, s}, node).add_strains(element.offset, own, values);
                }
                plate::apply_stiffness(system.material, element.thickness, values);
                resultants.insert(resultants.end(), values, values + plate::resultants);
            }
        }
    }
    return resultants;
}

double worst_component(const Values& found, const Values& expected, std::size_t components) {
    double worst = 0;
    for (std::size_t component = 0; component < components; ++component) {
        const auto picked = [&](const Values& values) {
            Values some;
            for (std::size_t n = component; n < values.size(); n += components) {
                some.push_back(values[n]);
            }
            return some;
        };
        worst = std::max(worst, reference::mismatch(picked(found), picked(expected)));
    }
    return worst;
}

}  // namespace

PlateErrors plate_errors(const PlateSystem& system, const Values& load, const kernels::PlateSolution& found) {
    const Values motion = plain_plate_motion(system, load);
    return {worst_component(found.motion, motion, plate::unknowns),
            worst_component(found.resultants, plain_plate_resultants(system, motion), plate::resultants)};
}

}  // namespace biela::diagnostics
