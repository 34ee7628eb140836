#include "output/markup.hpp"

#include <fmt/format.h>

namespace biela::output {

std::string escape(std::string_view text) {
    std::string escaped;
    for (const char letter : text) {
        const int code = static_cast<unsigned char>(letter);
        if (std::string_view("&<>\"'").find(letter) != std::string_view::npos) {
            escaped += fmt::format("&#{};", code);
        } else if (code < ' ') {
            escaped += fmt::format("\\u{:04X}", code);
        } else {
            escaped += letter;
        }
    }
    return escaped;
}

}  // namespace biela::output
