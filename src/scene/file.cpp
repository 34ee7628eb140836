#include "scene/file.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "scene/limits.hpp"

namespace biela::scene {

std::string read_bytes(const std::filesystem::path& file, const Origin& origin, std::string_view what,
                       std::string_view remedy) {
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(std::fopen(file.c_str(), "rb"), std::fclose);
    if (stream) {
        std::string bytes(limits::file_bytes + 1, '\0');
        bytes.resize(std::fread(bytes.data(), 1, bytes.size(), stream.get()));
        if (std::ferror(stream.get()) == 0) {
            return bytes;
        }
    }
    const std::string cause = std::generic_category().message(errno);
    throw InputError(origin, fmt::format("cannot read {} ({}); {}", what, cause, remedy));
}

}  // namespace biela::scene
