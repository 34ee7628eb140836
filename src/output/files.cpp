#include "output/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "biela/core/error.hpp"

namespace biela::output {

void fail_to_write(const std::filesystem::path& file, int error) {
    throw RunError(fmt::format("cannot write {}: {}; free some space, or choose another folder with -o",
                               file.filename().string(),
                               error == 0 ? "the write failed" : std::generic_category().message(error)));
}

void close_checked(std::ofstream& stream, const std::filesystem::path& file) {
    stream.close();
    if (!stream) {
        fail_to_write(file, errno);
    }
}

void write_text(const std::filesystem::path& file, std::string_view text) {
    std::ofstream stream(file, std::ios::binary);
    stream << text;
    close_checked(stream, file);
}

void flush_to_disk(const std::filesystem::path& file) {
    const int descriptor = open(file.c_str(), O_RDONLY | O_CLOEXEC);
    const int error = descriptor < 0 || fsync(descriptor) != 0 ? errno : 0;
    close(descriptor);
    if (error != 0 && error != EINVAL) {  // That one means a file system with no such call.
        fail_to_write(file, error);
    }
}

}  // namespace biela::output
