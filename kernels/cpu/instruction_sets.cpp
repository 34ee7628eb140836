#include <hwy/targets.h>

#include "kernels/cpu/cpu_backend.hpp"

namespace biela::kernels {
namespace {

const std::vector<std::int64_t>& runnable_targets() {
    // Asked once, because Highway answers with the chosen one afterwards.
    static const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
    return targets;
}

}  // namespace

std::vector<std::string> instruction_sets() {
    std::vector<std::string> names;
    for (const std::int64_t target : runnable_targets()) {
        names.emplace_back(hwy::TargetName(target));
    }
    return names;
}

void use_instruction_set(const std::string& name) {
    for (const std::int64_t target : runnable_targets()) {
        if (name == hwy::TargetName(target)) {
            hwy::SetSupportedTargetsForTest(target);
        }
    }
}

}  // namespace biela::kernels
