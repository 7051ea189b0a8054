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

}  // namespace kappacert
