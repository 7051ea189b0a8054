// What the word after --model stands for: a built-in model, or else a file.
#pragma once

#include <functional>

#include "common/scans/model_family.hpp"
#include "models/model_file.hpp"

namespace kappacert {

/// The bytes of a model file, or nothing if there is no file of that name.
using ModelLoader = std::function<std::optional<std::string>(const std::string& name)>;

// Both throw `Invalid`, with the name and the cause.
Subject load_subject(const std::string& name, const ModelLoader& load);
ModelFamily load_family(const std::string& name, const std::string& parameter, const ModelLoader& load);

/// The model at one value of the family's parameter.
Subject subject_at(const ModelFamily& family, const Rational& value);
/// What looks like a mistake in the family's model, or in the name of its parameter.
std::vector<std::string> doubts_about(const ModelFamily& family);

}  // namespace kappacert
