#include "scene/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "biela/scene/encoding.hpp"
#include "scene/text.hpp"

namespace biela::scene {

void check_text(const Value& value, std::size_t most_bytes) {
    require_kind(value, Value::Kind::text, "a text in quotes");
    if (value.text.size() > most_bytes) {
        refuse(value, fmt::format("the text is longer than {} bytes; shorten it", most_bytes));
    }
    if (printable(value.text) != value.text) {
        refuse(value, fmt::format("{} holds a line break, a control code or bytes that are not UTF-8; remove them",
                                  cite(value.text)));
    }
}

void check_name(Value& value) {
    check_text(value, limits::name_bytes);
    value.text = std::string(trim(value.text));
    if (value.text.empty()) {
        refuse(value, "the name is empty; give one");
    }
}

void check_id(Value& value) {
    if (value.kind == Value::Kind::number && std::abs(value.number) < 1e15 &&
        value.number == std::round(value.number)) {
        value.kind = Value::Kind::text;
        value.text = std::to_string(std::llround(value.number));
    }
    require_kind(value, Value::Kind::text, "a text in quotes, or a whole number");
    check_name(value);
}

void check_boolean(Value& value) {
    if (value.kind == Value::Kind::text && (same_word(value.text, "true") || same_word(value.text, "false"))) {
        value.kind = Value::Kind::boolean;
        value.flag = same_word(value.text, "true");
    }
    require_kind(value, Value::Kind::boolean, "true or false");
}

void check_choice(Value& value, const Key& key) {
    const std::string known = alternatives(key.choices);
    require_kind(value, Value::Kind::text, known + ", in quotes");
    const std::string word = fold_case(trim(value.text));
    if (std::count(key.choices.begin(), key.choices.end(), word) == 0) {
        refuse(value, fmt::format("unknown choice {}; use {}", cite(value.text), known));
    }
    value.text = word;
}

}  // namespace biela::scene
