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

std::string csv_text(std::string_view text) {
    std::string cell = text.find_first_of("=+-@") == 0 ? "\"'" : "\"";
    for (const char letter : text) {
        cell.append(letter == '"' ? 2 : 1, letter);
    }
    return cell + '"';
}

}  // namespace biela::output
