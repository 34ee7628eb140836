#include "diagnostics/selftest.hpp"

#include <fmt/format.h>

#include <memory>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/options.hpp"
#include "kernels/cpu/cpu_backend.hpp"
#include "kernels/gpu_module.hpp"

namespace biela::cli {
namespace {

/// Returns how many failed.
int print_findings(const std::string& subject, const std::vector<diagnostics::Finding>& findings) {
    print(subject);
    int failures = 0;
    for (const diagnostics::Finding& finding : findings) {
        print(fmt::format("  {:<6} {:<52} {:8.2g}  (limit {:.2g})", finding.holds() ? "ok" : "FAILED", finding.name,
                          finding.value, finding.limit));
        failures += finding.holds() ? 0 : 1;
    }
    return failures;
}

Status selftest(const MachineOptions& options) {
    const Processor processor = options.apply();
    const std::vector<int> gpus = gpus_for(processor, print);
    int failures = 0;
    if (processor.kind != Processor::Kind::cuda) {
        const auto names = kernels::instruction_sets();
        for (const std::string& name : names) {
            kernels::use_instruction_set(name);
            failures += print_findings("CPU, " + name, diagnostics::examine_cpu());
        }
        kernels::use_instruction_set(names.front());
    }
    for (const int device : gpus) {
        failures += print_findings(fmt::format("GPU {}, {}", device, kernels::gpu_module().describe(device).name),
                                   diagnostics::examine_gpu(device));
    }
    print(failures == 0
              ? "Every check holds."
              : fmt::format("{} checks FAILED. Do not rely on results from a back end that fails one.", failures));
    return failures == 0 ? Status::done : Status::check_failed;
}

}  // namespace

Command selftest_command() {
    const auto options = std::make_shared<MachineOptions>();
    Command command{.name = "selftest",
                    .help = "Check every back end here against a plain reference solver",
                    .run = [options] { return selftest(*options); }};
    options->add_to(command);
    return command;
}

}  // namespace biela::cli
