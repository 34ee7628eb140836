#pragma once

#include <functional>
#include <optional>
#include <string_view>

namespace biela {

/// Where to solve.
struct Processor {
    enum class Kind {
        automatic,  ///< A GPU if the model fits on one and is large enough to gain; else the CPU.
        cpu,
        cuda,  ///< Never falls back: a GPU that cannot be used is a `RunError`.
    };

    Kind kind = Kind::cpu;
    std::optional<int> device;                       ///< Which GPU; by default, the one with the most free memory.
    std::function<void(std::string_view)> announce;  ///< Hears which was taken and why, before any solving.
};

}  // namespace biela
