// Keeps a certificate that is about to be overwritten, if anything would be lost with it.
#pragma once

#include "model/claim.hpp"
#include "rule/rule.hpp"

namespace kappacert {

/// If the file at `path` is a certificate that `claim` about `rule` does not imply, copies it to
/// NAME.old.json or NAME.old-N.json beside it. Returns a sentence that says so, or nothing.
std::string keep_earlier_certificate(const std::string& path, const Rule& rule, const Claim& claim);

/// Whether the file at `path` is a certificate about `rule` whose claim implies `claim`. It is not verified.
bool holds_as_much(const std::string& path, const Rule& rule, const Claim& claim);

}  // namespace kappacert
