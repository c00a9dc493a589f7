#include "formats/file_system.hpp"

#include <fcntl.h>

#include <cerrno>

#ifdef _WIN32
#include <io.h>
#include <windows.h>
#else
#include <unistd.h>
#endif

namespace cardo {

#ifdef _WIN32

namespace {

/// The nearest portable error, whose message is in no code page.
std::error_code last_windows_error() {
  const DWORD code = GetLastError();
  if (code == ERROR_SHARING_VIOLATION) return std::make_error_code(std::errc::device_or_resource_busy);
  if (code == ERROR_FILE_EXISTS) return std::make_error_code(std::errc::file_exists);
  if (code == ERROR_INVALID_NAME) return std::make_error_code(std::errc::invalid_argument);
  const std::error_condition nearest = std::system_category().default_error_condition(static_cast<int>(code));
  return {nearest.category() == std::generic_category() ? nearest.value() : EIO, std::generic_category()};
}

}  // namespace

std::FILE* open_to_read(const std::filesystem::path& path) { return _wfopen(path.c_str(), L"rb"); }
std::FILE* open_to_write(const std::filesystem::path& path) { return _wfopen(path.c_str(), L"wb"); }

std::FILE* open_draft(const std::filesystem::path& path) {
  HANDLE file = CreateFileW(path.c_str(), GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_DELETE, nullptr,
                            CREATE_NEW, FILE_ATTRIBUTE_NORMAL, nullptr);
  if (file == INVALID_HANDLE_VALUE) {
    errno = last_windows_error().value();
    return nullptr;
  }
  const int descriptor = _open_osfhandle(reinterpret_cast<std::intptr_t>(file), _O_RDWR | _O_BINARY);
  if (descriptor >= 0) return _fdopen(descriptor, "w+b");
  CloseHandle(file);
  return nullptr;
}

bool seek_to(std::FILE* stream, std::uint64_t offset) {
  return _fseeki64(stream, static_cast<std::int64_t>(offset), SEEK_SET) == 0;
}

bool flush_to_disk(std::FILE* stream) { return std::fflush(stream) == 0 && _commit(_fileno(stream)) == 0; }

std::error_code replace_with(const std::filesystem::path& destination, const std::filesystem::path& draft) {
  const bool moved =
      MoveFileExW(draft.c_str(), destination.c_str(), MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) != 0;
  return moved ? std::error_code() : last_windows_error();
}

void flush_folder_of(const std::filesystem::path& /*file*/) {}

#else

std::FILE* open_to_read(const std::filesystem::path& path) { return std::fopen(path.c_str(), "rb"); }
std::FILE* open_to_write(const std::filesystem::path& path) { return std::fopen(path.c_str(), "wb"); }
std::FILE* open_draft(const std::filesystem::path& path) { return std::fopen(path.c_str(), "w+bx"); }

bool seek_to(std::FILE* stream, std::uint64_t offset) {
  return fseeko(stream, static_cast<off_t>(offset), SEEK_SET) == 0;
}

bool flush_to_disk(std::FILE* stream) {
  return std::fflush(stream) == 0 && (fsync(fileno(stream)) == 0 || errno == EINVAL || errno == ENOTSUP);
}

std::error_code replace_with(const std::filesystem::path& destination, const std::filesystem::path& draft) {
  std::error_code error;
  std::filesystem::rename(draft, destination, error);
  return error;
}

void flush_folder_of(const std::filesystem::path& file) {
  const int folder = ::open((file.parent_path() / ".").c_str(), O_RDONLY | O_CLOEXEC);
  if (folder < 0) return;
  fsync(folder);
  ::close(folder);
}

#endif

}  // namespace cardo
