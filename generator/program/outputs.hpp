// Where kappa-generate puts its results, without losing what was there.
#pragma once

#include "plan/result.hpp"

namespace kappacert {

/// Whether files may be put beside the output, which is not so for standard output or a device.
bool has_a_folder(const std::string& output);

/// Throws `Invalid` if writing `output` would destroy one of the `inputs`.
void require_not_an_input(const std::string& output, const std::vector<std::string>& inputs);

/// Writes `text`, which proves `claim` about `rule`. A certificate at `path` that says anything more is kept
/// under another name.
void replace_output(const std::string& path, const std::string& text, const Rule& rule, const Claim& claim);

/// The same, and reports the bounds.
void write_result(const std::string& path, const Rule& rule, const Result& result);

/// One line on standard error.
void tell(const std::string& line);
inline void warn(const std::string& line) { tell("warning: " + line); }

}  // namespace kappacert
