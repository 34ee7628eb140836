#pragma once

#include "biela/core/processor.hpp"
#include "kernels/gpu_module.hpp"
#include "launcher.hpp"

namespace biela {

inline const Processor on_gpu{.kind = Processor::Kind::cuda};

/// While it lives, the product's GPU is the launcher.
struct Emulated {
    Emulated() {
        launcher::machine = {};
        launcher::counters = {};
        kernels::substitute_gpu_module(biela_gpu_module());
    }
    ~Emulated() { kernels::substitute_gpu_module(nullptr); }
};

}  // namespace biela
