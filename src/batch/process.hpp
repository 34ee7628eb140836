#pragma once

#include <sys/types.h>

#include <csignal>
#include <optional>
#include <string>
#include <vector>

namespace biela::batch {

struct Launch {
    std::vector<std::string> arguments;    ///< The program first. No shell reads them.
    std::vector<std::string> environment;  ///< NAME=VALUE to set, or NAME alone to remove.
};

/// A process in a group of its own, which the kernel kills if this one ends first.
class Child {
public:
    /// Its standard output and error go to those descriptors. Throws `RunError`.
    Child(const Launch& launch, int output, int errors);
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    /// Stops it with SIGTERM, if it still runs, and waits.
    ~Child();

    void signal(int number) const;

    /// Once it has ended, its exit status or minus its signal.
    std::optional<int> status(bool waits);

private:
    pid_t id_ = -1;
    std::optional<int> status_;
};

inline constexpr int not_started = 127;  ///< The status of a program that is not there.

struct Reply {
    int status = 0;
    std::string output;
    std::string errors;  ///< On one line.
};

Reply ask(const Launch& launch);

/// While it lives, the signals that stop or suspend a batch are held for `next`.
class HeldSignals {
public:
    HeldSignals();
    HeldSignals(const HeldSignals&) = delete;
    HeldSignals& operator=(const HeldSignals&) = delete;
    ~HeldSignals();

    /// Waits for one of them, or for SIGCHLD; 0 if none came in the time.
    int next(int seconds) const;

private:
    sigset_t held_{};
    sigset_t earlier_{};
};

/// The file of this program.
std::string own_program();

}  // namespace biela::batch
