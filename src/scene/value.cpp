#include "scene/value.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "scene/text.hpp"

namespace biela::scene {

const Value* Value::find(std::string_view key) const {
    const auto found =
        std::find_if(items.begin(), items.end(), [&](const Value& item) { return same_word(item.name, key); });
    return found == items.end() ? nullptr : &*found;
}

Value* Value::find(std::string_view key) {
    return const_cast<Value*>(std::as_const(*this).find(key));
}

const Value& Value::operator[](std::string_view key) const {
    if (const Value* found = find(key)) {
        return *found;
    }
    throw std::logic_error(fmt::format("the schema does not ensure {}.{}", origin.key, key));
}

Value& Value::operator[](std::string_view key) {
    return const_cast<Value&>(std::as_const(*this)[key]);
}

void Value::erase(std::string_view key) {
    std::erase_if(items, [&](const Value& item) { return same_word(item.name, key); });
}

void refuse(const Value& value, std::string_view message) {
    throw InputError(value.origin, message);
}

void require_kind(const Value& value, Value::Kind kind, std::string_view wanted) {
    if (value.kind != kind) {
        refuse(value, fmt::format("found {}; give {}", describe(value), wanted));
    }
}

std::string describe(const Value& value) {
    switch (value.kind) {
        case Value::Kind::number:
            return fmt::format("the number {}", value.number);
        case Value::Kind::boolean:
            return value.flag ? "true" : "false";
        case Value::Kind::text:
            return "the text " + cite(value.text);
        case Value::Kind::date:
            return "a date or a time";
        case Value::Kind::list:
            return value.items.empty() ? "an empty list" : fmt::format("a list of {}", value.items.size());
        case Value::Kind::table:
            break;
    }
    return "a table";
}

}  // namespace biela::scene
