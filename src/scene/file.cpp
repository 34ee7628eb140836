#include "scene/file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

namespace biela::scene {

std::string read_bytes(const std::filesystem::path& file, const Origin& origin, std::string_view what,
                       std::string_view remedy, std::size_t limit) {
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(std::fopen(file.c_str(), "rb"), std::fclose);
    if (stream) {
        std::string bytes;
        for (std::size_t count = 1; count > 0 && bytes.size() <= limit;) {
            const std::size_t start = bytes.size();
            bytes.resize(std::min(start + 65'536, limit + 1));
            count = std::fread(bytes.data() + start, 1, bytes.size() - start, stream.get());
            bytes.resize(start + count);
        }
        if (std::ferror(stream.get()) == 0) {
            return bytes;
        }
    }
    const std::string cause = std::generic_category().message(errno);
    throw InputError(origin, fmt::format("cannot read {} ({}); {}", what, cause, remedy));
}

}  // namespace biela::scene
