#include <iostream>

#include "biela/core/error.hpp"
#include "diagnostics/selftest.hpp"
#include "kernels/gpu_module.hpp"

/// The checks that run under the launcher, on every real device.
int main() {
    constexpr int skipped = 77;
    int devices = 0;
    try {
        devices = biela::kernels::gpu_module().device_count();
        int failures = 0;
        for (int device = 0; device < devices; ++device) {
            for (const auto& finding : biela::diagnostics::examine_gpu(device)) {
                std::cout << "GPU " << device << ": " << finding.name << ": " << finding.value
                          << (finding.holds() ? "\n" : " FAILED\n");
                failures += finding.holds() ? 0 : 1;
            }
        }
        return failures == 0 ? 0 : 1;
    } catch (const std::exception& error) {
        std::cout << error.what() << '\n';
        return devices == 0 ? skipped : 1;
    }
}
