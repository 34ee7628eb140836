#include "batch/sweep.hpp"
#include "batch/table.hpp"
#include "biela/scene/encoding.hpp"
#include "fuzz/target.hpp"

extern "C" int fuzz_batch_table(const std::uint8_t* data, std::size_t size) {
    using biela::fuzz::expect;
    biela::fuzz::read_or_refuse(data, size, biela::batch::read_sweep);
    return biela::fuzz::read_or_refuse(data, size, [](std::string_view bytes) {
        const biela::batch::Table table = biela::batch::read_table(bytes, "a.csv");
        for (const biela::batch::Row& row : table.rows) {
            expect(row.settings.size() == table.rows.front().settings.size(), "the rows differ in width");
            for (const biela::batch::Setting& setting : row.settings) {
                const std::string text = row.name + setting.head + setting.shown + setting.assignment;
                expect(biela::scene::printable(text) == text, "a control code or a stray byte got through");
            }
        }
    });
}
