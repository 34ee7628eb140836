#pragma once

#include <array>
#include <vector>

#include "kernels/common/plate_element.hpp"

namespace biela::kernels {

/// A supported plate. With Π the nodes' freedoms, its displacement u = Π u solves Π K u = Π f; that has one solution.
struct PlateSystem {
    plate::Material material{};
    std::vector<std::array<double, 2>> nodes;
    std::vector<plate::Freedom> freedoms;  ///< One a node.
    std::vector<std::array<int, plate::nodes>> connections;
    std::vector<plate::Element> elements;
    std::vector<plate::Spring> springs;  ///< In the order of their elements.
    std::vector<int> first_springs;      ///< One an element, and then the count.
};

struct PlateSolution {
    std::vector<double> motion;      ///< Five values a node.
    std::vector<double> resultants;  ///< For each element, for each of its four samples, eight values.
    int iterations = 0;              ///< Zero for a direct solve.
};

/// Does the work that all loads share when it is made. The system must outlive it.
class PlateSolver {
public:
    virtual ~PlateSolver() = default;

    /// `loads` has five values a node. Throws `RunError` if the solve fails.
    virtual PlateSolution solve(const std::vector<double>& loads) = 0;

    /// The same for several loads, which may be quicker than one at a time.
    virtual std::vector<PlateSolution> solve_each(const std::vector<std::vector<double>>& loads) {
        std::vector<PlateSolution> solutions;
        solutions.reserve(loads.size());
        for (const std::vector<double>& one : loads) {
            solutions.push_back(solve(one));
        }
        return solutions;
    }
};

}  // namespace biela::kernels
