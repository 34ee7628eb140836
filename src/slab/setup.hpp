#pragma once

#include "slab/floor.hpp"
#include "slab/loading.hpp"
#include "slab/plate/loads.hpp"
#include "slab/prestress/cable.hpp"

namespace biela::slab {

/// Everything that is known before solving. Making it throws `InputError`.
struct Setup {
    explicit Setup(const Model& model);

    Floor floor;
    std::unique_ptr<codes::SlabRules> rules;  ///< Null with no code.
    Overview overview;
    SupportedPlate plate;
    std::vector<Band> bands;  ///< Those given.
    std::vector<Pattern> patterns;
};

}  // namespace biela::slab
