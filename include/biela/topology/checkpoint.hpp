#pragma once

#include <string>
#include <vector>

#include "biela/continuum/result.hpp"

namespace biela::topology {

/// Where the sharpening and the stopping rule stand.
struct Course {
    double sharpness = 0;  ///< The projection's β.
    double accuracy = 0;   ///< Of the next solve, in the energy norm.
    int iterations_left = 0;
    int stage_length = 0;  ///< The most iterations at one β, but for the last.
    int in_stage = 0;
    bool converged = false;
};

/// All that an optimization carries from one iteration to the next. Its fields are in the grid's numbering, so any
/// back end can go on from it.
struct Checkpoint {
    std::string device;  ///< The instruction set, or the GPU's name.
    int coarsening = 1;
    std::vector<continuum::Iteration> history;
    Course course;
    std::vector<float> variables;

    double scale = 1;                  ///< One over the root of the volume's multiplier.
    double asymptotes_sharpness = -1;  ///< The β for which MMA's asymptotes were last set.
    std::vector<float> spread;         ///< From each variable to its asymptote. Empty with OC, as is the next.
    std::vector<float> last_step;

    bool is_cautious = false;                        ///< The multigrid smooths with proven bounds.
    std::vector<std::vector<double>> displacements;  ///< For each load, in the solver's scale: where it starts from.
};

}  // namespace biela::topology
