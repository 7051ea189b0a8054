// Words for a run that has failed already. No verdict depends on them, so a referee can skip this folder.
#pragma once

#include "rule/named.hpp"

namespace kappacert {

/// For a `--model` that names nothing. It suggests the nearest built-in name.
std::string unknown_model(const std::string& name);

/// How a certificate's model differs from the one that was demanded.
std::string rule_difference(const Rule& certified, const Rule& demanded, const Shape& block);

}  // namespace kappacert
