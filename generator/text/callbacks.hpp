// The library opens no file and prints nothing. Its caller does both, through these.
#pragma once

#include <functional>
#include <string>

namespace kappacert {

/// Returns the bytes that a name stands for, or throws `Invalid`.
using Loader = std::function<std::string(const std::string& name)>;

/// Receives one line for a person. Text from a file is raw in it.
using Listener = std::function<void(const std::string& line)>;

}  // namespace kappacert
