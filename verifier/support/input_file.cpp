#include "support/input_file.hpp"

#include <array>
#include <cstdio>
#include <filesystem>
#include <memory>

#include "support/failure.hpp"
#include "support/text.hpp"

namespace kappacert {

std::string read_file(const std::string& path) {
  const auto fail = [&] {
    return Invalid("cannot read " + path + ": " + std::generic_category().message(errno));
  };
  const std::unique_ptr<FILE, int (*)(FILE*)> opened(path == "-" ? nullptr : std::fopen(path.c_str(), "rb"),
                                                     std::fclose);
  FILE* const file = path == "-" ? stdin : opened.get();
  if (file == nullptr) throw fail();
  std::string bytes;
  if (opened && std::filesystem::is_regular_file(path)) {
    require_file_size(std::filesystem::file_size(path));
    bytes.reserve(std::filesystem::file_size(path));
  }
  std::array<char, 1 << 16> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file)) {
    require_file_size(bytes.size() + count);
    bytes.append(buffer.data(), count);
  }
  if (std::ferror(file) != 0) throw fail();
  return bytes;
}

}  // namespace kappacert
