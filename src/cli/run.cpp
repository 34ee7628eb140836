#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <filesystem>
#include <memory>
#include <optional>
#include <set>

#include "biela/continuum/analysis.hpp"
#include "biela/core/machine.hpp"
#include "biela/output/run_writer.hpp"
#include "biela/topology/optimize.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/interruption.hpp"
#include "cli/options.hpp"
#include "cli/progress.hpp"

namespace biela::cli {
namespace {

namespace fs = std::filesystem;

struct RunOptions {
    SceneOptions scene;
    std::string folder;
    MachineOptions machine;
};

/// A `RunWriter` that a signal destroys unfinished, so that the folder stays as it was.
class GuardedWriter {
public:
    explicit GuardedWriter(const fs::path& folder) {
        const auto lock = interruption_.defer();
        writer_.emplace(folder);
    }

    ~GuardedWriter() {
        const auto lock = interruption_.defer();
        writer_.reset();
    }

    void add_frame(int iteration, const geometry::Grid& grid, std::span<const float> density) {
        const auto lock = interruption_.defer();
        writer_->add_frame(iteration, grid, density);
    }

    output::Written finish(const scene::Scene& scene, const continuum::Result& result) {
        const auto lock = interruption_.defer();
        output::Written written = writer_->finish(scene, result);
        is_finished_ = true;
        return written;
    }

private:
    void stop() {
        writer_.reset();
        if (terminal_width() > 0) {
            say("");
        }
        say(is_finished_ ? "stopped, after the results were written" : "stopped; nothing was written");
    }

    std::optional<output::RunWriter> writer_;
    bool is_finished_ = false;
    Interruption interruption_{[this] { stop(); }};
};

/// A scene.toml beside a summary is an earlier run's; any other is the user's own, with their comments.
void protect_scene_file(const fs::path& file, const fs::path& folder) {
    std::error_code absent;
    if (fs::equivalent(file, folder / "scene.toml", absent) && !fs::exists(folder / "summary.json", absent)) {
        throw InputError({file.string()}, "the run's own scene.toml would replace this file; give -o another folder");
    }
}

/// Says each warning once, as early as it is known.
class Warner {
public:
    void operator()(std::span<const std::string> warnings) {
        for (const std::string& warning : warnings) {
            if (said_.insert(warning).second) {
                warn(warning);
            }
        }
    }

private:
    std::set<std::string> said_;
};

continuum::Result optimize_scene(const scene::Scene& scene, const Processor& processor, GuardedWriter& writer,
                                 Warner& warn_of) {
    const int every = scene.output.series_every;
    ProgressDisplay display(*scene.topology);
    const auto observe = [&](const topology::Progress& progress) {
        warn_of(progress.warnings);
        display.update(progress.history);
        const auto steps_taken = static_cast<int>(progress.history.size());
        if (every > 0 && steps_taken % every == 0) {
            writer.add_frame(steps_taken, progress.grid, progress.density());
        }
    };
    continuum::Result result = topology::optimize(scene.model, *scene.topology, observe, processor);
    if (every > 0 && result.optimization->history.size() % every != 0) {
        writer.add_frame(static_cast<int>(result.optimization->history.size()), result.overview.grid, result.density);
    }
    return result;
}

void say_outcome(const scene::Scene& scene, const continuum::Result& result, double seconds) {
    const continuum::Response& response = result.governing;
    if (const auto& optimization = result.optimization) {
        say(fmt::format("Compliance {:.6g} J at {:.3g} % of the volume; {} after {} iteration{}", response.compliance,
                        100 * optimization->volume_fraction, optimization->converged ? "converged" : "not converged",
                        optimization->history.size(), optimization->history.size() == 1 ? "" : "s"));
    } else {
        say(fmt::format("Compliance {:.6g} J; largest displacement {}", response.compliance,
                        show(response.max_displacement, scene.model.units.length)));
    }
    say(fmt::format("{} cells in {} on {} thread{} ({}, {}), with {} of memory", show_count(result.overview.cells),
                    show_seconds(seconds), result.threads, result.threads == 1 ? "" : "s", result.backend,
                    result.device, show_bytes(peak_memory())));
}

void say_files(const fs::path& folder, const std::vector<std::string>& files) {
    const auto has = [&](std::string_view name) { return std::find(files.begin(), files.end(), name) != files.end(); };
    say(fmt::format("Results are in {}", folder.string()));
    std::string advice = fmt::format("Open {} in a browser", (folder / "report.html").string());
    if (has("fields.vti") || has("fields.xdmf")) {
        advice +=
            fmt::format(", or {} in ParaView", (folder / (has("fields.vti") ? "fields.vti" : "fields.xdmf")).string());
    }
    say(advice);
}

Status run_scene(const RunOptions& options) {
    const auto start = std::chrono::steady_clock::now();
    // A closed pipe or a limit on file size must fail the one write, not end the process with its files half made.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);

    const scene::Scene scene = options.scene.read();
    Warner warn_of;
    warn_of(scene.warnings);
    const Processor processor = options.machine.apply();
    const fs::path folder = options.folder.empty() ? fs::path("out") / scene.name : fs::path(options.folder);
    protect_scene_file(options.scene.file, folder);

    GuardedWriter writer(folder);
    const continuum::Result result =
        scene.topology ? optimize_scene(scene, processor, writer, warn_of) : continuum::analyse(scene.model, processor);
    const output::Written written = writer.finish(scene, result);

    warn_of(written.warnings);
    say_outcome(scene, result, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    say_files(folder, written.files);
    return Status::done;
}

}  // namespace

Command run_command() {
    const auto options = std::make_shared<RunOptions>();
    Command command{.name = "run", .help = "Analyse or optimize a scene, and write the results", .run = [options] {
                        return run_scene(*options);
                    }};
    options->scene.add_to(command);
    command.options.push_back(
        {"-o,--output", "DIR", "Folder for the results (default: out/<scene name>)", &options->folder});
    options->machine.add_to(command);
    return command;
}

}  // namespace biela::cli
