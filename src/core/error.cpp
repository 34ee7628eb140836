#include "biela/core/error.hpp"

namespace biela {

std::string located(const Origin& origin, std::string_view message) {
    std::string text = origin.file;
    if (!text.empty()) {
        text += origin.line > 0 ? ":" + std::to_string(origin.line) + ": " : ": ";
    }
    if (!origin.key.empty()) {
        text += origin.key + ": ";
    }
    return text.append(message);
}

InputError::InputError(const Origin& origin, std::string_view message) : std::runtime_error(located(origin, message)) {}

}  // namespace biela
