#include "batch/batch.hpp"

#include <fmt/format.h>

#include <csignal>
#include <filesystem>
#include <memory>

#include "batch/limits.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/options.hpp"

namespace biela::cli {
namespace {

struct BatchOptions {
    batch::Request request;
    std::string folder;
    int jobs = 0;
    MachineOptions machine;
    bool uses_slurm = false;
    std::vector<std::string> sbatch;
    bool gathers = false;
    std::string task;
};

std::filesystem::path folder_of(const BatchOptions& options) {
    const batch::Request& request = options.request;
    const auto stem = [](const std::string& file) { return std::filesystem::path(file).stem().string(); };
    if (!options.folder.empty()) {
        return options.folder;
    }
    if (!request.table.empty()) {
        return "out/" + stem(request.table);
    }
    return request.scenes.size() == 1 && !request.sweeps.empty() ? "out/" + stem(request.scenes.front()) + "-sweep"
                                                                 : "out/batch";
}

int dispatch_batch(const BatchOptions& options) {
    const batch::Request& request = options.request;
    if (options.jobs < 0 || options.jobs > batch::limits::jobs_at_once) {
        throw InputError({"--jobs"}, fmt::format("{} is out of range; give from 1 to {}", options.jobs,
                                                 batch::limits::jobs_at_once));
    }
    if (!options.sbatch.empty() && !options.uses_slurm) {
        throw InputError({"--sbatch"}, "it has no effect without --slurm; add that");
    }
    const batch::Resources resources{.jobs = options.jobs,
                                     .threads = options.machine.threads,
                                     .backend = options.machine.backend,
                                     .device = options.machine.apply().device};
    if (!options.gathers && options.task.empty()) {
        return batch::run(request, folder_of(options), resources,
                          options.uses_slurm ? std::optional(options.sbatch) : std::nullopt, say);
    }
    if (request.scenes.size() > 1 || !request.table.empty() || !request.sweeps.empty() || !request.overrides.empty() ||
        !options.folder.empty() || options.uses_slurm) {
        throw InputError({options.gathers ? "--gather" : "--task"},
                         "it takes only the batch's folder, as in: biela batch out/schedule --gather");
    }
    return options.gathers ? batch::gather(request.scenes.front(), say)
                           : batch::run_task(request.scenes.front(), options.task, resources);
}

Status run_batch(const BatchOptions& options) {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    const int status = dispatch_batch(options);
    if (status < 0) {
        std::raise(-status);
        return Status::unfinished;
    }
    return status <= static_cast<int>(Status::check_failed) ? static_cast<Status>(status) : Status::unfinished;
}

}  // namespace

Command batch_command() {
    const auto options = std::make_shared<BatchOptions>();
    batch::Request& request = options->request;
    Command command{
        .name = "batch",
        .help = "Run many scenes, or one over a sweep or the rows of a table, and gather the results",
        .options = {{"SCENES", "FILE", "The scenes, TOML files", &request.scenes},
                    {"--sweep", "KEY=A,B,C", "A job for each value. Several sweeps multiply", &request.sweeps},
                    {"--table", "FILE", "A CSV file with a job in each row, and scene keys as its heads",
                     &request.table},
                    {"--set", "KEY=VALUE", "Change a key in every job", &request.overrides},
                    {"-o,--output", "DIR",
                     "Folder for the results (default: out/<table>, out/<scene>-sweep or out/batch)", &options->folder},
                    {"--jobs", "N", "Jobs at once, which share the threads (default: one for each GPU, or 1)",
                     &options->jobs}},
        .run = [options] { return run_batch(*options); }};
    options->machine.add_to(command);
    command.options.insert(
        command.options.end(),
        {{"--slurm", "", "Submit the jobs to Slurm as an array", &options->uses_slurm},
         {"--sbatch", "OPTION", "An option for sbatch, as in --sbatch=--partition=gpu", &options->sbatch},
         {"--gather", "", "Given a batch's folder in place of scenes, update its results and run nothing",
          &options->gathers},
         {"--task", "JOB", "Given a batch's folder, run one submitted job, as Slurm does", &options->task}});
    return command;
}

}  // namespace biela::cli
