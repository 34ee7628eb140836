#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "batch/cells.hpp"

namespace biela::batch {

struct Sweep {
    Column column;
    std::vector<Setting> settings;
};

/// KEY=A,B,C or, for decimal commas, KEY=A;B;C. Brackets and quotes keep a value whole. Throws `InputError`.
Sweep read_sweep(std::string_view text);

}  // namespace biela::batch
