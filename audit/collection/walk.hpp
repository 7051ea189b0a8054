// Lists the files under some paths, and leaves nothing out without saying so.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace kappacert::audit {

struct Listed {
  std::string path;
  /// Named by the user or by a manifest, rather than met in a folder.
  bool named = false;
  /// Why it cannot be read, or else why it need not be. At most one is set.
  std::string fault{}, excuse{};
};

/// Follows links, and enters each folder once. `excluded` holds shell patterns, which apply to the name and
/// to the whole path of what is met in a folder. The result is sorted, with each file once.
std::vector<Listed> walk(const std::vector<std::string>& paths, const std::vector<std::string>& excluded);

/// The same for all spellings of one name in one folder. A link to a file is not that file.
std::filesystem::path identity(const std::filesystem::path& path);

/// The path of a `file` that the manifest or the scan at `list` names. It is never standard input.
std::filesystem::path named_from(const std::filesystem::path& list, const std::string& file);

bool matches_any(const std::vector<std::string>& patterns, const std::filesystem::path& path);

/// In any letter case.
bool has_json_name(const std::filesystem::path& path);

/// Empty for a regular file or a link to one. Anything else might block a reader for ever.
std::string why_not_regular(const std::filesystem::path& path);

}  // namespace kappacert::audit
