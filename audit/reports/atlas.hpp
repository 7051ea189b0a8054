// The constants that a manifest pins, one row for each model (docs/audit.md, "An atlas").
#pragma once

#include "collection/audit.hpp"

namespace kappacert::audit {

/// The claims of a manifest's files, which match their pins. No proof is checked. Throws if a file is faulty.
Audit pinned_claims(const std::string& manifest);

/// Both name each file by its path from `folder`. `note` is a sentence for the top of the page.
std::string atlas_page(const Audit& pinned, const std::string& folder, const std::string& note);
std::string atlas_table(const Audit& pinned, const std::string& folder);

}  // namespace kappacert::audit
