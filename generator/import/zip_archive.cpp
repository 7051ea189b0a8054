#include "import/zip_archive.hpp"

#include <zip.h>

#include <array>
#include <memory>

#include "support/failure.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace kappacert {
namespace {

using Archive = std::unique_ptr<zip_t, decltype(&zip_discard)>;

[[noreturn]] void refuse_archive(const std::string& cause) {
  throw Invalid("this zip archive is damaged or cut short: " + cause);
}

Archive open_archive(std::string_view bytes) {
  zip_error_t error;
  zip_error_init(&error);
  const std::unique_ptr<zip_error_t, decltype(&zip_error_fini)> owner(&error, zip_error_fini);
  zip_source_t* const source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, &error);
  Archive archive(source == nullptr ? nullptr : zip_open_from_source(source, ZIP_RDONLY, &error),
                  zip_discard);
  if (archive) return archive;
  zip_source_free(source);
  refuse_archive(zip_error_strerror(&error));
}

}  // namespace

void for_each_zip_member(std::string_view bytes,
                         const std::function<void(const std::string&, std::string_view)>& visit) {
  const Archive archive = open_archive(bytes);
  long room = limits::file_bytes;
  for (long index = 0; index < zip_get_num_entries(archive.get(), 0); ++index) {
    const char* const name = zip_get_name(archive.get(), index, 0);
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> member(zip_fopen_index(archive.get(), index, 0),
                                                                    zip_fclose);
    if (const int code = zip_error_code_zip(zip_get_error(archive.get()));
        !member && (code == ZIP_ER_COMPNOTSUPP || code == ZIP_ER_NOPASSWD || code == ZIP_ER_ENCRNOTSUPP)) {
      throw Invalid(
          "this zip archive is encrypted, or compressed in a way that cannot be read here, such as LZMA; "
          "save it again with numpy.savez or numpy.savez_compressed");
    }
    if (name == nullptr || !member) refuse_archive(zip_strerror(archive.get()));
    // The size that the archive states is not trusted. The checksum is tested by the read that finds the end.
    std::string content;
    std::array<char, 1 << 14> chunk{};
    while (const long count = zip_fread(member.get(), chunk.data(), chunk.size())) {
      if (count < 0) refuse_archive(printable_start(name) + ": " + zip_file_strerror(member.get()));
      if ((room -= count) < 0) throw Invalid(limits::exceeded("its size when unpacked", limits::file_bytes));
      content.append(chunk.data(), count);
    }
    visit(name, content);
  }
}

}  // namespace kappacert
