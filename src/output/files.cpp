#include "output/files.hpp"

#include <fmt/format.h>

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

}  // namespace biela::output
