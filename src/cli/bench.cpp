#include "diagnostics/bench.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <nlohmann/json.hpp>

#include "biela/core/machine.hpp"
#include "biela/core/version.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/options.hpp"
#include "kernels/cpu/cpu_backend.hpp"
#include "kernels/gpu_module.hpp"

namespace biela::cli {
namespace {

using Json = nlohmann::ordered_json;

struct BenchOptions {
    MachineOptions machine;
    std::string instruction_set;
    int most_cells = 5'000'000;
    int iterations = 30;
    bool as_json = false;
};

void choose_instruction_set(const std::string& name) {
    const auto names = kernels::instruction_sets();
    if (std::find(names.begin(), names.end(), name) == names.end()) {
        throw InputError({"--instruction-set"},
                         fmt::format("this machine runs {}, not \"{}\"", fmt::join(names, ", "), name));
    }
    kernels::use_instruction_set(name);
}

std::string timings_row(const diagnostics::Timings& timings) {
    const auto [x, y, z] = timings.cells;
    const double per_cell = 1e9 / timings.cell_count();
    return fmt::format("{:<16}{:>11}{:>10.2f}{:>5.0f} % {:<11}{:>7.1f}{:>11.0f}{:>6.1f}",
                       z > 0 ? fmt::format("{} x {} x {}", x, y, z) : fmt::format("{} x {}", x, y),
                       show_count(static_cast<std::int64_t>(timings.cell_count())), timings.operator_time * per_cell,
                       100 * timings.share_of_limit, timings.is_memory_bound ? "memory" : "arithmetic",
                       timings.cycle_time * per_cell, timings.iteration_time * per_cell, timings.solver_iterations);
}

Json bench_backend(kernels::Backend& backend, double memory, const BenchOptions& options) {
    constexpr std::array<geometry::Index3, 8> sizes{{{120, 40, 0},
                                                     {552, 184, 0},
                                                     {2048, 1024, 0},
                                                     {32, 16, 16},
                                                     {64, 32, 32},
                                                     {128, 64, 64},
                                                     {256, 128, 128},
                                                     {640, 320, 320}}};
    const auto show_line = [&](const std::string& line) { options.as_json ? say(line) : print(line); };
    const auto limits = diagnostics::measure_limits(backend, std::min(64e6, memory / 64));
    show_line(fmt::format("{} ({}), {} threads: {:.1f} GB/s, {:.0f} GFLOP/s. Times are in ns a cell.", backend.name(),
                          backend.device(), thread_count(), limits.bytes_per_second / 1e9,
                          limits.flops_per_second / 1e9));
    show_line(fmt::format("{:<16}{:>11}{:>10}  {:<17}{:>7}{:>11}{:>6}", "Grid", "Cells", "Operator", "Share of limit",
                          "Cycle", "Iteration", "CG"));
    Json rows = Json::array();
    for (const geometry::Index3& cells : sizes) {
        constexpr double bytes_a_cell = 200;
        if (diagnostics::Timings{cells}.cell_count() > std::min<double>(options.most_cells, memory / bytes_a_cell)) {
            continue;
        }
        const auto timings = diagnostics::time_cantilever(backend, limits, cells, options.iterations);
        show_line(timings_row(timings));
        rows.push_back({{"grid", std::vector(cells.begin(), cells.end() - (cells[2] > 0 ? 0 : 1))},
                        {"cells", static_cast<std::int64_t>(timings.cell_count())},
                        {"operator_seconds", timings.operator_time},
                        {"limit", timings.is_memory_bound ? "memory" : "arithmetic"},
                        {"share_of_limit", timings.share_of_limit},
                        {"cycle_seconds", timings.cycle_time},
                        {"iteration_seconds", timings.iteration_time},
                        {"solver_iterations", timings.solver_iterations}});
    }
    return {{"backend", backend.name()},
            {"device", backend.device()},
            {"threads", thread_count()},
            {"bytes_per_second", limits.bytes_per_second},
            {"flops_per_second", limits.flops_per_second},
            {"sizes", rows}};
}

Status bench(const BenchOptions& options) {
    const Processor processor = options.machine.apply();
    if (options.iterations < 1) {
        throw InputError({"--iterations"}, "give at least 1");
    }
    if (!options.instruction_set.empty()) {
        choose_instruction_set(options.instruction_set);
    }
    Json backends = Json::array();
    const std::vector<int> gpus = gpus_for(processor, options.as_json ? say : print);
    if (processor.kind != Processor::Kind::cuda) {
        backends.push_back(bench_backend(*kernels::make_cpu_backend(), memory_limit(), options));
    }
    for (const int device : gpus) {
        const double memory = kernels::gpu_module().describe(device).free_bytes;
        backends.push_back(
            bench_backend(*kernels::gpu_module().make_backend(device), std::min(memory, memory_limit()), options));
    }
    if (options.as_json) {
        print(Json{{"format", 1}, {"version", version()}, {"iterations", options.iterations}, {"backends", backends}}
                  .dump());
    }
    return Status::done;
}

}  // namespace

Command bench_command() {
    const auto options = std::make_shared<BenchOptions>();
    Command command{
        .name = "bench",
        .help = "Time the operator, a multigrid cycle and a design iteration, beside this machine's limits",
        .options = {{"--json", "", "Print JSON, for scripts", &options->as_json},
                    {"--cells", "N", "Leave out grids of more cells (default: 5000000)", &options->most_cells},
                    {"--iterations", "N", "Design iterations on each grid (default: 30)", &options->iterations},
                    {"--instruction-set", "NAME", "Use this one on the CPU, such as AVX2 (default: the widest)",
                     &options->instruction_set}},
        .run = [options] { return bench(*options); }};
    options->machine.add_to(command);
    return command;
}

}  // namespace biela::cli
