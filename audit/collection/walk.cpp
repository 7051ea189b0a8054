#include "collection/walk.hpp"

#include <fnmatch.h>
#include <strings.h>

#include <algorithm>
#include <deque>
#include <map>
#include <set>

namespace kappacert::audit {
namespace {

namespace fs = std::filesystem;

class FolderWalk {
 public:
  explicit FolderWalk(const std::vector<std::string>& excluded) : excluded_(excluded) {}

  void add_named(const std::string& path) {
    if (std::error_code ignored; path != "-" && fs::is_directory(path, ignored)) {
      folders_.emplace_back(path);
    } else {
      list({path, true});
    }
  }

  std::vector<Listed> finish() {
    while (!folders_.empty()) {
      const fs::path folder = std::move(folders_.front());
      folders_.pop_front();
      enter(folder);
    }
    std::sort(listed_.begin(), listed_.end(), [](const auto& a, const auto& b) { return a.path < b.path; });
    return std::move(listed_);
  }

 private:
  void list(Listed file) {
    if (seen_.insert(identity(file.path)).second) listed_.push_back(std::move(file));
  }

  void enter(const fs::path& folder) {
    std::error_code error;
    const auto [first, fresh] = entered_.try_emplace(fs::canonical(folder, error), folder);
    if (!error && !fresh) {
      if (first->second != folder)
        listed_.push_back({.path = folder, .excuse = "the same folder as " + first->second.string()});
      return;
    }
    std::set<fs::path> entries;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
      entries.insert(folder == "." && entry->path().filename() != "-" ? entry->path().filename() : *entry);
    }
    if (error) listed_.push_back({.path = folder, .fault = "cannot read the folder: " + error.message()});
    for (const fs::path& entry : entries) meet(entry);
  }

  void meet(const fs::path& path) {
    std::error_code ignored;
    if (matches_any(excluded_, path)) {
      list({.path = path, .excuse = "excluded"});
    } else if (path.filename() == ".git") {
      list({.path = path, .excuse = "Git's own data"});
    } else if (matches_any({".kappacert-*.tmp"}, path)) {
      list({.path = path, .excuse = "left by a write that did not finish"});
    } else if (fs::is_directory(path, ignored)) {
      // Links wait until last, so that a file is reported under its own path where it has one.
      folders_.insert(fs::is_symlink(path, ignored) ? folders_.end() : folders_.begin(), path);
    } else if (fs::is_other(path, ignored) && !has_json_name(path)) {
      list({.path = path, .excuse = why_not_regular(path)});
    } else {
      list({.path = path, .fault = why_not_regular(path)});
    }
  }

  const std::vector<std::string>& excluded_;
  std::deque<fs::path> folders_;
  std::map<fs::path, fs::path> entered_;
  std::set<fs::path> seen_;
  std::vector<Listed> listed_;
};

}  // namespace

std::vector<Listed> walk(const std::vector<std::string>& paths, const std::vector<std::string>& excluded) {
  FolderWalk folder_walk(excluded);
  for (const std::string& path : paths) folder_walk.add_named(path);
  return folder_walk.finish();
}

fs::path identity(const fs::path& path) {
  if (path == "-") return path;
  std::error_code error;
  const fs::path folder = fs::canonical(path.has_parent_path() ? path.parent_path() : ".", error);
  return error ? path : folder / path.filename();
}

fs::path named_from(const fs::path& list, const std::string& file) {
  const fs::path path = list.parent_path() / file;
  return path == "-" ? "." / path : path;
}

bool matches_any(const std::vector<std::string>& patterns, const fs::path& path) {
  return std::any_of(patterns.begin(), patterns.end(), [&](const std::string& pattern) {
    return fnmatch(pattern.c_str(), path.filename().c_str(), 0) == 0 ||
           fnmatch(pattern.c_str(), path.c_str(), 0) == 0;
  });
}

bool has_json_name(const fs::path& path) { return strcasecmp(path.extension().c_str(), ".json") == 0; }

std::string why_not_regular(const fs::path& path) {
  std::error_code error;
  if (fs::is_regular_file(path, error)) return "";
  if (!error) return "not a regular file";
  std::error_code ignored;
  return (fs::is_symlink(path, ignored) ? "a broken link: " : "cannot be read: ") + error.message();
}

}  // namespace kappacert::audit
