// Writes a file so that a failure loses nothing.
#pragma once

#include <string>
#include <string_view>

namespace kappacert {

/// Writes `text` aside, syncs it and renames it to `path`, so that `path` holds either its old content or all
/// of the new. "-" is standard output. A link is followed, and a device or a pipe is written to directly.
/// Throws `Undecided` if the disk is full and `Invalid` for any other fault, with the path and the cause.
void write_file_safely(const std::string& path, std::string_view text);

/// Throws `Invalid` now if `path` clearly cannot be written, rather than at the end of a long run.
void require_writable(const std::string& path);

}  // namespace kappacert
