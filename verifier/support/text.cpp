#include "support/text.hpp"

#include <iconv.h>
#include <sha2.h>

#include <array>
#include <cstdint>

#include "support/failure.hpp"
#include "support/limits.hpp"

namespace kappacert {
namespace {

using namespace std::string_view_literals;

std::string hexadecimal(unsigned char byte) {
  constexpr auto digits = "0123456789abcdef"sv;
  return {digits[byte / 16], digits[byte % 16]};
}

// Our files start with a mark or with ASCII, so the zero bytes at the start give a wide encoding away.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.size() < 4) return nullptr;
  if (bytes.starts_with("\0\0"sv)) return "UTF-32BE";
  if (bytes.substr(2, 2) == "\0\0"sv) return "UTF-32LE";
  if (bytes.starts_with("\xFE\xFF") || bytes[0] == 0) return "UTF-16BE";
  if (bytes.starts_with("\xFF\xFE") || bytes[1] == 0) return "UTF-16LE";
  return nullptr;
}

std::string to_utf8(std::string_view bytes, const char* encoding) {
  std::string text(bytes.size() / 2 * 3, '\0');
  char* input = const_cast<char*>(bytes.data());  // iconv only reads it
  char* output = text.data();
  std::size_t unread = bytes.size();
  std::size_t room = text.size();
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) throw Undecided("no decoder; save the file as UTF-8");
  iconv(converter, &input, &unread, &output, &room);
  iconv_close(converter);
  if (unread > 0) {
    throw Invalid("byte " + std::to_string(bytes.size() - unread) + ": not valid " + encoding + " text");
  }
  text.resize(text.size() - room);
  return text;
}

}  // namespace

std::string sha256(std::string_view bytes) {
  std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
  SHA2_CTX context;
  SHA256Init(&context);
  SHA256Update(&context, reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size());
  SHA256Final(digest.data(), &context);
  std::string text;
  for (const unsigned char byte : digest) text += hexadecimal(byte);
  return text;
}

void require_file_size(std::uintmax_t bytes) {
  if (bytes > limits::file_bytes)
    throw Invalid(limits::exceeded("the file's size in bytes", limits::file_bytes));
}

std::string decode_text(std::string_view bytes) {
  require_file_size(bytes.size());
  const char* const encoding = wide_encoding(bytes);
  std::string text = encoding == nullptr ? std::string(bytes) : to_utf8(bytes, encoding);
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  // The JSON parser would take a NUL for the end, and ignore what follows.
  if (const std::size_t position = text.find('\0'); position != std::string::npos) {
    throw Invalid("byte " + std::to_string(position) + ": a NUL character; this is not a text file");
  }
  return text;
}

std::string printable(std::string_view text) {
  std::string result;
  for (const char byte : text) {
    result += byte >= ' ' && byte <= '~' ? std::string(1, byte) : "\\x" + hexadecimal(byte);
  }
  return result;
}

std::string printable_start(std::string_view text) {
  return printable(text.substr(0, 60)) + (text.size() > 60 ? "..." : "");
}

}  // namespace kappacert
