#pragma once

#include <string>

namespace biela::output {

struct Fact {
    std::string label;
    std::string value;
};

}  // namespace biela::output
