#pragma once

#include <filesystem>
#include <fstream>
#include <string_view>

namespace biela::output {

/// Throws the `RunError` for a file that could not be written; `error` is an `errno`, or zero if unknown.
[[noreturn]] void fail_to_write(const std::filesystem::path& file, int error);

/// Throws unless all that was written to `stream` reached `file`.
void close_checked(std::ofstream& stream, const std::filesystem::path& file);

void write_text(const std::filesystem::path& file, std::string_view text);

/// Waits until the file would outlast a loss of power. Throws `RunError` if the disk turns out to have refused it.
void flush_to_disk(const std::filesystem::path& file);

}  // namespace biela::output
