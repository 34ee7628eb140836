#include "batch/folder.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "biela/core/version.hpp"
#include "output/files.hpp"

namespace biela {
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Unit, name, in_si)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Units, length, force, stress)
}  // namespace biela

namespace biela::batch {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Dialect, delimiter, decimal_comma, names_delimiter, is_utf16)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Setting, head, shown, assignment)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Input, scene, overrides, fingerprint)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Job, label, identity, folder, place, settings, input, units, fault)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Plan, title, dialect, jobs, warnings)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Record, phase, input, started_with, array, task, status, message)

namespace {

namespace fs = std::filesystem;

constexpr int state_format = 1;

std::string stored_form(nlohmann::json json) {
    json["format"] = state_format;
    return json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + '\n';
}

/// What is absent or damaged is forgotten, which only makes jobs run again.
template <class Stored>
Stored load(const fs::path& file) {
    try {
        const auto json = nlohmann::json::parse(contents_of(file));
        if (json.at("format") > state_format) {
            throw RunError(fmt::format("{} is from a newer biela than {}; use that one, or choose another folder",
                                       file.string(), version()));
        }
        return json.get<Stored>();
    } catch (const nlohmann::json::exception&) {
        return {};
    }
}

[[noreturn]] void fail_in(const fs::path& folder, const std::error_code& cause) {
    throw RunError(
        fmt::format("cannot write results to {}: {}; choose another folder with -o", folder.string(), cause.message()));
}

bool is_there(const fs::path& path) {
    std::error_code absent;
    return fs::exists(fs::symlink_status(path, absent));
}

}  // namespace

Folder::~Folder() {
    if (lock_ >= 0) {
        close(lock_);
    }
}

void Folder::lock(bool waits) {
    for (const char* name : {results_file, index_file}) {
        if (is_there(root_ / name) && !is_there(root_ / state_folder)) {
            throw RunError(
                fmt::format("{} is in the way, and no batch wrote it; move it, or choose another folder "
                            "with -o",
                            (root_ / name).string()));
        }
    }
    if (std::error_code error; fs::create_directories(state("jobs"), error), error) {
        fail_in(root_, error);
    }
    // Unlike a folder, a file that is open for writing can be locked over NFS too.
    lock_ = open(state("lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (lock_ < 0) {
        fail_in(root_, {errno, std::generic_category()});
    }
    // Any other failure means a file system without locks, which must stay usable.
    if (flock(lock_, waits ? LOCK_EX : LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        throw RunError(fmt::format("another batch is writing to {}; wait for it, or choose another folder with -o",
                                   root_.string()));
    }
}

bool Folder::has_plan() const {
    return is_there(state("plan.json"));
}

Plan Folder::plan() const {
    Plan stored = load<Plan>(state("plan.json"));
    std::erase_if(stored.jobs, [](const Job& job) {
        return job.folder.empty() || job.folder.starts_with('.') || job.folder.find('/') != std::string::npos;
    });
    return stored;
}

void Folder::store(const Plan& plan) const {
    write(state("plan.json"), stored_form(plan));
}

Record Folder::record(const std::string& job) const {
    return load<Record>(record_file(job));
}

void Folder::store(const std::string& job, const Record& record) const {
    write(record_file(job), stored_form(record));
}

bool Folder::is_foreign(const std::string& name) const {
    return is_there(root_ / name) && !is_there(record_file(name));
}

void Folder::claim(const std::string& job) const {
    if (!is_there(record_file(job))) {
        store(job, {});
    }
    if (std::error_code error; fs::create_directory(root_ / job, error), error) {
        fail_in(root_ / job, error);
    }
}

void Folder::write(const fs::path& file, std::string_view text) const {
    const fs::path draft = state(file.filename().string() + ".new");
    std::error_code error;
    try {
        output::write_text(draft, text);
    } catch (const RunError&) {
        fs::remove(draft, error);
        throw;
    }
    if (fs::rename(draft, file, error); error) {
        output::fail_to_write(file, error.value());
    }
}

std::string contents_of(const fs::path& file) {
    std::ostringstream text;
    text << std::ifstream(file, std::ios::binary).rdbuf();
    return std::move(text).str();
}

}  // namespace biela::batch
