#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "biela/codes/materials.hpp"
#include "biela/continuum/model.hpp"
#include "biela/continuum/result.hpp"

/// Orthogonal reinforcement for a plane stress field, by annex F of Eurocode 2, in SI.
namespace biela::membrane {

/// Each field has one value a cell: the worst of any design load, and zero outside the body.
struct Reinforcement {
    std::vector<float> ratio_x;  ///< Steel over concrete, both faces together, of bars along x.
    std::vector<float> ratio_y;
    std::vector<float> concrete_stress;  ///< Compression, positive, Pa.
    std::vector<float> utilisation;      ///< Of the concrete, cracked or not as each design load leaves it.

    std::array<double, 2> max_ratio{};
    double max_concrete_stress = 0;
    double max_utilisation = 0;
    double overstressed_area = 0;  ///< Of the cells whose utilisation is above 1.
    double steel_volume = 0;       ///< Before anchorage and minimum mesh.
    double steel_mass = 0;

    double steel_strength = 0;  ///< The design strengths of the scene's code.
    double cracked_strength = 0;
    double uncracked_strength = 0;
    std::string clause;
    std::vector<std::string> warnings;
};

/// Nothing in 3D, for a topology, with no code, or where fck or fyk leaves no strength.
std::optional<Reinforcement> reinforce(const continuum::Model& model, const continuum::Result& result,
                                       const codes::Materials& materials);

}  // namespace biela::membrane
