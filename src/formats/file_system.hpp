#pragma once

// What reading and safely replacing a file ask of the operating system. A failure sets `errno`, or gives its error.

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <system_error>

namespace cardo {

std::FILE* open_to_read(const std::filesystem::path& path);
/// For a device or a pipe.
std::FILE* open_to_write(const std::filesystem::path& path);
/// A new file to write and read, which can be removed while it is open. It fails with `EEXIST` if the name is taken.
std::FILE* open_draft(const std::filesystem::path& path);

bool seek_to(std::FILE* stream, std::uint64_t offset);

/// Some file systems cannot be asked to, which is no failure.
bool flush_to_disk(std::FILE* stream);

/// In one step, so that the name always holds a whole file.
std::error_code replace_with(const std::filesystem::path& destination, const std::filesystem::path& draft);

/// Makes a file's new name last, where the system allows. Either name holds a whole file, so a failure does no harm.
void flush_folder_of(const std::filesystem::path& file);

}  // namespace cardo
