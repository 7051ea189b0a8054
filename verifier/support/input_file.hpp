// The one function of the verifier that opens a file.
#pragma once

#include <string>

#include "support/input_file.hpp"

namespace kappacert {

/// The bytes of the file, where "-" is standard input. Throws `Invalid` beyond the size limit.
std::string read_file(const std::string& path);

}  // namespace kappacert
