#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "batch/plan.hpp"

namespace biela::batch {

inline constexpr const char* results_file = "results.csv";
inline constexpr const char* index_file = "index.html";
inline constexpr const char* log_file = "log.txt";
inline constexpr const char* state_folder = ".batch";

/// What was last done about a job.
struct Record {
    enum class Phase { none, submitted, started, ended };

    Phase phase = Phase::none;
    Input input;
    std::string started_with;  ///< The fingerprint at the last start, and so that of any checkpoint.
    std::string array;         ///< The name of the Slurm array that it was given to, if any.
    int task = 0;
    int status = 0;  ///< Of its exit, or minus the signal that ended it.
    std::string message;

    bool has_result() const { return phase == Phase::ended && (status == 0 || status == 3); }
};

/// A batch's folder, and what it remembers there. A file is replaced whole or not at all; a failure is a `RunError`.
class Folder {
public:
    explicit Folder(std::filesystem::path root) : root_(std::move(root)) {}
    Folder(const Folder&) = delete;
    Folder& operator=(const Folder&) = delete;
    ~Folder();

    const std::filesystem::path& root() const { return root_; }
    std::filesystem::path state(const std::string& name) const { return root_ / state_folder / name; }

    /// The copy of a job's resolved scene.
    std::filesystem::path scene_copy(const std::string& job) const { return state("jobs") / (job + ".toml"); }

    /// Creates the folder, and keeps other batches out of it until this object ends.
    void lock(bool waits);

    bool has_plan() const;
    Plan plan() const;
    void store(const Plan& plan) const;

    Record record(const std::string& job) const;
    void store(const std::string& job, const Record& record) const;

    /// Whether something of this name is there that no batch made.
    bool is_foreign(const std::string& name) const;

    /// Creates a job's folder.
    void claim(const std::string& job) const;

    void write(const std::filesystem::path& file, std::string_view text) const;

private:
    std::filesystem::path record_file(const std::string& job) const { return state("jobs") / (job + ".json"); }

    std::filesystem::path root_;
    int lock_ = -1;
};

/// Empty if it cannot be read.
std::string contents_of(const std::filesystem::path& file);

}  // namespace biela::batch
