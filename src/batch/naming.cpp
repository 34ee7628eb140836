#include "batch/naming.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "scene/text.hpp"

namespace biela::batch {
namespace {

constexpr std::size_t longest_slug = 60;

std::string slug_of(std::string_view label) {
    constexpr std::string_view from_u00c0 = "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo_ouuuuypy";
    std::string slug;
    for (std::size_t i = 0; i < label.size(); ++i) {
        const char letter = label[i] == '\xC3' && i + 1 < label.size() ? from_u00c0[label[++i] & 0x3F] : label[i];
        if (scene::is_letter(letter) || scene::is_digit(letter) ||
            (!slug.empty() && std::string_view(".-=").find(letter) != std::string_view::npos)) {
            slug += letter;
        } else if (!slug.empty() && slug.back() != '_' && slug.back() != '=') {
            slug += '_';
        }
    }
    slug.erase(slug.find_last_not_of("._") + 1);
    return slug;
}

/// The batch's own files, and the devices of Windows, to which the folder may be copied.
bool is_reserved(const std::string& folded) {
    constexpr auto devices = std::to_array<std::string_view>({"con", "prn", "aux", "nul"});
    const std::string stem = folded.substr(0, folded.find('.'));
    const bool is_port =
        stem.size() == 4 && (stem.starts_with("com") || stem.starts_with("lpt")) && scene::is_digit(stem[3]);
    return is_port || std::ranges::find(devices, stem) != devices.end() || folded == "results.csv" ||
           folded == "index.html";
}

void keep_folders(std::vector<Job>& jobs, const std::vector<Job>& earlier, std::set<std::string>& taken,
                  std::string (*key_of)(const Job&)) {
    std::multimap<std::string, std::string> free;
    for (const Job& job : earlier) {
        if (!taken.contains(scene::fold_case(job.folder))) {
            free.emplace(key_of(job), job.folder);
        }
    }
    for (Job& job : jobs) {
        const std::string key = key_of(job);
        if (const auto found = free.lower_bound(key);
            job.folder.empty() && found != free.end() && found->first == key) {
            job.folder = found->second;
            taken.insert(scene::fold_case(job.folder));
            free.erase(found);
        }
    }
}

}  // namespace

void assign_folders(std::vector<Job>& jobs, const std::vector<Job>& earlier,
                    const std::function<bool(const std::string&)>& is_foreign) {
    std::set<std::string> taken;
    // Rows may share a name, so the input decides first. An identity holds the scene's path from the working
    // directory, so the label serves when the command is given from another.
    keep_folders(jobs, earlier, taken, [](const Job& job) { return job.identity + job.input.fingerprint; });
    keep_folders(jobs, earlier, taken, [](const Job& job) { return job.label + '\n' + job.input.fingerprint; });
    keep_folders(jobs, earlier, taken, [](const Job& job) { return job.identity; });

    std::map<std::string, int> claims;
    for (const Job& job : jobs) {
        claims[scene::fold_case(slug_of(job.label))] += job.folder.empty() ? 1 : 0;
    }
    const auto take = [&](Job& job, const std::string& name) {
        if (!is_foreign(name) && taken.insert(scene::fold_case(name)).second) {
            job.folder = name;
        }
    };
    for (Job& job : jobs) {
        const std::string slug = slug_of(job.label);
        const std::string folded = scene::fold_case(slug);
        const bool is_usable = !slug.empty() && !is_reserved(folded);
        if (job.folder.empty() && is_usable && slug.size() <= longest_slug && claims[folded] == 1) {
            take(job, slug);
        }
        std::string mark = job.identity + job.input.fingerprint;
        for (int attempt = 0; job.folder.empty(); ++attempt) {
            mark = digest(attempt == 0 ? mark : fmt::format("{} {}", mark, taken.size()));
            take(job, fmt::format("{}-{}", is_usable ? slug.substr(0, longest_slug) : "job", mark.substr(10)));
        }
    }
}

}  // namespace biela::batch
