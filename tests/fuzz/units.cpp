#include "fuzz/target.hpp"
#include "scene/quantity.hpp"

extern "C" int fuzz_units(const std::uint8_t* data, std::size_t size) {
    return biela::fuzz::read_or_refuse(data, size, [](std::string_view text) {
        const biela::scene::Quantity quantity = biela::scene::parse_quantity(text, {});
        if (quantity.unit) {
            const double si = quantity.unit->to_si(quantity.number);
            biela::fuzz::expect(!(si * quantity.number < 0), "a unit changes a number's sign");
            biela::fuzz::expect(!biela::scene::name_of(quantity.unit->dimension).empty(), "a dimension has no name");
        }
    });
}
