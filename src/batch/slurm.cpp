#include "batch/slurm.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <span>
#include <sstream>

#include "batch/limits.hpp"
#include "batch/runner.hpp"
#include "scene/text.hpp"

namespace biela::batch {
namespace {

namespace fs = std::filesystem;

/// The number after `setting` in Slurm's configuration, or `absent`.
std::size_t configured(const std::string& configuration, std::string_view setting, std::size_t absent) {
    const std::size_t digits = configuration.find_first_of("0123456789", configuration.find(setting));
    return digits == std::string::npos ? absent : std::strtoul(&configuration[digits], nullptr, 10);
}

std::size_t largest_array() {
    constexpr std::size_t slurm_default = 1001;
    const std::string configuration = ask({{"scontrol", "show", "config"}}).output;
    const std::size_t size = std::min(configured(configuration, "\nMaxArraySize", slurm_default),
                                      configured(configuration, "max_array_tasks=", limits::jobs));
    if (size == 0) {
        throw RunError("this cluster allows no job arrays; run the batch without --slurm, inside one job");
    }
    return size;
}

std::string new_array_name() {
    const auto now = std::chrono::system_clock::now().time_since_epoch().count();
    return "biela-" + digest(fmt::format("{} {}", now, getpid())).substr(6);
}

/// Paths come as arguments, and a folder's name is safe, so no text of the user's is in it.
std::string array_script(std::span<const Job* const> jobs) {
    std::string cases;
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        cases += fmt::format("    {}) job='{}' ;;\n", i, jobs[i]->folder);
    }
    return fmt::format(R"(#!/bin/sh
# Arguments: biela, the batch's folder, and options.
case $SLURM_ARRAY_TASK_ID in
{}esac
program=$1 folder=$2
shift 2
exec "$program" batch "$folder" --task "$job" "$@"
)",
                       cases);
}

/// Slurm expands "%" anywhere in the path, and finds no path that holds a backslash.
std::string output_option(const Folder& folder, const std::string& pattern) {
    std::string option = "--output=";
    for (const char letter : fs::canonical(folder.state("")).string()) {
        option.append(letter == '%' ? 2 : 1, letter);
    }
    return option.find('\\') != std::string::npos ? "--output=/dev/null" : option + "/slurm/" + pattern;
}

/// Returns the job's id. Later options win, so the batch's own follow the user's.
std::string sbatch(const Folder& folder, const std::string& name, const std::string& script,
                   const std::vector<std::string>& options, const std::vector<std::string>& arguments) {
    const fs::path file = fs::absolute(folder.state("slurm/" + name + ".sh"));
    fs::create_directories(file.parent_path());
    folder.write(file, script);
    const std::string root = fs::canonical(folder.root()).string();
    Launch launch{{"sbatch"}, {"SBATCH_ARRAY_INX", "SBATCH_WAIT", "SBATCH_ERROR"}};
    std::vector<std::string>& words = launch.arguments;
    words.insert(words.end(), options.begin(), options.end());
    words.insert(words.end(),
                 {"--parsable", "--job-name=" + name, "--chdir=" + root, file.string(), own_program(), root});
    words.insert(words.end(), arguments.begin(), arguments.end());

    const Reply reply = ask(launch);
    if (reply.status == not_started) {
        throw RunError(reply.errors + "; give --slurm on a cluster's login node, or leave it out");
    }
    // A site's own plugins may print before the id.
    std::string id = reply.output.substr(0, reply.output.find_last_not_of('\n') + 1);
    id.erase(0, id.rfind('\n') + 1);
    id.erase(std::min(id.find_first_not_of("0123456789"), id.size()));
    if (reply.status != 0 || id.empty()) {
        throw RunError("Slurm did not take the jobs: " + reply.errors);
    }
    return id;
}

std::string submit_array(const Folder& folder, std::span<const Job* const> jobs, const Resources& resources,
                         std::vector<std::string> options) {
    const std::string name = new_array_name();
    // The records come first, so that a batch that is killed here still finds its array by the name.
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        Record record = prepare(folder, *jobs[i]);
        record.phase = Record::Phase::submitted;
        record.input.scene = fs::absolute(record.input.scene).string();
        record.array = name;
        record.task = static_cast<int>(i);
        folder.store(jobs[i]->folder, record);
    }
    options.push_back(
        fmt::format("--array=0-{}{}", jobs.size() - 1, resources.jobs > 0 ? fmt::format("%{}", resources.jobs) : ""));
    options.push_back(output_option(folder, name + "-%a.log"));
    return sbatch(folder, name, array_script(jobs), options, resources.as_options());
}

void submit_gathering(const Folder& folder, const std::vector<std::string>& arrays, std::vector<std::string> options) {
    const std::string name = new_array_name() + "-gather";
    options.push_back(fmt::format("--dependency=afterany:{}", fmt::join(arrays, ":")));
    options.push_back(output_option(folder, name + ".log"));
    sbatch(folder, name, "#!/bin/sh\nexec \"$1\" batch \"$2\" --gather\n", options, {});
}

}  // namespace

std::vector<std::string> sbatch_options(const std::vector<std::string>& given) {
    constexpr auto own = std::to_array<std::string_view>({"--array", "-a", "--job-name", "-J", "--chdir", "-D",
                                                          "--output", "-o", "--error", "-e", "--wrap", "--wait", "-W",
                                                          "--clusters", "--cluster", "-M", "--test-only"});
    std::vector<std::string> words;
    for (const std::string& option : given) {
        if (!option.starts_with('-') || option.find_first_not_of('-') == std::string::npos) {
            throw InputError({"--sbatch"}, fmt::format("{} is not an option; write one as in --sbatch=--partition=gpu",
                                                       scene::cite(option)));
        }
        const std::string name = option.substr(0, option.starts_with("--") ? option.find_first_of("= ") : 2);
        if (std::ranges::find(own, name) != own.end()) {
            throw InputError({"--sbatch"}, fmt::format("the batch cannot pass on {}, as it names, places and follows "
                                                       "its arrays itself; --jobs N limits the tasks that run at once",
                                                       name));
        }
        if (option.size() > name.size() && option[name.size()] == ' ') {
            words.insert(words.end(), {name, std::string(scene::trim(option.substr(name.size())))});
        } else {
            words.push_back(option);
        }
    }
    return words;
}

Queue::Queue(const std::set<std::string>& arrays, const Say& say) {
    if (arrays.empty()) {
        return;
    }
    const Reply reply = ask({{"squeue", "--noheader", "--all", "--array", "--states=all", "--format=%j %K %i %T",
                              fmt::format("--name={}", fmt::join(arrays, ","))},
                             {"SQUEUE_ACCOUNT", "SQUEUE_LICENSES", "SQUEUE_PARTITION", "SQUEUE_QOS", "SQUEUE_USERS",
                              "SQUEUE_FORMAT2", "SQUEUE_PRIORITY"}});
    if (reply.status == not_started) {
        say("warning: there is no squeue here, so the jobs that were given to Slurm are taken to have left its queue");
    } else if (reply.status != 0) {
        throw RunError("cannot learn which jobs Slurm still holds: " + reply.errors);
    }
    std::istringstream lines(reply.output);
    std::string array;
    std::string index;
    for (Task task; lines >> array >> index >> task.id >> task.state;) {
        tasks_[{array, index}] = task;
    }
}

std::string Queue::describe(const Record& record) const {
    constexpr auto ends = std::to_array<std::string_view>({"BOOT_FAIL", "CANCELLED", "COMPLETED", "DEADLINE", "FAILED",
                                                           "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "TIMEOUT"});
    const auto found = tasks_.find({record.array, std::to_string(record.task)});
    if (found == tasks_.end()) {
        return "";
    }
    const Task& task = found->second;
    const bool has_left = std::ranges::find(ends, task.state) != ends.end() || record.has_result() ||
                          (task.state == "COMPLETING" && record.phase == Record::Phase::ended);
    return has_left ? "" : fmt::format("Slurm job {} is {}", task.id, scene::fold_case(task.state));
}

void submit(const Folder& folder, const std::vector<const Job*>& jobs, const Resources& resources,
            const std::vector<std::string>& options, const Say& say) {
    const std::size_t size = largest_array();
    std::vector<std::string> arrays;
    for (std::size_t first = 0; first < jobs.size(); first += size) {
        const auto part = std::span(jobs).subspan(first, std::min(size, jobs.size() - first));
        std::vector<std::string> own = options;
        if (resources.jobs > 0 && !arrays.empty()) {
            // Slurm limits each array by itself.
            own.push_back("--dependency=afterany:" + arrays.back());
        }
        arrays.push_back(submit_array(folder, part, resources, own));
        say(fmt::format("Submitted {} job{} as Slurm array {}", part.size(), part.size() == 1 ? "" : "s",
                        arrays.back()));
    }
    try {
        submit_gathering(folder, arrays, options);
    } catch (const RunError& error) {
        say(fmt::format("warning: no job will gather the results, so use --gather when the arrays have ended. {}",
                        error.what()));
    }
}

}  // namespace biela::batch
