#include "batch/runner.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <memory>

#include "batch/outcome.hpp"
#include "biela/scene/encoding.hpp"
#include "biela/scene/scene.hpp"
#include "output/files.hpp"

namespace biela::batch {
namespace {

namespace fs = std::filesystem;

bool still_reads_the_same(const Input& input) {
    try {
        std::error_code absent;
        return !input.scene.starts_with("/dev/") && fs::is_regular_file(input.scene, absent) &&
               fingerprint_of(scene::read_file(input.scene, input.overrides).resolved) == input.fingerprint;
    } catch (const InputError&) {
        return false;
    }
}

/// The user's own file is run where it can be, as warnings and messages point into it. If it has been edited since the
/// batch was planned, the copy is.
std::vector<std::string> scene_arguments(const Folder& folder, const std::string& job, const Input& input) {
    const auto as_argument = [](const fs::path& path) {
        return (path.string().starts_with('-') ? "." / path : path).string();
    };
    std::vector<std::string> arguments{"-o", as_argument(folder.root() / job)};
    if (!still_reads_the_same(input)) {
        arguments.insert(arguments.begin(), as_argument(folder.scene_copy(job)));
        return arguments;
    }
    arguments.insert(arguments.begin(), as_argument(input.scene));
    for (const std::string& assignment : input.overrides) {
        arguments.insert(arguments.end(), {"--set", assignment});
    }
    return arguments;
}

std::string shell_word(const std::string& text) {
    constexpr const char* plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./=";
    if (text.find_first_not_of(plain) == std::string::npos) {
        return text;
    }
    std::string word = "'";
    for (const char letter : scene::printable(text)) {
        word += letter == '\'' ? "'\\''" : std::string(1, letter);
    }
    return word + '\'';
}

std::string last_line_of(const fs::path& file) {
    std::string text = contents_of(file);
    text.erase(text.find_last_not_of('\n') + 1);
    text.erase(0, text.rfind('\n') + 1);
    return text.starts_with('$') ? "it left no message" : one_line(text.substr(text.starts_with("error: ") ? 7 : 0));
}

std::unique_ptr<Child> start_job(const Folder& folder, const std::string& job, Record& record, Launch launch) {
    const fs::path place = folder.root() / job;
    std::error_code absent;
    if (record.started_with != record.input.fingerprint) {
        fs::remove(place / "checkpoint.h5", absent);
    }
    std::vector<std::string> arguments = scene_arguments(folder, job, record.input);
    const bool resumes = fs::exists(place / "checkpoint.h5", absent);
    if (resumes) {
        arguments.emplace_back("--resume");
    }
    arguments.insert(arguments.begin(), {own_program(), "run"});
    launch.arguments.insert(launch.arguments.begin(), arguments.begin(), arguments.end());

    record.phase = Record::Phase::started;
    record.started_with = record.input.fingerprint;
    folder.store(job, record);
    folder.claim(job);
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> log(
        std::fopen((place / log_file).c_str(), resumes ? "ae" : "we"), std::fclose);
    if (!log) {
        output::fail_to_write(place / log_file, errno);
    }
    std::string command = "$";
    for (const auto* words : {&launch.environment, &launch.arguments}) {
        for (const std::string& word : *words) {
            command += ' ' + shell_word(word);
        }
    }
    dprintf(fileno(log.get()), "%s\n", command.c_str());
    return std::make_unique<Child>(launch, fileno(log.get()), fileno(log.get()));
}

class Runner {
public:
    Runner(const Folder& folder, const Work& work, const std::vector<Launch>& slots)
        : folder_(folder), work_(work), slots_(slots), running_(slots.size()) {}

    /// Starts at most one job, so that a signal is seen between any two.
    bool start_next() {
        const auto free = std::ranges::find_if(running_, [](const Running& slot) { return !slot.child; });
        if (next_ == work_.jobs.size() || free == running_.end()) {
            return false;
        }
        free->job = next_++;
        free->record = {};
        try {
            free->record = work_.prepare(free->job);
            free->child = start_job(folder_, work_.jobs[free->job], free->record, slots_[free - running_.begin()]);
        } catch (const RunError& error) {
            end(*free, 1, error.what());
        }
        return true;
    }

    void collect() {
        for (Running& slot : running_) {
            if (const std::optional<int> status = slot.child ? slot.child->status(false) : std::nullopt) {
                const bool has_message = *status > 0 && *status != 3;
                end(slot, *status, has_message ? last_line_of(folder_.root() / work_.jobs[slot.job] / log_file) : "");
            }
        }
    }

    void signal_all(int number) const {
        for (const Running& slot : running_) {
            if (slot.child) {
                slot.child->signal(number);
            }
        }
    }

    bool is_idle() const {
        return std::ranges::none_of(running_, [](const Running& slot) { return slot.child != nullptr; });
    }

private:
    struct Running {
        std::size_t job = 0;
        Record record;
        std::unique_ptr<Child> child;
    };

    void end(Running& slot, int status, const std::string& message) {
        slot.child.reset();
        Record& record = slot.record;
        record.phase = Record::Phase::ended;
        record.status = status;
        record.message = message;
        if (status == 2) {
            // It may be the checkpoint that was refused.
            record.started_with.clear();
        }
        try {
            folder_.store(work_.jobs[slot.job], record);
        } catch (const RunError& error) {
            record.status = 1;
            record.message = error.what();
        }
        if (record.has_result()) {
            discard_outdated(folder_, work_.jobs[slot.job]);
        }
        work_.end(slot.job, record);
    }

    const Folder& folder_;
    const Work& work_;
    const std::vector<Launch>& slots_;
    std::vector<Running> running_;
    std::size_t next_ = 0;
};

}  // namespace

Record prepare(const Folder& folder, const Job& job) {
    folder.write(folder.scene_copy(job.folder), job.resolved);
    return {.input = job.input, .started_with = folder.record(job.folder).started_with};
}

int run_jobs(const Folder& folder, const Work& work, const std::vector<Launch>& slots, const HeldSignals& signals) {
    Runner runner(folder, work, slots);
    int stop = 0;
    for (bool is_filling = true;;) {
        const int number = signals.next(is_filling ? 0 : 1);
        if (number == SIGTSTP) {
            runner.signal_all(SIGSTOP);
            std::raise(SIGSTOP);
            runner.signal_all(SIGCONT);
        } else if (number != 0 && number != SIGCHLD) {
            stop = number;
            runner.signal_all(number);
        }
        runner.collect();
        is_filling = stop == 0 && runner.start_next();
        if (!is_filling && runner.is_idle()) {
            return stop;
        }
        work.pause();
    }
}

}  // namespace biela::batch
