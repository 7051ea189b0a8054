#include "collection/pinning.hpp"

#include "collection/survey.hpp"
#include "common/safe_file.hpp"
#include "support/failure.hpp"
#include "support/input_file.hpp"
#include "support/resources.hpp"
#include "support/text.hpp"

namespace kappacert::audit {
namespace {

namespace fs = std::filesystem;

Manifest manifest_so_far(const fs::path& path) {
  if (std::error_code ignored; !fs::exists(fs::symlink_status(path, ignored))) return {};
  try {
    if (const std::string fault = why_not_regular(path); !fault.empty()) throw Invalid(fault);
    return read_manifest(read_file(path));
  } catch (const Invalid& fault) {
    throw Invalid(path.string() + ": " + fault.what());
  }
}

/// By path from the folder. A file that is pinned already counts even if the walk passes it over.
std::map<std::string, Surveyed> certificates_to_pin(const PinningRequest& request, const Manifest& manifest) {
  std::vector<std::string> paths = {request.folder};
  for (const Pin& pin : manifest.pins) {
    const fs::path path = fs::path(request.folder) / pin.file;
    if (why_not_regular(path).empty()) paths.push_back(path);
  }
  std::map<std::string, Surveyed> certificates;
  for (Surveyed& file : survey(walk(paths, request.excluded), Resources({}).threads())) {
    if (file.is_faulty()) throw Invalid(file.path + ": " + file.report.message);
    const std::string name = fs::path(file.path).lexically_relative(request.folder);
    if (file.statement) certificates.emplace(name, std::move(file));
  }
  if (certificates.empty()) throw Invalid("no certificate was found in " + request.folder);
  return certificates;
}

class PinChanges {
 public:
  void note(const std::string& what, const std::string& file) {
    lines_ += what + ' ' + printable(file) + '\n';
  }
  void lose(const std::string& file, const std::string& cause) {
    losses_ += (losses_.empty() ? "" : "; ") + file + ": " + cause;
  }
  [[nodiscard]] const std::string& lines() const { return lines_; }
  [[nodiscard]] const std::string& losses() const { return losses_; }

 private:
  std::string lines_, losses_;
};

void repin(Pin& pin, const std::string& hash, const Statement& statement, PinChanges& changes) {
  const bool is_new = pin.sha256.empty();
  const std::string loss = is_new ? "" : shortfall(statement, pin.bounds);
  if (pin.sha256 == hash && loss.empty()) return;
  if (!loss.empty()) changes.lose(pin.file, loss);
  changes.note(is_new ? "added" : "updated", pin.file);
  pin.sha256 = hash;
  pin.bounds = {statement.model_name(), statement.weights_sha256, statement.claim, pin.bounds.citation};
}

void mark_speed(Pin& pin, const PinningRequest& request, PinChanges& changes) {
  const bool slow =
      (pin.slow || matches_any(request.slow, pin.file)) && !matches_any(request.quick, pin.file);
  if (std::exchange(pin.slow, slow) != slow) changes.note(slow ? "marked slow" : "marked quick", pin.file);
}

}  // namespace

std::string update_manifest(const PinningRequest& request) {
  if (std::error_code ignored; !fs::is_directory(request.folder, ignored))
    throw Invalid(request.folder + " is not a folder");
  const std::string path = fs::path(request.folder) / "manifest.json";
  Manifest manifest = manifest_so_far(path);
  const std::map<std::string, Surveyed> certificates = certificates_to_pin(request, manifest);
  PinChanges changes;
  std::map<std::string, Pin> old_pins;
  for (Pin& pin : std::exchange(manifest.pins, {})) {
    if (!certificates.contains(pin.file)) {
      changes.lose(pin.file, "missing");
      changes.note("removed", pin.file);
    }
    old_pins[pin.file] = pin;
  }
  for (const auto& [name, file] : certificates) {
    Pin& pin = manifest.pins.emplace_back(old_pins[name]);
    pin.file = name;
    repin(pin, file.report.sha256, file.statement.value(), changes);
    mark_speed(pin, request, changes);
  }
  if (!changes.losses().empty() && !request.allow_loss)
    throw Rejected(changes.losses() + "; if that is meant, give --allow-loss");
  if (changes.lines().empty()) return printable(path) + " is up to date\n";
  if (request.check) throw Rejected(path + " is out of date; run this command without --check");
  write_file_safely(path, manifest_text(manifest));
  return changes.lines() + "wrote " + printable(path) + "; an audit checks the proofs\n";
}

}  // namespace kappacert::audit
