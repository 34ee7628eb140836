#include "batch/batch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>

#include "batch/naming.hpp"
#include "batch/results.hpp"
#include "batch/runner.hpp"
#include "biela/core/machine.hpp"
#include "biela/scene/encoding.hpp"

namespace biela::batch {
namespace {

namespace fs = std::filesystem;

/// A plan, and what has become of each of its jobs.
class Batch {
public:
    Batch(const Folder& folder, Plan plan, Say say) : folder_(folder), plan_(std::move(plan)), say_(std::move(say)) {}

    /// Learns the outcomes from the folder and from Slurm.
    void survey(bool tidies) {
        std::set<std::string> arrays;
        for (const Job& job : plan_.jobs) {
            if (const Record record = folder_.record(job.folder); !record.array.empty() && !record.has_result()) {
                arrays.insert(record.array);
            }
        }
        // The records are read again after this, so a task that ends in between is not taken for lost.
        const Queue queue(arrays, say_);
        outcomes_.clear();
        for (const Job& job : plan_.jobs) {
            const Record record = folder_.record(job.folder);
            const std::string task = queue.describe(record);
            if (task.empty() && tidies) {
                tidy(job, record);
            }
            if (task.empty() || !job.fault.empty()) {
                outcomes_.push_back(outcome_of(folder_, job, record));
            } else if (record.input.fingerprint == job.input.fingerprint) {
                outcomes_.push_back({State::queued, task});
            } else {
                held_up_.insert(job.folder);
                outcomes_.push_back({State::error, task + " with this job's earlier input; cancel it or wait for it, "
                                                          "then run the batch again"});
            }
        }
    }

    /// The jobs that can run and have no result. They become pending.
    std::vector<const Job*> take_unfinished() {
        std::vector<const Job*> jobs;
        for (std::size_t i = 0; i < outcomes_.size(); ++i) {
            const Job& job = plan_.jobs[i];
            if (job.fault.empty() && !outcomes_[i].has_result() && outcomes_[i].state != State::queued &&
                !held_up_.contains(job.folder)) {
                jobs.push_back(&job);
                outcomes_[i] = {};
            }
        }
        if (const auto finished = std::ranges::count_if(outcomes_, &Outcome::has_result); finished > 0) {
            say_(fmt::format("Skipping {} finished job{} whose input has not changed", finished,
                             finished == 1 ? "" : "s"));
        }
        return jobs;
    }

    int run_here(const std::vector<const Job*>& jobs, const std::vector<Launch>& slots, const HeldSignals& signals) {
        std::size_t ended = 0;
        Work work{.prepare = [&](std::size_t i) { return prepare(folder_, *jobs[i]); }, .pause = [&] { refresh(); }};
        work.end = [&](std::size_t i, const Record& record) {
            Outcome& outcome = outcomes_[jobs[i] - plan_.jobs.data()];
            outcome =
                record.status == 1 ? Outcome{State::error, record.message} : outcome_of(folder_, *jobs[i], record);
            has_news_ = true;
            say_(fmt::format("[{}/{}] {}", ++ended, jobs.size(), outcome_line(*jobs[i], outcome)));
        };
        for (const Job* job : jobs) {
            work.jobs.push_back(job->folder);
        }
        say_(fmt::format("Running {} job{}, {} at a time", jobs.size(), jobs.size() == 1 ? "" : "s", slots.size()));
        return run_jobs(folder_, work, slots, signals);
    }

    void write() {
        const auto start = Clock::now();
        has_news_ = false;
        folder_.write(folder_.root() / results_file, results_csv(plan_, outcomes_));
        folder_.write(folder_.root() / index_file, index_html(folder_, plan_, outcomes_));
        // Rewriting takes at most a twentieth of the time.
        next_writing_ = Clock::now() + std::max<Clock::duration>(std::chrono::seconds(1), 20 * (Clock::now() - start));
    }

    /// Writes the results, says what they come to, and gives the exit status.
    int close(bool counts_queued) {
        write();
        const output::Judgement judgement = judge(plan_, outcomes_);
        say_(judgement.headline);
        for (const std::string& detail : judgement.details) {
            say_("  " + detail);
        }
        say_(fmt::format("Open {} in a browser, or {} in a spreadsheet", (folder_.root() / index_file).string(),
                         (folder_.root() / results_file).string()));
        std::vector<Outcome> counted = outcomes_;
        std::erase_if(counted,
                      [&](const Outcome& outcome) { return !counts_queued && outcome.state == State::queued; });
        return exit_status(counted);
    }

private:
    using Clock = std::chrono::steady_clock;

    void tidy(const Job& job, const Record& record) const {
        try {
            sort_out_result(folder_, job, record);
            if (!job.fault.empty()) {
                folder_.claim(job.folder);
                folder_.write(folder_.root() / job.folder / log_file, scene::printable(job.fault) + '\n');
            }
        } catch (const std::runtime_error& error) {
            say_(fmt::format("warning: {}: {}", job.label, error.what()));
        }
    }

    void refresh() {
        try {
            if (has_news_ && Clock::now() > next_writing_) {
                write();
            }
        } catch (const RunError&) {
            // A spreadsheet may hold the file for now. The last writing reports a fault that lasts.
        }
    }

    const Folder& folder_;
    Plan plan_;
    Say say_;
    std::vector<Outcome> outcomes_;
    std::set<std::string> held_up_;  ///< By a task of Slurm's that has their earlier input.
    bool has_news_ = false;
    Clock::time_point next_writing_;
};

/// If no job can run, the fault is the whole batch's; unless earlier results must be shown to be outdated, and the
/// jobs have faults of their own.
void require_sound_job(const Plan& plan, const Folder& folder) {
    const auto cause_of = [](const Job& job) {
        return job.fault.substr(job.fault.starts_with(job.place) ? job.place.size() : 0);
    };
    const Job& first = plan.jobs.front();
    const auto is_bad = [](const Job& job) { return !job.fault.empty(); };
    const auto is_alike = [&](const Job& job) { return cause_of(job) == cause_of(first); };
    if (std::ranges::all_of(plan.jobs, is_bad) &&
        (!folder.has_plan() || (plan.jobs.size() > 1 && std::ranges::all_of(plan.jobs, is_alike)))) {
        throw InputError({}, first.fault + (plan.jobs.size() > 1 ? " (no job of the batch can run)" : ""));
    }
}

void require_batch(const Folder& folder) {
    if (!folder.has_plan()) {
        throw InputError({scene::printable(folder.root().string())},
                         "no batch has been run here; give the folder of its results in place of a scene");
    }
}

}  // namespace

int run(const Request& request, const fs::path& root, const Resources& resources,
        const std::optional<std::vector<std::string>>& slurm, const Say& say) {
    const std::vector<std::string> options = sbatch_options(slurm.value_or(std::vector<std::string>{}));
    if (std::error_code absent; fs::equivalent(request.table, root / results_file, absent)) {
        throw InputError({scene::printable(request.table)}, "the batch's results would replace this table; rename it");
    }
    Plan plan = make_plan(request);
    Folder folder(root);
    require_sound_job(plan, folder);
    for (const std::string& warning : plan.warnings) {
        say("warning: " + warning);
    }

    folder.lock(false);
    assign_folders(plan.jobs, folder.plan().jobs, [&](const std::string& name) { return folder.is_foreign(name); });
    folder.store(plan);
    Batch batch(folder, std::move(plan), say);
    batch.survey(true);
    const std::vector<const Job*> jobs = batch.take_unfinished();
    batch.write();
    if (jobs.empty()) {
        return batch.close(!slurm);
    }
    if (slurm) {
        bool is_submitted = true;
        try {
            submit(folder, jobs, resources, options, say);
        } catch (const RunError& error) {
            // Earlier arrays may have gone in.
            say(fmt::format("error: {}", error.what()));
            is_submitted = false;
        }
        batch.survey(false);
        return batch.close(!is_submitted);
    }
    const std::vector<Launch> slots = share_machine(resources, jobs.size());
    const HeldSignals signals;
    const int stop = batch.run_here(jobs, slots, signals);
    const int status = batch.close(true);
    return stop != 0 ? -stop : status;
}

int gather(const fs::path& root, const Say& say) {
    Folder folder(root);
    require_batch(folder);
    // Slurm may start this while the command that submitted it is still writing.
    folder.lock(std::getenv("SLURM_JOB_ID") != nullptr);
    Plan plan = folder.plan();
    if (plan.jobs.empty()) {
        throw RunError(fmt::format("{} is damaged; run the batch again", folder.state("plan.json").string()));
    }
    Batch batch(folder, std::move(plan), say);
    batch.survey(false);
    return batch.close(true);
}

int run_task(const fs::path& root, const std::string& job, Resources resources) {
    const Folder folder(root);
    require_batch(folder);
    Record record = folder.record(job);
    if (record.array.empty()) {
        throw InputError({"--task"}, "no job of this name has been submitted; use --slurm, which gives this option");
    }
    if (record.has_result()) {
        return record.status;
    }
    if (record.input.fingerprint != fingerprint_of(contents_of(folder.scene_copy(job)))) {
        throw RunError("another version of biela submitted this job; run the batch again");
    }
    // Not every cluster confines a task to the cores that it asked for.
    if (const char* cores = std::getenv("SLURM_CPUS_ON_NODE"); cores != nullptr && resources.threads == 0) {
        resources.threads = std::clamp(std::atoi(cores), 1, thread_count());
    }
    const HeldSignals signals;
    const Work work{.jobs = {job},
                    .prepare = [&](std::size_t) { return record; },
                    .end = [&](std::size_t, const Record& ended) { record = ended; },
                    .pause = [] {}};
    const int stop = run_jobs(folder, work, {{resources.as_options()}}, signals);
    return stop != 0 ? -stop : (record.status < 0 ? 1 : record.status);
}

}  // namespace biela::batch
