#include "batch/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <filesystem>

#include "batch/cells.hpp"
#include "batch/folder.hpp"

namespace biela::batch {
namespace {

std::vector<char*> pointers_to(std::vector<std::string>& texts) {
    std::vector<char*> pointers(texts.size() + 1);
    std::ranges::transform(texts, pointers.begin(), [](std::string& text) { return text.data(); });
    return pointers;
}

std::vector<std::string> environment_with(const std::vector<std::string>& changes) {
    const auto name_in = [](std::string_view entry) { return entry.substr(0, entry.find('=')); };
    std::vector<std::string> entries;
    for (char** entry = environ; *entry != nullptr; ++entry) {
        if (std::ranges::find(changes, name_in(*entry), name_in) == changes.end()) {
            entries.emplace_back(*entry);
        }
    }
    std::ranges::copy_if(changes, std::back_inserter(entries), [&](const auto& text) { return name_in(text) != text; });
    return entries;
}

/// A file in memory, which unlike a pipe never fills while the other one is being read.
class Capture {
public:
    Capture() = default;
    Capture(const Capture&) = delete;
    Capture& operator=(const Capture&) = delete;
    ~Capture() { close(descriptor); }

    std::string text() const { return contents_of(fmt::format("/proc/self/fd/{}", descriptor)); }

    const int descriptor = memfd_create("capture", MFD_CLOEXEC);
};

}  // namespace

Child::Child(const Launch& launch, int output, int errors) {
    std::vector<std::string> words = launch.arguments;
    std::vector<std::string> entries = environment_with(launch.environment);
    const std::vector<char*> arguments = pointers_to(words);
    const std::vector<char*> environment = pointers_to(entries);
    const pid_t parent = getpid();
    // Where the caller ignores it, the kernel would discard the child's status.
    std::signal(SIGCHLD, SIG_DFL);
    id_ = fork();
    if (id_ < 0) {
        throw RunError(fmt::format("cannot start a process: {}", std::strerror(errno)));
    }
    if (id_ > 0) {
        return;
    }
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setpgid(0, 0);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    if (getppid() == parent && dup2(output, STDOUT_FILENO) >= 0 && dup2(errors, STDERR_FILENO) >= 0 &&
        dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO) >= 0) {
        execvpe(arguments.front(), arguments.data(), environment.data());
        dprintf(STDERR_FILENO, "cannot start %s: %s\n", arguments.front(), std::strerror(errno));
    }
    _exit(not_started);
}

Child::~Child() {
    signal(SIGTERM);
    status(true);
}

void Child::signal(int number) const {
    if (!status_) {
        kill(id_, number);
    }
}

std::optional<int> Child::status(bool waits) {
    while (!status_) {
        int word = 0;
        const pid_t ended = waitpid(id_, &word, waits ? 0 : WNOHANG);
        if (ended == 0) {
            break;
        }
        if (ended > 0) {
            status_ = WIFEXITED(word) ? WEXITSTATUS(word) : -WTERMSIG(word);
        } else if (errno != EINTR) {
            status_ = not_started;
        }
    }
    return status_;
}

Reply ask(const Launch& launch) {
    const Capture output;
    const Capture errors;
    const int status = Child(launch, output.descriptor, errors.descriptor).status(true).value_or(not_started);
    return {status, output.text(), one_line(errors.text())};
}

HeldSignals::HeldSignals() {
    sigemptyset(&held_);
    sigaddset(&held_, SIGCHLD);
    for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGTSTP}) {
        struct sigaction action {};
        sigaction(number, nullptr, &action);
        // A signal that the caller ignores, as nohup does, stays ignored.
        if (action.sa_handler != SIG_IGN) {
            sigaddset(&held_, number);
        }
    }
    sigprocmask(SIG_BLOCK, &held_, &earlier_);
}

HeldSignals::~HeldSignals() {
    sigprocmask(SIG_SETMASK, &earlier_, nullptr);
}

int HeldSignals::next(int seconds) const {
    const timespec patience{.tv_sec = seconds};
    return std::max(sigtimedwait(&held_, nullptr, &patience), 0);
}

std::string own_program() {
    return std::filesystem::read_symlink("/proc/self/exe").string();
}

}  // namespace biela::batch
